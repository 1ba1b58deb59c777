bare_host_dep = declare_dependency(
  dependencies: [cc.find_library('dl', required: false), lv2_dep, m_dep],
  include_directories: root_include,
  link_with: static_library(
    'bare_host',
    files('bare_host.c', 'bare_host_features.c', 'bare_host_state.c'),
    controls_source,
    host_feature_sources,
    c_args: bundle_arg,
    dependencies: lv2_dep,
    include_directories: root_include,
  ),
)

test(
  'worker_queue',
  executable('test_worker_queue', 'test_worker_queue.c', dependencies: [bare_host_dep, measure_dep]),
  suite: 'stress',
)

test_threads = executable(
  'test_threads',
  'test_threads.c',
  dependencies: [dependency('threads'), measure_dep, bare_host_dep, zones_dep],
)
test('threads', test_threads, depends: bundle_targets, suite: 'stress', timeout: 300)

# All that a ThreadSanitizer build needs.
alias_target('threads', test_threads, bundle_targets)

test(
  'full_notify',
  executable('test_full_notify', 'test_full_notify.c', dependencies: rig_dep),
  depends: bundle_targets,
  suite: 'stress',
  timeout: 120,
)

# It asks glibc about the heap, which a sanitizer replaces. Freed blocks that glibc caches would
# count as in use.
if cc.has_function('mallinfo2')
  test(
    'soak',
    executable('test_soak', 'test_soak.c', 'soak_editor.c', dependencies: [messages_dep, rig_dep]),
    depends: bundle_targets,
    env: {'GLIBC_TUNABLES': 'glibc.malloc.tcache_count=0'},
    suite: ['stress', 'unsanitized'],
    timeout: 300,
  )
endif
