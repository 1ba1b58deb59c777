cmocka_dep = dependency('cmocka', required: get_option('tests'))
if not cmocka_dep.found()
  subdir_done()
endif

subdir('support')
subdir('paper')
subdir('engine')
subdir('hosted')
subdir('model')
subdir('tools')
subdir('desktop')
subdir('bench')
subdir('gui')
