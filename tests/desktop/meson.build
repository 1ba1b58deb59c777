# Tests in real hosts and on a real X server. Each starts the private servers that it needs.
if host_machine.system() != 'linux' or meson.is_cross_build()
  subdir_done()
endif

skip = find_program('skip')
linkage = find_program('linkage')
test(
  'plugin_linkage',
  linkage,
  args: [bundle_build_dir / 'catgut.so', 'lv2_descriptor', 'X11|xcb|cairo|serd'],
  depends: bundle_targets,
  suite: ['desktop', 'unsanitized'],
)

jack_dep = dependency('jack', required: false, include_type: 'system')

# What each Debian package provides.
desktop_tools = {
  'jackd2': find_program('jackd', required: false),
  'jalv': find_program('jalv.gtk3', required: false),
  'libjack-jackd2-dev': jack_dep,
  'xdotool': find_program('xdotool', required: false),
  'xvfb': find_program('Xvfb', required: false),
}
jalv_packages = ['jackd2', 'jalv', 'libjack-jackd2-dev']

# jalv cannot load a module that was built with a sanitizer.
desktop_tests = {
  'jalv': {
    'sources': files('jalv.c', 'studio.c'),
    'dependencies': [jack_dep],
    'packages': jalv_packages,
    'suite': ['desktop', 'unsanitized'],
  },
}

if has_editor
  test(
    'editor_linkage',
    linkage,
    args: [bundle_build_dir / 'catgut_ui.so', 'lv2ui_descriptor', 'lilv|sndfile|mpg123|samplerate'],
    depends: bundle_targets,
    suite: ['desktop', 'unsanitized'],
  )

  player_dep = declare_dependency(
    dependencies: [editor_dep, x11_dep],
    sources: files('player.c', 'screen.c'),
  )
  screen_packages = ['xdotool', 'xvfb']
  desktop_tests += {
    'jalv_editor': {
      'sources': files('jalv.c', 'studio.c'),
      'dependencies': [jack_dep, player_dep],
      'packages': jalv_packages + screen_packages,
      'suite': ['desktop', 'unsanitized'],
    },
    'jalv_own_sound': {
      'sources': files('../learn/plucks.c', 'jalv.c', 'studio.c'),
      'dependencies': [jack_dep, player_dep, sndfile_dep],
      'packages': jalv_packages + screen_packages,
      'suite': ['desktop', 'unsanitized'],
    },
  }
  foreach name : ['bad_events', 'focus', 'guest', 'lifetime', 'tuning_picker']
    desktop_tests += {
      name: {
        'sources': files('guest.c', 'session.c'),
        'dependencies': [cc.find_library('dl', required: false), player_dep],
        'packages': screen_packages,
        'suite': 'desktop',
      },
    }
  endforeach
elif not get_option('gui').disabled()
  test('editor', skip, args: ['dpf-source', 'libcairo2-dev', 'libx11-dev'], suite: 'desktop')
endif

process_lib = static_library(
  'process',
  'process.c',
  c_args: '-D_XOPEN_SOURCE=700',
  dependencies: measure_dep,
)

foreach name, row : desktop_tests
  missing = []
  foreach package : row['packages']
    missing += desktop_tools[package].found() ? [] : [package]
  endforeach
  if missing.length() > 0
    # Meson shows a skipped test's name, but not its output.
    test(name + ', which needs ' + ' '.join(missing), skip, args: missing, suite: row['suite'])
    continue
  endif
  test(
    name,
    executable(
      'test_' + name,
      'test_@0@.c'.format(name),
      row['sources'],
      c_args: '-D_GNU_SOURCE',
      dependencies: [rig_dep, row['dependencies']],
      link_with: process_lib,
    ),
    depends: bundle_targets,
    suite: row['suite'],
    timeout: 300,
  )
endforeach
