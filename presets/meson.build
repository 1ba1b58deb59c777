# The files of zones/.
zone_names = [
  'archtop',
  'banjo',
  'double-bass',
  'dreadnought',
  'flatwound-electric',
  'folk-harp',
  'grand-piano',
  'piano',
  'plucked-cello',
  'roundwound-bass',
  'shape-shifter',
  'spanish-guitar',
  'talking-string',
  'upright-piano',
]

embed_args = []
foreach name : zone_names
  embed_args += [name, files('zones' / name + '.zones')]
endforeach

add_languages('c', native: true)
embed_zones = executable('embed_zones', 'embed_zones.c', c_args: strict_args, native: true)

presets_sources = [
  files('curves.c', 'preset_zones.c', 'presets.c', 'table.c', 'turtle.c'),
  custom_target(capture: true, command: [embed_zones, embed_args], output: 'zone_files.c'),
]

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
subdir('user')
