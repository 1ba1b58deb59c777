paint_dep = declare_dependency(
  dependencies: [cairo_dep, editor_dep],
  link_with: static_library(
    'paint',
    'chrome.c',
    'controls.c',
    'forecast.c',
    'hardware.c',
    'icons.c',
    'k_view.c',
    'paint.c',
    'plot.c',
    'theme.c',
    'w_view.c',
    c_args: strict_args,
    dependencies: [cairo_dep, editor_dep],
    pic: true,
  ),
)
