subdir('listen')
subdir('fit')

test(
  'learn',
  executable('test_learn', files('plucks.c', 'test_learn.c'), dependencies: [learn_dep, measure_dep]),
  suite: 'learn',
  timeout: 240,
)

test(
  'learn_voicing',
  executable('test_voicing', 'test_voicing.c', dependencies: [learn_dep, measure_dep, zones_dep]),
  suite: 'learn',
  timeout: 120,
)

test(
  'bank',
  executable('test_bank', 'test_bank.c', dependencies: [learn_dep, presets_dep, rig_dep]),
  depends: bundle_targets,
  suite: 'hosted',
  timeout: 120,
)

if is_disabler(catgut_learn) or is_disabler(catgut_render)
  subdir_done()
endif

learn_env = {'LEARN': catgut_learn.full_path(), 'RENDER': catgut_render.full_path()}
test(
  'preset_bundle',
  find_program('../tuning/with-comma-locale'),
  args: executable(
    'test_bundle',
    'test_bundle.c',
    dependencies: [bundle_writer_dep, lilv_dep, tools_rig_dep],
  ),
  depends: [bundle_targets, catgut_render],
  env: learn_env,
  suite: 'learn',
)
test(
  'learn_command',
  executable(
    'test_command',
    files('../tools/rendering.c', 'plucks.c', 'test_command.c'),
    dependencies: [learn_dep, sndfile_dep, tools_rig_dep],
  ),
  depends: [bundle_targets, catgut_learn, catgut_render],
  env: learn_env,
  suite: 'learn',
  timeout: 240,
)
