foreach name : ['always', 'controls', 'midi', 'properties', 'spectrum', 'state', 'tuning', 'voices']
  test(
    name,
    executable('test_' + name, 'test_@0@.c'.format(name), dependencies: rig_dep),
    depends: bundle_targets,
    suite: 'hosted',
    timeout: 300,
  )
endforeach

test(
  'realtime',
  executable(
    'test_realtime',
    'test_realtime.c',
    dependencies: [rig_dep, watch_dep],
    export_dynamic: true,
  ),
  depends: bundle_targets,
  suite: ['hosted', 'unsanitized'],
)

test(
  'lv2_validate',
  find_program('validate'),
  args: bundle_build_dir,
  depends: bundle_targets,
  suite: 'hosted',
)
