study_dep = declare_dependency(
  dependencies: [audio_dep, learn_dep],
  link_with: static_library(
    'study',
    'files.c',
    'recordings.c',
    'study.c',
    c_args: strict_args,
    dependencies: [audio_dep, learn_dep],
  ),
)

learn_tool_sources = files('account.c', 'main.c', 'options.c', 'save.c')

# It lies in the bundle, so that the editor finds it wherever that is copied.
learn_helper = executable(
  'catgut-learn-helper',
  'helper.c',
  c_args: strict_args,
  dependencies: study_dep,
  install: has_editor,
  install_dir: bundle_install_dir,
)
if has_editor and not is_disabler(learn_helper)
  bundle_files += learn_helper
endif
