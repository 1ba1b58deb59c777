foreach name : ['spectrum', 'stiffness', 'tuning']
  test(
    name,
    executable('test_' + name, 'test_@0@.c'.format(name), dependencies: rig_dep),
    depends: bundle_targets,
    suite: 'hosted',
    timeout: 300,
  )
endforeach
