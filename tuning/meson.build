tuning_sources = files('ableton.c', 'keymap.c', 'pitches.c', 'scale.c', 'text.c', 'values.c')

tuning_dep = declare_dependency(
  dependencies: m_dep,
  include_directories: root_include,
  link_with: static_library(
    'tuning',
    tuning_sources,
    c_args: strict_args,
    dependencies: m_dep,
    include_directories: root_include,
    pic: true,
  ),
)
