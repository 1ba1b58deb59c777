foreach name : ['bow', 'coupling', 'hammer', 'life', 'pan', 'restrike', 'zones']
  test(
    name,
    executable('test_' + name, 'test_@0@.c'.format(name), dependencies: rig_dep),
    depends: bundle_targets,
    # That one listens for minutes, to code that shorter tests run under the sanitizers.
    suite: name == 'bow' ? ['hosted', 'unsanitized'] : 'hosted',
    timeout: 300,
  )
endforeach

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
    dependencies: [dsp_dep, measure_dep, zones_dep],
    link_with: oracle_lib,
  ),
  suite: 'engine',
  timeout: 120,
)
