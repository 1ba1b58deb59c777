if not is_variable('skip')
  subdir_done()
endif

# Ardour cannot load a module that was built with a sanitizer.
ardour_suites = ['desktop', 'unsanitized']
if find_program('ardour7-lua', required: false).found()
  test(
    'ardour',
    find_program('python3'),
    args: [
      '-B',
      files('test_ardour.py'),
      bundle_build_dir / '..',
      meson.project_build_root() / 'meson-logs' / 'ardour.log',
    ],
    depends: bundle_targets,
    suite: ardour_suites,
    timeout: 600,
  )
else
  test('ardour, which needs Ardour 7', skip, args: 'ardour', suite: ardour_suites)
endif
