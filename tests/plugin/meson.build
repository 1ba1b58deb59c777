foreach name : [
  'always',
  'midi',
  'mts',
  'parameters',
  'properties',
  'resonator_always',
  'scope',
  'stereo_resonator',
  'sysex',
]
  test(
    name,
    executable('test_' + name, 'test_@0@.c'.format(name), dependencies: rig_dep),
    depends: bundle_targets,
    suite: 'hosted',
    timeout: 300,
  )
endforeach

test(
  'retuning',
  executable('test_retuning', 'test_retuning.c', '../tuning/files.c', dependencies: rig_dep),
  depends: bundle_targets,
  suite: 'hosted',
)

test(
  'revision',
  executable('test_revision', 'test_revision.c', dependencies: [messages_dep, rig_dep]),
  depends: bundle_targets,
  suite: 'hosted',
)

test(
  'zone_transfer',
  executable(
    'test_zone_transfer',
    'test_zone_transfer.c',
    'lossy_link.c',
    dependencies: [messages_dep, rig_dep],
  ),
  depends: bundle_targets,
  suite: 'hosted',
  timeout: 120,
)

test(
  'zones_realtime',
  executable(
    'test_zones_realtime',
    'test_zones_realtime.c',
    'lossy_link.c',
    dependencies: [messages_dep, rig_dep, watch_dep],
    export_dynamic: true,
  ),
  depends: bundle_targets,
  suite: ['hosted', 'unsanitized'],
)

foreach name : ['realtime', 'resonator_realtime']
  test(
    name,
    executable(
      'test_' + name,
      'test_@0@.c'.format(name),
      dependencies: [rig_dep, watch_dep],
      export_dynamic: true,
    ),
    depends: bundle_targets,
    suite: ['hosted', 'unsanitized'],
  )
endforeach

test(
  'presets',
  find_program('with-installed-bundle'),
  args: [
    meson.project_build_root(),
    bundle_install_dir,
    executable('test_presets', 'test_presets.c', dependencies: [presets_dep, rig_dep]),
  ],
  depends: [bundle_targets, not is_disabler(catgut_render) ? catgut_render : []],
  suite: 'hosted',
  timeout: 300,
)

test(
  'voicing',
  executable(
    'test_voicing',
    'test_voicing.c',
    '../../tools/voicing/drawn_zones.c',
    dependencies: [presets_dep, rig_dep],
  ),
  depends: bundle_targets,
  suite: 'hosted',
  timeout: 120,
)

test(
  'lv2_validate',
  find_program('validate'),
  args: bundle_build_dir,
  depends: bundle_targets,
  suite: 'hosted',
)
