# These need no lilv, and serve the tests' bare host too.
host_feature_sources = files('plugin_log.c', 'urid_table.c', 'worker_queue.c')

# Whatever links host_dep is left out of the build when lilv is missing.
lilv_dep = dependency('lilv-0', required: get_option('tools'), include_type: 'system')
if not lilv_dep.found()
  host_dep = disabler()
  subdir_done()
endif

host_dep = declare_dependency(
  link_with: static_library(
    'host',
    files(
      'carla.c',
      'events.c',
      'failure.c',
      'features.c',
      'life_cycle.c',
      'patch.c',
      'ports.c',
      'presets.c',
      'state.c',
    ),
    host_feature_sources,
    c_args: strict_args,
    dependencies: lilv_dep,
    include_directories: root_include,
  ),
  dependencies: lilv_dep,
  include_directories: root_include,
)
