# Only the build that options.sh describes has fuzzers.
if not ' '.join(get_option('c_args')).contains('fuzzer-no-link')
  subdir_done()
endif

fuzz_dep = declare_dependency(
  include_directories: root_include,
  link_args: '-fsanitize=fuzzer',
  sources: files('fuzz.c'),
  # libFuzzer finds the entry points by name.
  compile_args: '-fvisibility=default',
)

samples_dep = declare_dependency(dependencies: [bare_host_dep, zones_dep], sources: files('reuse.c', 'samples.c'))

# The name, the inputs to try in a test run, and what else each target needs.
fuzz_targets = [
  ['events', 3000, [messages_dep, samples_dep]],
  ['midi_file', 50000, [midi_dep, tools_rig_dep]],
  ['scala', 20000, [samples_dep, tuning_dep]],
  ['state', 2000, [samples_dep]],
  ['zones', 600, [samples_dep]],
]

fuzzers = []
foreach row : fuzz_targets
  name = 'fuzz_' + row[0]
  fuzzer = executable(name, name + '.c', dependencies: [fuzz_dep, row[2]])
  fuzzers += fuzzer
  test(
    row[0],
    find_program('fuzz-one'),
    args: [fuzzer, meson.current_build_dir() / row[0], '-seed=1', '-runs=@0@'.format(row[1])],
    depends: bundle_targets,
    suite: 'fuzz',
    timeout: 120,
  )
endforeach
alias_target('fuzzers', fuzzers, bundle_targets)
