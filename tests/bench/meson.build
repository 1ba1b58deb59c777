# Run with: meson test -C build --benchmark --verbose
if meson.is_cross_build() or not add_languages('cpp', required: false, native: false)
  subdir_done()
endif

cpp = meson.get_compiler('cpp')
stk_dep = cpp.find_library('stk', has_headers: 'stk/Plucked.h', required: false)
if not stk_dep.found()
  message('The benchmark needs STK (Debian: libstk-dev).')
  subdir_done()
endif

# The peers are built for this machine; Catgut is the bundle that ships.
peer_args = cpp.get_supported_arguments('-O3', '-march=native')

benchmark(
  'speed',
  executable(
    'bench',
    files('bench.c', 'catgut.c', 'stk.cpp'),
    build_by_default: false,
    c_args: peer_args,
    cpp_args: peer_args,
    dependencies: [rig_dep, stk_dep],
  ),
  depends: bundle_targets,
  timeout: 600,
)
