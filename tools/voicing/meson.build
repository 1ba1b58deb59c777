shared_module(
  'voicing',
  'bridge.c',
  build_by_default: false,
  c_args: strict_args,
  dependencies: [host_dep, presets_dep],
)

executable(
  'draw_zones',
  'draw_zones.c',
  'drawn_zones.c',
  build_by_default: false,
  c_args: strict_args,
  dependencies: presets_dep,
)
