subdir('host')
subdir('midi')
subdir('render')
subdir('voicing')

program_args = [strict_args, '-DCATGUT_VERSION="@0@"'.format(meson.project_version())]
report_source = files('report/report.c')

# It finds the built bundle at ../lv2, so it must stay one folder below the build's root.
catgut_render = executable(
  'catgut-render',
  [render_sources, report_source],
  c_args: program_args,
  dependencies: [audio_dep, host_dep, m_dep, midi_dep, sndfile_dep],
  install: true,
)
if not is_disabler(catgut_render)
  install_man('render/catgut-render.1')
endif

catgut_learn = executable(
  'catgut-learn',
  [learn_tool_sources, report_source],
  c_args: program_args,
  dependencies: [bundle_writer_dep, study_dep],
  install: true,
)
if not is_disabler(catgut_learn)
  install_man('learn/catgut-learn.1')
endif

# All that tools/quickstart needs, without the tests.
alias_target('product', catgut_learn, catgut_render, bundle_targets)
