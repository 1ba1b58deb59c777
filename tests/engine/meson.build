# GCC 12 for aarch64 crashes when it vectorises the oracle's fmax() reduction.
oracle_lib = static_library(
  'oracle',
  'oracle.c',
  c_args: '-fno-tree-vectorize',
  dependencies: [dsp_dep, measure_dep],
)

test(
  'oracle',
  executable(
    'test_oracle',
    'test_oracle.c',
    dependencies: [dsp_dep, measure_dep],
    link_with: oracle_lib,
  ),
  suite: 'engine',
  timeout: 120,
)
