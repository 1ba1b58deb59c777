subdir('audio')
subdir('host')
subdir('midi')
subdir('render')
subdir('voicing')

# It finds the built bundle at ../lv2, so it must stay one folder below the build's root.
catgut_render = executable(
  'catgut-render',
  render_sources,
  c_args: [strict_args, '-DCATGUT_VERSION="@0@"'.format(meson.project_version())],
  dependencies: [audio_dep, host_dep, m_dep, midi_dep, sndfile_dep],
  install: true,
)
if not is_disabler(catgut_render)
  install_man('render/catgut-render.1')
endif

# All that tools/quickstart needs, without the tests.
alias_target('product', catgut_render, bundle_targets)
