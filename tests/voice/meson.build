foreach name : ['bow', 'coupling', 'hammer', 'pan', 'restrike']
  test(
    name,
    executable('test_' + name, 'test_@0@.c'.format(name), dependencies: rig_dep),
    depends: bundle_targets,
    # That one listens for minutes, to code that shorter tests run under the sanitizers.
    suite: name == 'bow' ? ['hosted', 'unsanitized'] : 'hosted',
    timeout: 300,
  )
endforeach
