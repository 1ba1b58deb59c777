paper_rig = static_library('paper_rig', 'rig.c', dependencies: [cmocka_dep, paper_dep])

foreach name : ['boundaries', 'equivalence', 'examples', 'matrices', 'refusals', 'transform']
  test(
    name,
    executable(
      'test_' + name,
      'test_' + name + '.c',
      dependencies: [cmocka_dep, paper_dep],
      link_with: paper_rig,
    ),
    suite: 'paper',
  )
endforeach
