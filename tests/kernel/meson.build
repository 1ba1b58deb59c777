foreach name : ['extremes', 'kernels', 'savings']
  test(
    name,
    executable('test_' + name, 'test_@0@.c'.format(name), dependencies: [dsp_dep, measure_dep, zones_dep]),
    suite: 'engine',
    timeout: 120,
  )
endforeach
