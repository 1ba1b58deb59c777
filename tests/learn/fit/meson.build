sines_lib = static_library('sines', 'sines.c', dependencies: measure_dep)

foreach name : ['controls', 'likeness', 'zone']
  test(
    'fit_' + name,
    executable(
      'test_fit_' + name,
      'test_@0@.c'.format(name),
      dependencies: [learn_dep, measure_dep],
      link_with: sines_lib,
    ),
    suite: 'learn',
    timeout: 300,
  )
endforeach
