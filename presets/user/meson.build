# Whatever links user_presets_dep is left out of the build when serd is missing.
serd_dep = dependency('serd-0', include_type: 'system', required: false)
if not serd_dep.found()
  user_presets_dep = disabler()
  subdir_done()
endif

user_presets_deps = [bundle_writer_dep, dependency('threads'), serd_dep]

user_presets_dep = declare_dependency(
  dependencies: user_presets_deps,
  link_with: static_library(
    'user_presets',
    files('graph.c', 'scan.c', 'shelf.c', 'user_preset.c'),
    c_args: strict_args,
    dependencies: user_presets_deps,
    pic: true,
  ),
)
