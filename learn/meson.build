listen_sources = []
fit_sources = []
foreach part : ['listen', 'fit']
  if import('fs').exists(part / 'meson.build')
    subdir(part)
  endif
endforeach

learn_deps = [dsp_dep, m_dep, dependency('threads'), dependency('kissfft-float', include_type: 'system', required: false)]

learn_dep = declare_dependency(
  dependencies: learn_deps,
  link_with: static_library(
    'learn',
    [files('choose.c', 'cores.c', 'crew.c', 'learn.c', 'survey.c', 'voicing.c'), listen_sources, fit_sources],
    c_args: [strict_args, '-fno-trapping-math'],
    dependencies: learn_deps,
  ),
)
