foreach name : ['spectrum', 'stiffness', 'tuning']
  test(
    name,
    executable('test_' + name, 'test_@0@.c'.format(name), dependencies: rig_dep),
    depends: bundle_targets,
    suite: 'hosted',
    timeout: 300,
  )
endforeach

test(
  'harmonics',
  executable('test_harmonics', 'test_harmonics.c', dependencies: [dsp_dep, measure_dep]),
  suite: 'engine',
  timeout: 120,
)
