foreach name : ['sketch', 'views', 'zone_sketch']
  test(
    name,
    executable('test_' + name, 'model/test_@0@.c'.format(name), dependencies: [editor_dep, rig_dep]),
    depends: bundle_targets,
    suite: 'model',
  )
endforeach

test(
  'editor_hosted_zones',
  executable(
    'test_editor_hosted_zones',
    'state/test_hosted_zones.c',
    '../plugin/lossy_link.c',
    dependencies: [editor_dep, rig_dep],
  ),
  depends: bundle_targets,
  suite: 'hosted',
  timeout: 120,
)

harness_dep = declare_dependency(
  dependencies: editor_dep,
  link_with: static_library('editor_harness', 'harness.c', 'mock_zones.c', dependencies: editor_dep),
)

test(
  'forecast',
  executable('test_forecast', 'model/test_forecast.c', dependencies: [harness_dep, rig_dep]),
  depends: bundle_targets,
  suite: 'model',
  timeout: 120,
)

editor_tests = {
  'layout/test_layout': [],
  'state/test_excitations': [],
  'state/test_helper': [tools_rig_dep],
  'state/test_messages': [],
  'state/test_sync': [],
  'state/test_zones': [],
  'widgets/test_files': [tools_rig_dep],
  'widgets/test_presets': [],
  'widgets/test_stage': [],
  'widgets/test_text_field': [],
  'widgets/test_save': [rig_dep, tools_rig_dep],
  'widgets/test_user_presets': [rig_dep, tools_rig_dep],
  'widgets/test_tuning': [],
  'input/test_controls': [],
  'input/test_drawing': [],
  'input/test_sound': [],
  'input/test_strokes': [],
  'input/test_zone_page': [zones_dep],
}
if has_editor
  editor_tests += {'paint/test_paint': [paint_dep, dependency('fontconfig', include_type: 'system')]}
endif

foreach path, needs : editor_tests
  name = path.split('/test_')[1]
  test(
    'editor_' + name,
    executable(
      'test_editor_' + name,
      path + '.c',
      dependencies: [harness_dep, measure_dep, needs],
    ),
    depends: bundle_targets,
    suite: 'gui',
    timeout: 300,
  )
endforeach

if not has_editor
  subdir_done()
endif

test(
  'editor_learning',
  executable(
    'test_editor_learning',
    files('../learn/plucks.c', 'state/test_learning.c'),
    dependencies: [harness_dep, learn_dep, sndfile_dep, tools_rig_dep],
  ),
  depends: bundle_targets,
  env: {'BUNDLE': bundle_build_dir},
  suite: 'gui',
  timeout: 300,
)

benchmark(
  'editor_frames',
  executable('editor_frames', 'paint/editor_frames.c', dependencies: [harness_dep, paint_dep, zones_dep]),
)

editor_picture = executable('editor_picture', 'paint/editor_picture.c', dependencies: [harness_dep, paint_dep])
run_target(
  'picture',
  command: [editor_picture, 'drawn', '1.5', meson.project_source_root() / 'docs' / 'editor.png'],
)
