# The name, and the hosts whose habits it runs with.
state_tests = {
  'carla_projects': ['carla'],
  'dropped': ['lilv', 'carla'],
  'scala_state': ['lilv', 'carla'],
  'state': ['lilv', 'carla'],
  'zone_state': ['lilv', 'carla'],
}

foreach name, hosts : state_tests
  program = executable(
    'test_' + name,
    'test_@0@.c'.format(name),
    'habits.c',
    '../tuning/files.c',
    dependencies: [rig_dep, dependency('threads')],
  )
  foreach host : hosts
    test(
      host == hosts[0] ? name : name + '_like_' + host,
      program,
      depends: bundle_targets,
      env: {'HABITS': host},
      suite: ['hosted', 'state'],
      timeout: 120,
    )
  endforeach
endforeach

test(
  'zone_format',
  executable('test_zone_format', 'test_zone_format.c', dependencies: [measure_dep, zones_dep]),
  suite: 'state',
)
