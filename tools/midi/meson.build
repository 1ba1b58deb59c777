midi_dep = declare_dependency(
  include_directories: root_include,
  link_with: static_library(
    'midi',
    files(
      'arranger.c',
      'layout.c',
      'module.c',
      'port_reset.c',
      'reader.c',
      'routing.c',
      'sysex.c',
      'track.c',
    ),
    dependencies: [lv2_dep, m_dep],
    c_args: strict_args,
    include_directories: root_include,
  ),
)
