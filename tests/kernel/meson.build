test(
  'kernels',
  executable('test_kernels', 'test_kernels.c', dependencies: [dsp_dep, measure_dep, zones_dep]),
  suite: 'engine',
  timeout: 120,
)
