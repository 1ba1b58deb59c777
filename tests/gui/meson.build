
desk_dep = declare_dependency(
  dependencies: editor_dep,
  link_with: static_library('desk', 'desk.c', dependencies: editor_dep),
)

if has_editor
  editor_picture = executable('editor_picture', 'editor_picture.c', dependencies: [desk_dep, paint_dep])
  run_target(
    'picture',
    command: [editor_picture, 'drawn', '1.5', meson.project_source_root() / 'docs' / 'editor.png'],
  )
endif
