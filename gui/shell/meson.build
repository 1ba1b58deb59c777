# Finds pugl: installed, in the tree that -Dpugl_source names, or in Debian's dpf-source.
pugl_dep = dependency('pugl-cairo-0', include_type: 'system', required: false, version: '>= 0.5.7')
if pugl_dep.found()
  subdir_done()
endif

pugl_root = get_option('pugl_source')
if pugl_root == ''
  pugl_root = '/usr/share/dpf/dgl/src/pugl-upstream'
endif
if not import('fs').is_file(pugl_root / 'src' / 'x11_cairo.c')
  missing += 'pugl, which is not in @0@ (Debian: dpf-source; or set -Dpugl_source)'.format(pugl_root)
  subdir_done()
endif

pugl_include = include_directories(pugl_root / 'include', is_system: true)
pugl_args = ['-DPUGL_API=', '-DPUGL_STATIC', '-DPUGL_DISABLE_DEPRECATED']
if not cc.has_header_symbol('pugl/pugl.h', 'puglObscureView', include_directories: pugl_include)
  pugl_args += '-DCATGUT_OLD_PUGL'
endif

pugl_own_args = ['-DPUGL_INTERNAL', '-w']
pugl_needs = [cairo_dep, m_dep, x11_dep]
foreach package, feature : {'xcursor': 'XCURSOR', 'xext': 'XSYNC', 'xrandr': 'XRANDR'}
  extension = dependency(package, required: false)
  if extension.found()
    pugl_needs += extension
    pugl_own_args += ['-DHAVE_' + feature, '-DUSE_@0@=1'.format(feature)]
  endif
endforeach

pugl_sources = []
foreach name : ['common.c', 'internal.c', 'x11.c', 'x11_cairo.c']
  pugl_sources += pugl_root / 'src' / name
endforeach

pugl_dep = declare_dependency(
  compile_args: pugl_args,
  include_directories: pugl_include,
  link_with: static_library(
    'pugl',
    pugl_sources,
    build_by_default: false,
    c_args: pugl_args + pugl_own_args,
    dependencies: pugl_needs,
    include_directories: pugl_include,
    pic: true,
  ),
)
