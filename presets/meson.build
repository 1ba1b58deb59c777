presets_sources = files('curves.c', 'presets.c', 'table.c', 'turtle.c')

presets_dep = declare_dependency(
  dependencies: dsp_dep,
  link_with: static_library(
    'presets',
    presets_sources,
    c_args: strict_args,
    dependencies: dsp_dep,
    pic: true,
  ),
)

subdir('bundle')
