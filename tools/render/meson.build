piece_source = files('piece.c')
render_sources = piece_source + files(
  'instrument.c',
  'main.c',
  'options.c',
  'output.c',
  'performance.c',
  'presets.c',
  'recording.c',
  'score.c',
)
