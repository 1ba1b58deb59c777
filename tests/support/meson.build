measure_dep = declare_dependency(
  link_with: static_library(
    'measure',
    files('check.c', 'measure.c'),
    dependencies: [cmocka_dep, m_dep],
    include_directories: root_include,
  ),
  dependencies: [cmocka_dep, m_dep],
  include_directories: root_include,
)

test('measure', executable('test_measure', 'test_measure.c', dependencies: measure_dep), suite: 'support')

bundle_arg = '-DCATGUT_BUNDLE="@0@"'.format(bundle_build_dir)

zones_dep = declare_dependency(
  link_with: static_library('test_zones', 'zones.c', dependencies: dsp_dep),
  dependencies: dsp_dep,
)

rig_dep = declare_dependency(
  compile_args: bundle_arg,
  link_with: static_library(
    'rig',
    files('gesture.c', 'improvise.c', 'rig.c'),
    c_args: bundle_arg,
    dependencies: [host_dep, measure_dep, zones_dep],
  ),
  dependencies: [host_dep, measure_dep, zones_dep],
)

# Sanitizers replace the allocator too, and make system calls of their own.
if (
  get_option('b_sanitize') == 'none'
  and cc.has_header('linux/seccomp.h')
  and cc.has_function('__libc_malloc')
)
  watch_dep = declare_dependency(
    link_whole: static_library(
      'watch',
      'watch.c',
      c_args: '-D_GNU_SOURCE',
      include_directories: root_include,
    ),
    dependencies: [cc.find_library('dl', required: false), dependency('threads')],
  )
else
  watch_dep = disabler()
endif
