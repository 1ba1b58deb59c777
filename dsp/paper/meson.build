paper_sources = files(
  'fdtd.c',
  'model.c',
  'termination.c',
  'transform.c',
  'waveguide.c',
)

paper_lib = static_library(
  'paper',
  paper_sources,
  c_args: strict_args,
  dependencies: m_dep,
  include_directories: root_include,
  pic: true,
)

paper_dep = declare_dependency(
  dependencies: m_dep,
  include_directories: root_include,
  link_with: paper_lib,
)
