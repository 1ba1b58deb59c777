cmocka_dep = dependency('cmocka', required: get_option('tests'))
if not cmocka_dep.found()
  subdir_done()
endif

subdir('support')

# By the layer of dsp/ that they test, from the bottom up, and then plugin/.
subdir('paper')
subdir('params')
subdir('design')
subdir('kernel')
subdir('string')
subdir('output')
subdir('voice')
subdir('keys')
subdir('plugin')

subdir('tuning')
subdir('state')
subdir('tools')
subdir('desktop')
subdir('ardour')
subdir('install')
subdir('bench')
subdir('gui')
subdir('stress')
subdir('fuzz')
subdir('release')
