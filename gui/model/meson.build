model_dep = declare_dependency(
  dependencies: messages_dep,
  link_with: static_library(
    'model',
    'forecast.c',
    'history.c',
    'sketch.c',
    'slow_motion.c',
    'source.c',
    'stock.c',
    c_args: strict_args,
    dependencies: messages_dep,
    pic: true,
  ),
)
