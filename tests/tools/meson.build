tools_rig = static_library(
  'tools_rig',
  files('shell.c', 'smf.c'),
  dependencies: measure_dep,
)
tools_rig_dep = declare_dependency(
  dependencies: measure_dep,
  link_with: tools_rig,
)

test(
  'midi',
  executable('test_midi', 'test_midi.c', piece_source, dependencies: [midi_dep, tools_rig_dep]),
  suite: 'tools',
)
test(
  'arranger',
  executable('test_arranger', 'test_arranger.c', dependencies: [midi_dep, tools_rig_dep]),
  suite: 'tools',
)
test(
  'audio',
  executable('test_audio', 'test_audio.c', dependencies: [audio_dep, sndfile_dep, tools_rig_dep]),
  suite: 'tools',
)
test(
  'scripts',
  executable('test_scripts', 'test_scripts.c', dependencies: tools_rig_dep),
  env: {'SOURCE': meson.project_source_root()},
  suite: ['tools', 'unsanitized'],
)
foreach name : ['demo', 'render', 'render_inputs', 'render_parts', 'render_terminal']
  test(
    name,
    executable(
      'test_' + name,
      files('rendering.c', 'test_' + name + '.c'),
      dependencies: [sndfile_dep, tools_rig_dep],
    ),
    depends: [catgut_render, bundle_targets],
    env: {
      'BUNDLE': bundle_build_dir,
      'RENDER': catgut_render.full_path(),
      'SOURCE': meson.project_source_root(),
    },
    suite: name == 'demo' ? ['tools', 'unsanitized'] : 'tools',
    timeout: 120,
  )
endforeach
