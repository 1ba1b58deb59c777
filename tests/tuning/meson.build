test(
  'scala_readers',
  find_program('with-comma-locale'),
  args: executable('test_readers', 'test_readers.c', dependencies: [rig_dep, tuning_dep]),
  suite: 'tuning',
)

scala_tests = {'scala': [], 'scala_realtime': [watch_dep]}

foreach name, extra : scala_tests
  test(
    name,
    executable(
      'test_' + name,
      'test_@0@.c'.format(name),
      'files.c',
      dependencies: [rig_dep, dependency('threads')] + extra,
      export_dynamic: extra.length() > 0,
    ),
    depends: bundle_targets,
    suite: ['hosted', 'tuning'] + (extra.length() > 0 ? ['unsanitized'] : []),
    timeout: 120,
  )
endforeach
