foreach name : ['body', 'knock']
  test(
    name,
    executable('test_' + name, 'test_@0@.c'.format(name), dependencies: rig_dep),
    depends: bundle_targets,
    suite: 'hosted',
    timeout: 300,
  )
endforeach
