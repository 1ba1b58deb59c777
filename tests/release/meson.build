test(
  'released_interface',
  executable('test_interface', 'test_interface.c', dependencies: rig_dep),
  args: has_editor ? [] : ['*editor*'],
  depends: bundle_targets,
  suite: 'release',
)
test_format_1 = executable('test_format_1', 'test_format_1.c', dependencies: rig_dep)
foreach name, file : {'released_state': 'format-1.ttl', 'released_state_2': 'format-2.ttl'}
  test(
    name,
    test_format_1,
    depends: bundle_targets,
    env: {'STATE': meson.current_source_dir() / file},
    suite: 'release',
  )
endforeach
test(
  'released_zones',
  executable('test_released_zones', 'test_zones.c', dependencies: rig_dep),
  depends: bundle_targets,
  env: {'STATE': meson.current_source_dir() / 'zones.ttl'},
  suite: 'release',
)
test(
  'released_sounds',
  executable('test_sounds', 'test_sounds.c', dependencies: rig_dep),
  depends: bundle_targets,
  env: {'SOUNDS': meson.current_source_dir() / 'sounds'},
  suite: 'release',
)
test(
  'released_flags',
  executable('test_flags', 'test_flags.c', dependencies: tools_rig_dep),
  depends: catgut_render,
  env: {'RENDER': catgut_render.full_path()},
  suite: 'release',
)

controls_table = find_program('controls-table')
controls_table_args = [
  executable(
    'print_controls',
    'print_controls.c',
    controls_source,
    dependencies: m_dep,
    include_directories: root_include,
  ),
  files('../../docs/playing.md'),
]
run_target('controls_table', command: [controls_table, 'write', controls_table_args])
test('controls_table', controls_table, args: ['check', controls_table_args], suite: 'release')

test('links', find_program('test_links.py'), args: meson.project_source_root(), suite: 'release')

check_layers = find_program('../../tools/check-layers')
test(
  'check_layers',
  find_program('test_check_layers.py'),
  env: {'CHECK_LAYERS': check_layers.full_path()},
  suite: ['release', 'unsanitized'],
)
test('layers', check_layers, args: meson.project_source_root(), suite: ['release', 'unsanitized'])
