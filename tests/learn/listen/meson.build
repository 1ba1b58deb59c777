foreach name : ['channels', 'layers', 'names', 'notes', 'splitting']
  test(
    'listen_' + name,
    executable(
      'test_' + name,
      'test_@0@.c'.format(name),
      'recording.c',
      dependencies: [learn_dep, measure_dep],
    ),
    suite: 'learn',
    timeout: 300,
  )
endforeach
