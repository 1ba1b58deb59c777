foreach name : ['energy', 'resonator', 'touch']
  test(
    name,
    executable('test_' + name, 'test_@0@.c'.format(name), dependencies: rig_dep),
    depends: bundle_targets,
    # That one listens for minutes, to code that shorter tests run under the sanitizers.
    suite: name == 'energy' ? ['hosted', 'unsanitized'] : 'hosted',
    timeout: 300,
  )
endforeach
