# Whatever links audio_dep is left out of the build when one of these is missing.
mpg123_dep = dependency('libmpg123', required: get_option('tools'), disabler: true)
samplerate_dep = dependency('samplerate', required: get_option('tools'), disabler: true)
sndfile_dep = dependency('sndfile', required: get_option('tools'), disabler: true)

audio_dep = declare_dependency(
  include_directories: root_include,
  link_with: static_library(
    'audio',
    files('decoder.c', 'error.c', 'formats.c', 'reader.c'),
    c_args: strict_args,
    dependencies: [dependency('threads'), mpg123_dep, samplerate_dep, sndfile_dep],
    include_directories: root_include,
  ),
)
