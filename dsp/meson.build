subdir('paper')

# No multiply-add may be fused unasked: see simd.h.
dsp_args = strict_args + ['-ffp-contract=off', '-fno-trapping-math']

# The name, the width and the flags of each build of kernel_build.c. kernel_choice.c picks one at run
# time. CG_NARROWER names another, for when few voices sound.
kernel_builds = [['portable', 1, []]]
if host_machine.cpu_family() == 'x86_64'
  kernel_builds += [
    ['sse2', 4, []],
    ['avx2_half', 4, ['-mavx2', '-mfma']],
    ['avx2', 8, ['-mavx2', '-mfma', '-DCG_NARROWER=cg_kernel_avx2_half']],
    ['avx512', 16, ['-mavx512f', '-mavx512dq', '-mfma', '-DCG_NARROWER=cg_kernel_avx2']],
  ]
elif host_machine.cpu_family() == 'aarch64'
  kernel_builds += [['neon', 4, []]]
endif

kernel_libs = []
foreach build : kernel_builds
  kernel_libs += static_library(
    'kernel_' + build[0],
    'kernel/kernel_build.c',
    c_args: dsp_args + build[2] + [
      '-DCG_KERNEL=cg_kernel_@0@'.format(build[0]),
      '-DCG_KERNEL_NAME="@0@"'.format(build[0]),
      '-DSIMD_WIDTH=@0@'.format(build[1]),
    ],
    include_directories: root_include,
    pic: true,
  )
endforeach

controls_source = files('params/controls.c')

# These run only as a note starts, whatever the block size, so the compiler may fuse and
# reorder their arithmetic. They are never given a number that is not finite.
note_on_lib = static_library(
  'note_on',
  'base/fft.c',
  'design/initial_wave.c',
  'design/loop_modes.c',
  'design/morph.c',
  'design/shape.c',
  'design/sinusoids.c',
  'design/spectrum.c',
  'design/variation.c',
  'string/filter_state.c',
  'string/load_wave.c',
  c_args: dsp_args + ['-ffp-contract=fast', '-fassociative-math', '-fno-signed-zeros', '-ffinite-math-only'],
  include_directories: root_include,
  pic: true,
)

dsp_lib = static_library(
  'dsp',
  controls_source,
  'base/prefault.c',
  'design/dispersion.c',
  'design/knock_bands.c',
  'design/loop_filter.c',
  'design/noises.c',
  'design/physics.c',
  'design/zone_set.c',
  'instrument.c',
  'instrument_setup.c',
  'kernel/kernel_choice.c',
  'keys/channel_setup.c',
  'keys/channel_state.c',
  'keys/controllers.c',
  'keys/drone.c',
  'keys/keyboard.c',
  'keys/legato.c',
  'keys/mpe.c',
  'keys/player.c',
  'keys/retuning.c',
  'keys/voice_allocator.c',
  'output/body.c',
  'output/body_types.c',
  'output/declick.c',
  'output/knock.c',
  'output/radiation.c',
  'params/drawing.c',
  'params/zone.c',
  'params/zone_format.c',
  'scope.c',
  'string/audio_input.c',
  'string/contact_design.c',
  'string/delay_line.c',
  'string/pickup.c',
  'string/string.c',
  'string/touch.c',
  'string/voice_group.c',
  'voice/course.c',
  'voice/excite.c',
  'voice/noise.c',
  'voice/voice.c',
  c_args: dsp_args,
  dependencies: paper_dep,
  link_whole: [kernel_libs, note_on_lib],
  pic: true,
)

dsp_dep = declare_dependency(dependencies: paper_dep, link_with: dsp_lib)
