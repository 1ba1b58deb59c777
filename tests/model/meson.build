foreach name : ['sketch', 'views']
  test(
    name,
    executable('test_' + name, 'test_@0@.c'.format(name), dependencies: [model_dep, rig_dep]),
    depends: bundle_targets,
    suite: 'model',
  )
endforeach
