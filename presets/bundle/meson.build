bundle_writer_deps = [lv2_dep, presets_dep]

bundle_writer_dep = declare_dependency(
  dependencies: bundle_writer_deps,
  link_with: static_library(
    'bundle_writer',
    files('bundle.c', 'contents.c', 'place.c'),
    c_args: strict_args,
    dependencies: bundle_writer_deps,
    pic: true,
  ),
)
