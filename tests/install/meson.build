# Each way of installing, into a scratch folder. tests/desktop decides which systems can run these.
if not is_variable('skip')
  subdir_done()
endif

install_suites = ['install', 'unsanitized']
install_env = {
  'BUILD': meson.project_build_root(),
  'RENDER': catgut_render.full_path(),
  'SOURCE': meson.project_source_root(),
}
sound_dep = declare_dependency(dependencies: [sndfile_dep, tools_rig_dep], sources: files('sound.c'))

install_tools = desktop_tools + {
  'dpkg-dev': find_program('dpkg-shlibdeps', required: false),
  'git': find_program('git', required: false),
}
install_tests = {'packages': {'dependencies': sound_dep, 'packages': ['dpkg-dev']}}
if has_editor
  install_tests += {
    'clone': {'dependencies': sound_dep, 'packages': ['git']},
    'live': {
      'dependencies': declare_dependency(
        dependencies: [jack_dep, rig_dep, x11_dep],
        link_with: process_lib,
        sources: files('../desktop/screen.c', '../desktop/studio.c'),
      ),
      'packages': jalv_packages + screen_packages,
    },
  }
endif

foreach name, row : install_tests
  missing = []
  foreach package : row['packages']
    missing += install_tools[package].found() ? [] : [package]
  endforeach
  if missing.length() > 0
    test(name + ', which needs ' + ' '.join(missing), skip, args: missing, suite: install_suites)
    continue
  endif
  test(
    name,
    executable(
      'test_' + name,
      'test_@0@.c'.format(name),
      c_args: '-D_GNU_SOURCE',
      dependencies: row['dependencies'],
    ),
    depends: [bundle_targets, catgut_learn, catgut_render],
    env: install_env,
    suite: install_suites,
    timeout: 600,
  )
endforeach
