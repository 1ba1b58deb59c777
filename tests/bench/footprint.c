#include "tests/bench/footprint.h"
#include "tests/support/improvise.h"
#include "tools/host/internal.h"

#include <malloc.h>
#include <sys/prctl.h>
#include <sys/resource.h>

enum { BLOCK = 512, RANDOM_BLOCKS = 200, SMALLEST_PAGE = 4096 };

double heap_mebibytes(void)
{
  const struct mallinfo2 heap = mallinfo2();
  return (double)(heap.uordblks + heap.hblkhd) / (1024.0 * 1024.0);
}

static long faults_so_far(void)
{
  struct rusage usage;
  getrusage(RUSAGE_SELF, &usage);
  return usage.ru_minflt + usage.ru_majflt;
}

static void touch(void* memory, size_t size)
{
  volatile char* bytes = memory;
  for (size_t i = 0; bytes && i < size + SMALLEST_PAGE - 1; i += SMALLEST_PAGE) {
    const size_t at = i < size ? i : size - 1;
    bytes[at] = bytes[at];
  }
}

static long faults_in_a_block(Host* host, Random* random)
{
  float input[BLOCK];
  for (size_t n = 0; n < BLOCK; ++n) {
    input[n] = (float)random_uniform(random, -0.5, 0.5);
  }
  // The host's buffers are not the plugin's to answer for.
  touch(host, sizeof *host);
  touch(host->events, malloc_usable_size(host->events));
  touch(host->notify, host->notify_capacity);

  const long before = faults_so_far();
  host_process(host, BLOCK, input, NULL, NULL);
  const long faults = faults_so_far() - before;
  host_work(host);
  return faults;
}

static long faults_in_a_performance(Rig* rig)
{
  Random random = random_seed(1);
  long faults = 0;
  size_t count = 0;
  const HostPreset* presets = host_presets(rig->host, &count);
  for (size_t i = 0; i < count; ++i) {
    assert_ok(host_load_preset(rig->host, presets[i].uri));
    rig_set(rig, "voices", 128);
    for (int key = 0; key < 128; ++key) {
      rig_note_on(rig, key, 100);
    }
    faults += faults_in_a_block(rig->host, &random);
    rig_bend(rig, i % 2 ? BEND_UP : BEND_DOWN);
    faults += faults_in_a_block(rig->host, &random);
  }
  for (int block = 0; block < RANDOM_BLOCKS; ++block) {
    improvise_controls(rig, &random, 0.2);
    improvise_events(rig, &random, BLOCK, 20);
    faults += faults_in_a_block(rig->host, &random);
  }
  return faults;
}

Footprint measure_footprint(const char* uri)
{
  // Huge pages, and freed memory that is used again, would both hide a first touch.
  prctl(PR_SET_THP_DISABLE, 1, 0, 0, 0);
  Rig* first = rig_open((HostConfig){.uri = uri});
  Footprint footprint = {.first_faults = faults_in_a_performance(first)};
  malloc_trim(0);
  const double before = heap_mebibytes();
  Rig* second = rig_open((HostConfig){.uri = uri});
  footprint.mebibytes = heap_mebibytes() - before;
  footprint.own_faults = faults_in_a_performance(second);
  rig_close(second);
  rig_close(first);
  prctl(PR_SET_THP_DISABLE, 0, 0, 0, 0);
  return footprint;
}
