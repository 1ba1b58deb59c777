listen_sources = files(
  'channels.c',
  'layers.c',
  'listen.c',
  'names.c',
  'onsets.c',
  'peaks.c',
  'pitch.c',
  'series.c',
  'spectrum.c',
  'tuning.c',
)
