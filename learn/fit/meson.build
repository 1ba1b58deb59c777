fit_sources = files(
  'audition.c',
  'controls.c',
  'cost.c',
  'descent.c',
  'draft.c',
  'envelopes.c',
  'fft_space.c',
  'fit.c',
  'likeness.c',
  'model.c',
  'picture.c',
  'target.c',
)
