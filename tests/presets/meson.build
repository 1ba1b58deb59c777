test(
  'preset_scan',
  find_program('../tuning/with-comma-locale'),
  args: executable('test_scan', 'test_scan.c', dependencies: [rig_dep, tools_rig_dep, user_presets_dep]),
  depends: bundle_targets,
  suite: 'state',
)
