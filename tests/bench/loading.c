// What it takes to have a piano ready to play: time and memory, beside a sampler's.
#include "tests/bench/footprint.h"
#include "tests/bench/meter.h"
#include "tests/bench/tables.h"
#include "tests/support/require.h"
#include "tests/support/rig.h"

enum { TRIES = 7, MOST_ZONES = 512 };

static void print_opening(const Synth* synth, const char* targets)
{
  const Workload work = {40, 71, 32, .default_sound = true, .preset = "Grand Piano"};
  double times[TRIES];
  double mebibytes = 0.0;
  for (size_t i = 0; i < TRIES; ++i) {
    float out[BENCH_BLOCK];
    const double before = heap_mebibytes();
    const double start = thread_seconds();
    void* instance = synth->open(&work);
    times[i] = thread_seconds() - start;
    synth->pluck(instance);
    synth->render(instance, out, BENCH_BLOCK);
    mebibytes = heap_mebibytes() - before;
    synth->close(instance);
  }
  printf("| %s | %.1f | %.1f | %s |\n", synth->name, 1e3 * median(times, TRIES), mebibytes,
         targets);
}

void print_opening_piano(void)
{
  puts("| Synthesizer | ms | MiB | Target | Aim |\n|---|---|---|---|---|");
  print_opening(&catgut, "26 MiB | 12 MiB");
  print_opening(&fluid, "|");
  print_opening(&fluid_piano_alone, "|");
}

// In a new host each time, which has yet to read the preset's file.
static double time_preset(const char* uri, size_t* bytes)
{
  double times[TRIES];
  for (size_t i = 0; i < TRIES; ++i) {
    Rig* rig = rig_open((HostConfig){0});
    size_t count = 0;
    host_presets(rig->host, &count);
    const double start = thread_seconds();
    assert_ok(host_load_preset(rig->host, uri));
    times[i] = thread_seconds() - start;
    require(host_saved_value(rig->host, RIG_ZONES, bytes));
    rig_close(rig);
  }
  return median(times, TRIES);
}

static void print_largest_preset(void)
{
  Rig* rig = rig_open((HostConfig){0});
  size_t count = 0;
  const HostPreset* presets = host_presets(rig->host, &count);
  const HostPreset* largest = presets;
  size_t most = 0;
  for (size_t i = 0; i < count; ++i) {
    size_t bytes = 0;
    assert_ok(host_load_preset(rig->host, presets[i].uri));
    require(host_saved_value(rig->host, RIG_ZONES, &bytes));
    if (bytes > most) {
      largest = &presets[i];
      most = bytes;
    }
  }
  const double seconds = time_preset(largest->uri, &most);
  printf("| The largest preset, %s | %zu | %.1f |\n", largest->label, most / 1000, 1e3 * seconds);
  rig_close(rig);
}

static void print_most_zones(void)
{
  Rig* rig = rig_open((HostConfig){0});
  CgZone* zones = zones_like_learned(1, MOST_ZONES);
  rig_set_zones(rig, zones, MOST_ZONES);
  free(zones);
  size_t bytes = 0;
  char* turtle = NULL;
  require(host_saved_value(rig->host, RIG_ZONES, &bytes));
  assert_ok(host_save_string(rig->host, &turtle));
  double times[TRIES];
  for (size_t i = 0; i < TRIES; ++i) {
    const double start = thread_seconds();
    assert_ok(host_restore_string(rig->host, turtle));
    times[i] = thread_seconds() - start;
  }
  printf("| A state with %d zones | %zu | %.1f |\n", MOST_ZONES, bytes / 1000,
         1e3 * median(times, TRIES));
  free(turtle);
  rig_close(rig);
}

void print_loading(void)
{
  puts("| Sound | kB of zones | ms |\n|---|---|---|");
  print_largest_preset();
  print_most_zones();
}
