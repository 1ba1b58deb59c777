# The layers below paint/, from the bottom up. They need no graphics library.
editor_dep = declare_dependency(
  dependencies: [dependency('threads'), messages_dep, presets_dep, user_presets_dep],
  link_with: static_library(
    'editor',
    'base/child.c',
    'base/control_format.c',
    'base/dir_listing.c',
    'base/host_link.c',
    'base/path.c',
    'base/scroll.c',
    'base/sync.c',
    'base/text.c',
    'model/captions.c',
    'model/excitation.c',
    'model/forecast.c',
    'model/history.c',
    'model/inactive_controls.c',
    'model/level_edit.c',
    'model/level_trim.c',
    'model/loss_edit.c',
    'model/meter.c',
    'model/learn_run.c',
    'model/partial_tracks.c',
    'model/rehearsal.c',
    'model/sketch.c',
    'model/slow_motion.c',
    'model/stock.c',
    'model/stroke.c',
    'model/zone_choice.c',
    'model/zone_knobs.c',
    'model/zone_sketch.c',
    'model/zones.c',
    'layout/buttons.c',
    'layout/handles.c',
    'layout/layout.c',
    'layout/layout_controls.c',
    'layout/layout_files.c',
    'layout/layout_learn.c',
    'layout/layout_save.c',
    'layout/panels.c',
    'layout/sound_plots.c',
    'layout/target.c',
    'layout/zone_page.c',
    'state/complaints.c',
    'state/edit.c',
    'state/learning.c',
    'state/live_string.c',
    'state/playback.c',
    'state/preset_list.c',
    'state/preset_load.c',
    'state/preset_match.c',
    'state/sound.c',
    'state/state.c',
    'state/tuning.c',
    'state/update.c',
    'state/user_presets.c',
    'state/zone_edit.c',
    'state/zone_sync.c',
    'widgets/button_state.c',
    'widgets/file_chooser.c',
    'widgets/help.c',
    'widgets/learn_page.c',
    'widgets/menu.c',
    'widgets/preset_menu.c',
    'widgets/save_page.c',
    'widgets/sound_help.c',
    'widgets/sound_title.c',
    'widgets/status.c',
    'widgets/text_field.c',
    'widgets/tuning_picker.c',
    'widgets/value_entry.c',
    'widgets/view_help.c',
    'widgets/zone_help.c',
    'input/actions.c',
    'input/control_gesture.c',
    'input/decay_gesture.c',
    'input/files_gesture.c',
    'input/gesture.c',
    'input/hit.c',
    'input/input.c',
    'input/key_gesture.c',
    'input/learn_gesture.c',
    'input/level_gesture.c',
    'input/save_gesture.c',
    'input/stroke_gesture.c',
    'input/zone_input.c',
    'editor.c',
    c_args: strict_args,
    dependencies: [messages_dep, presets_dep, user_presets_dep],
    pic: true,
  ),
)

has_editor = false
if get_option('gui').disabled()
  subdir_done()
endif

cairo_dep = dependency('cairo', include_type: 'system', required: false)
x11_dep = dependency('x11', required: false)
missing = []
missing += cairo_dep.found() ? [] : 'Cairo (Debian: libcairo2-dev)'
missing += x11_dep.found() ? [] : 'Xlib (Debian: libx11-dev)'
missing += serd_dep.found() ? [] : 'serd (Debian: libserd-dev)'
subdir('shell')

if missing.length() > 0
  lack = 'The editor needs ' + ', '.join(missing) + '.'
  if get_option('gui').enabled()
    error(lack, '-Dgui=disabled builds the plugin alone.')
  endif
  message(lack)
  subdir_done()
endif
has_editor = true

subdir('paint')

exports = meson.current_source_dir() / 'shell' / 'exports.map'
bundle_files += shared_library(
  'catgut_ui',
  'shell/focus.c',
  'shell/ui.c',
  'shell/window.c',
  c_args: strict_args,
  dependencies: [paint_dep, pugl_dep, x11_dep],
  install: true,
  install_dir: bundle_install_dir,
  # Cairo and fontconfig keep caches for the life of the process, so they must stay loaded.
  link_args: module_link_args + ['-Wl,-z,nodelete', '-Wl,--version-script=' + exports],
  name_prefix: '',
)
