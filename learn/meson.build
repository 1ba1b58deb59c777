subdir('listen')
subdir('fit')

learn_sources = files(
  'choose.c',
  'cores.c',
  'crew.c',
  'gaps.c',
  'join.c',
  'learn.c',
  'spectrogram.c',
  'start.c',
  'survey.c',
  'tone.c',
  'voicing.c',
)
learn_deps = [dsp_dep, m_dep, dependency('threads')]

learn_dep = declare_dependency(
  dependencies: learn_deps,
  link_with: static_library(
    'learn',
    [learn_sources, listen_sources, fit_sources],
    c_args: [strict_args, '-fno-trapping-math'],
    dependencies: learn_deps,
  ),
)
