subdir('model')

# The editor less its drawing and its window, which needs no library.
editor_dep = declare_dependency(
  dependencies: [model_dep, presets_dep],
  link_with: static_library(
    'editor',
    'actions.c',
    'browser.c',
    'buttons.c',
    'captions.c',
    'edit.c',
    'editor.c',
    'entry.c',
    'folder.c',
    'handles.c',
    'hit.c',
    'input.c',
    'layout.c',
    'layout_controls.c',
    'link.c',
    'menu.c',
    'motion.c',
    'status.c',
    'sync.c',
    'text.c',
    'tuner.c',
    'unheard.c',
    'value.c',
    c_args: strict_args,
    dependencies: [model_dep, presets_dep],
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
