desk_dep = declare_dependency(
  dependencies: editor_dep,
  link_with: static_library('desk', 'desk.c', dependencies: editor_dep),
)

editor_tests = {
  'controls': [],
  'drawing': [],
  'layout': [],
  'messages': [],
  'presets': [],
  'sources': [],
  'sync': [],
  'tuning': [],
}
if has_editor
  editor_tests += {'paint': [paint_dep, dependency('fontconfig', include_type: 'system')]}
endif

foreach name, needs : editor_tests
  test(
    'editor_' + name,
    executable(
      'test_editor_' + name,
      'test_editor_@0@.c'.format(name),
      dependencies: [desk_dep, measure_dep, needs],
    ),
    suite: 'gui',
    timeout: 300,
  )
endforeach

if not has_editor
  subdir_done()
endif

benchmark(
  'editor_frames',
  executable('editor_frames', 'editor_frames.c', dependencies: [desk_dep, paint_dep]),
)

editor_picture = executable('editor_picture', 'editor_picture.c', dependencies: [desk_dep, paint_dep])
run_target(
  'picture',
  command: [editor_picture, 'drawn', '1.5', meson.project_source_root() / 'docs' / 'editor.png'],
)
