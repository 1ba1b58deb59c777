if meson.is_cross_build() or not cc.has_function('mallinfo2')
  subdir_done()
endif

footprint_lib = static_library('footprint', 'footprint.c', dependencies: rig_dep)

# It asks glibc about the heap, which a sanitizer replaces.
test(
  'memory',
  executable('test_memory', 'test_memory.c', dependencies: rig_dep, link_with: footprint_lib),
  depends: bundle_targets,
  suite: ['hosted', 'unsanitized'],
  timeout: 120,
)

faust = find_program('faust', required: false)
if not faust.found() or not add_languages('cpp', required: false, native: false)
  subdir_done()
endif

cpp = meson.get_compiler('cpp')
stk_dep = cpp.find_library('stk', has_headers: 'stk/Plucked.h', required: false)
fluid_dep = dependency('fluidsynth', include_type: 'system', required: false)
if not stk_dep.found() or not fluid_dep.found()
  subdir_done()
endif

faust_sources = []
foreach name : ['ks64', 'ks128', 'ks256', 'ks512', 'ks1024', 'ks_chord']
  faust_sources += custom_target(
    command: [faust, '-pn', name, '-cn', name, '-a', '@INPUT1@', '-o', '@OUTPUT@', '@INPUT0@'],
    input: ['ks.dsp', 'ks.arch'],
    output: name + '.cpp',
  )
endforeach

# The peers in C++ are built for this machine. Catgut is the bundle that ships.
bench = executable(
  'bench',
  files('bench.c', 'chord.c', 'loading.c', 'loads.c', 'meter.c', 'paper.c', 'peers.c', 'piece.c', 'stage.c'),
  files('catgut.c', 'faust.cpp', 'fluid.c', 'stk.cpp'),
  faust_sources,
  build_by_default: false,
  c_args: '-DBENCH_BUILD="@0@ @1@, @2@ build"'.format(cc.get_id(), cc.version(), get_option('buildtype')),
  cpp_args: cpp.get_supported_arguments('-O3', '-march=native', '-Wno-unused-parameter'),
  dependencies: [dsp_dep, fluid_dep, rig_dep, stk_dep],
  link_with: footprint_lib,
)

# All that tests/bench/run needs.
alias_target('speed', bench, bundle_targets)
