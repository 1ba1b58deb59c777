midi_dep = declare_dependency(
  include_directories: root_include,
  link_with: static_library(
    'midi',
    files('layout.c', 'reader.c', 'track.c'),
    c_args: strict_args,
    include_directories: root_include,
  ),
)
