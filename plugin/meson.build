# The editor speaks the same messages.
messages_lib = static_library(
  'messages',
  'scope_messages.c',
  'messages.c',
  'revision.c',
  'tuning_messages.c',
  'uris.c',
  'zone_client.c',
  'zone_draft.c',
  'zone_messages.c',
  c_args: strict_args,
  dependencies: [dsp_dep, lv2_dep, tuning_dep],
  pic: true,
)
messages_dep = declare_dependency(
  dependencies: [dsp_dep, lv2_dep, tuning_dep],
  link_with: messages_lib,
)

# Binding symbols at load keeps the dynamic linker out of run().
module_link_args = cc.get_supported_link_arguments('-Wl,--exclude-libs,ALL', '-Wl,-z,now')

subdir('midi')

plugin_sources = midi_sources + files(
  'drawing_state.c',
  'dropped.c',
  'life_cycle.c',
  'notify.c',
  'report.c',
  'run.c',
  'state.c',
  'stored.c',
  'tuning_store.c',
  'tuning_file.c',
  'tuning_state.c',
  'worker.c',
  'zone_inbox.c',
  'zone_server.c',
  'zone_state.c',
  'zone_store.c',
)

bundle_files += shared_library(
  'catgut',
  plugin_sources,
  c_args: strict_args,
  dependencies: [messages_dep, dependency('threads')],
  install: true,
  install_dir: bundle_install_dir,
  link_args: module_link_args,
  name_prefix: '',
)
