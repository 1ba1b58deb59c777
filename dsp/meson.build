subdir('paper')

# No multiply-add may be fused unasked: see simd.h.
dsp_args = strict_args + ['-ffp-contract=off', '-fno-trapping-math']

# The name, the width and the flags of each build of kernel.c. kernel_choice.c picks one at run time.
kernel_builds = [['portable', 1, []]]
if host_machine.cpu_family() == 'x86_64'
  kernel_builds += [['sse2', 4, []], ['avx2', 8, ['-mavx2', '-mfma']]]
elif host_machine.cpu_family() == 'aarch64'
  kernel_builds += [['neon', 4, []]]
endif

kernel_libs = []
foreach build : kernel_builds
  kernel_libs += static_library(
    'kernel_' + build[0],
    'kernel.c',
    c_args: dsp_args + build[2] + [
      '-DCG_KERNEL=cg_kernel_@0@'.format(build[0]),
      '-DCG_KERNEL_NAME="@0@"'.format(build[0]),
      '-DSIMD_WIDTH=@0@'.format(build[1]),
    ],
    include_directories: root_include,
    pic: true,
  )
endforeach

controls_source = files('controls.c')

dsp_lib = static_library(
  'dsp',
  controls_source,
  'bandlimit.c',
  'body.c',
  'body_types.c',
  'channel.c',
  'channel_setup.c',
  'contact_design.c',
  'controllers.c',
  'course.c',
  'dispersion.c',
  'drawing.c',
  'drone.c',
  'glimpse.c',
  'input.c',
  'instrument.c',
  'instrument_setup.c',
  'kernel_choice.c',
  'keyboard.c',
  'lane.c',
  'lane_layout.c',
  'legato.c',
  'load.c',
  'loop.c',
  'mpe.c',
  'pickup.c',
  'player.c',
  'rack.c',
  'resident.c',
  'residue.c',
  'retuning.c',
  'shape.c',
  'slots.c',
  'stroke.c',
  'touch.c',
  'voice.c',
  'wave.c',
  c_args: dsp_args,
  dependencies: paper_dep,
  link_whole: kernel_libs,
  pic: true,
)

dsp_dep = declare_dependency(dependencies: paper_dep, link_with: dsp_lib)
