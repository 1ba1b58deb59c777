# LV2 calls a plugin unstable if its minor version is 0 or either number is odd.
version = meson.project_version().split('.')
version_args = [
  '-DCATGUT_MINOR_VERSION=@0@'.format(200 * version[0].to_int() + 2 * version[1].to_int()),
  '-DCATGUT_MICRO_VERSION=@0@'.format(2 * version[2].to_int()),
]

native_m_dep = meson.get_compiler('c', native: true).find_library('m', required: false)
describe = executable(
  'describe',
  'describe.c',
  controls_source,
  c_args: strict_args + version_args,
  dependencies: native_m_dep,
  include_directories: root_include,
  native: true,
)

bundle_files += custom_target(
  capture: true,
  command: describe,
  install: true,
  install_dir: bundle_install_dir,
  output: 'catgut.ttl',
)

list_presets = executable(
  'list_presets',
  'list_presets.c',
  '../dsp/params/drawing.c',
  controls_source,
  presets_sources,
  c_args: strict_args,
  dependencies: native_m_dep,
  include_directories: root_include,
  native: true,
)

bundle_files += custom_target(
  capture: true,
  command: list_presets,
  install: true,
  install_dir: bundle_install_dir,
  output: 'presets.ttl',
)

foreach name : zone_names
  bundle_files += custom_target(
    capture: true,
    command: [list_presets, 'zones', name],
    install: true,
    install_dir: bundle_install_dir,
    output: 'zones-@0@.ttl'.format(name),
  )
endforeach

editor_entry = ''
if has_editor
  editor_entry = import('fs').read('manifest_editor.ttl')
  bundle_files += configure_file(
    configuration: {'VERSION': meson.project_version()},
    input: 'editor.ttl',
    install_dir: bundle_install_dir,
    output: 'editor.ttl',
  )
endif

bundle_files += custom_target(
  capture: true,
  command: [list_presets, 'manifest'],
  feed: true,
  input: configure_file(
    configuration: {'EDITOR': editor_entry, 'VERSION': meson.project_version()},
    input: 'manifest.ttl.in',
    output: 'manifest_head.ttl',
  ),
  install: true,
  install_dir: bundle_install_dir,
  output: 'manifest.ttl',
)
