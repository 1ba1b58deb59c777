project(
  'catgut',
  'c',
  version: '0.2.0',
  license: 'ISC',
  meson_version: '>= 0.61.0',
  default_options: ['buildtype=release', 'c_std=c11', 'warning_level=2'],
)

cc = meson.get_compiler('c')
root_include = include_directories('.')
m_dep = cc.find_library('m', required: false)
lv2_dep = dependency('lv2', version: '>= 1.18.0', include_type: 'system')

add_project_arguments(
  '-D_POSIX_C_SOURCE=200809L',
  '-fvisibility=hidden',
  '-fno-math-errno',
  language: 'c',
)

# Every target outside tests/ is built with these; CI makes them errors.
strict_args = cc.get_supported_arguments(
  '-Wcast-qual',
  '-Wconversion',
  '-Wformat=2',
  '-Wmissing-prototypes',
  '-Wshadow',
  '-Wstrict-prototypes',
  '-Wundef',
  '-Wvla',
  '-Wwrite-strings',
)

# The bundle as built, ready to load: LV2_PATH is its parent.
bundle_build_dir = meson.project_build_root() / 'lv2' / 'catgut.lv2'
bundle_install_dir = get_option('prefix') / 'lib' / 'lv2' / 'catgut.lv2'
bundle_files = []

subdir('dsp')
subdir('learn')
subdir('tuning')
subdir('presets')
subdir('plugin')
subdir('gui')
subdir('ttl')
subdir('tools/audio')
subdir('tools/learn') # The bundle holds one of its programs

# The notices travel in the bundle, which is often copied alone.
bundle_files += files('LICENSE')
install_data('LICENSE', install_dir: bundle_install_dir)
if has_editor and is_variable('pugl_sources')
  # pugl's sources name more copyright holders than its COPYING does.
  bundle_files += custom_target(
    capture: true,
    command: [
      'awk',
      '$2 == "Copyright" && !seen[$0]++ { print substr($0, 4) } FILENAME ~ /COPYING$/',
      '@INPUT@',
    ],
    input: [pugl_sources, pugl_root / 'COPYING'],
    install: true,
    install_dir: bundle_install_dir,
    output: 'LICENSE.pugl',
  )
endif

bundle_targets = [
  custom_target(
    build_by_default: true,
    capture: true,
    command: ['install', '-D', '-t', bundle_build_dir, '@INPUT@'],
    input: bundle_files,
    output: 'bundle.stamp',
  ),
]

subdir('tools')
subdir('tests')
