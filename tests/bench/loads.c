// Catgut alone, at its busiest and its idlest.
#include "tests/bench/footprint.h"
#include "tests/bench/meter.h"
#include "tests/bench/tables.h"
#include "tests/support/require.h"
#include "tests/support/rig.h"

enum { HEAVIEST_SHOWN = 3, IDLE_SECONDS = 100 };

static double percent_of_core(const Entry* entry)
{
  return 1e-7 * entry->cost * BENCH_RATE * entry->workload->voices;
}

static int costliest_first(const void* a, const void* b)
{
  const double difference = ((const Entry*)b)->cost - ((const Entry*)a)->cost;
  return (difference > 0.0) - (difference < 0.0);
}

void print_heavy(void)
{
  // A string that has died costs nothing, so none may.
  static const Setting ringing[] = {{"decay", 60.0F}, {"decay_track", 0.0F}, {0}};
  Rig* rig = rig_open((HostConfig){0});
  size_t count = 0;
  const HostPreset* presets = host_presets(rig->host, &count);
  require(count >= HEAVIEST_SHOWN);
  Workload* works = calloc(count, sizeof *works);
  Entry* entries = calloc(count, sizeof *entries);
  require(works && entries);
  for (size_t i = 0; i < count; ++i) {
    works[i] = (Workload){21, 108, 128, 0.0, true, presets[i].label, ringing, true};
    entries[i] = (Entry){&catgut, &works[i], 0};
  }
  race(entries, count, 1, 1);
  qsort(entries, count, sizeof *entries, costliest_first);
  race(entries, HEAVIEST_SHOWN, 2, 2);
  qsort(entries, HEAVIEST_SHOWN, sizeof *entries, costliest_first);

  puts("| Preset | Of a core | Target | Aim |\n|---|---|---|---|");
  for (size_t i = 0; i < HEAVIEST_SHOWN; ++i) {
    printf("| %s | %.1f%% | 25%% | 10%% |\n", entries[i].workload->preset,
           percent_of_core(&entries[i]));
  }
  printf("| The median of all %zu | %.1f%% | | |\n", count, percent_of_core(&entries[count / 2]));
  free(entries);
  free(works);
  rig_close(rig);
}

void print_idle(void)
{
  Rig* rig = rig_open((HostConfig){.rate = BENCH_RATE});
  rig_play(rig, 57, 100, 0.5);
  rig_note_off(rig, 57);
  require(measure_peak(signal_slice(rig_record(rig, 10.0), 9.0, 10.0)) == 0.0);
  const double start = thread_seconds();
  for (int block = 0; block < IDLE_SECONDS * BENCH_RATE / BENCH_BLOCK; ++block) {
    host_run(rig->host, BENCH_BLOCK, NULL, NULL, NULL);
  }
  const double share = (thread_seconds() - start) / IDLE_SECONDS;
  puts("| State | Of a core | Target |\n|---|---|---|");
  printf("| After a note has died | %.4f%% | 0.05%% |\n", 100.0 * share);
  rig_close(rig);
}

static void print_scaling_of(const char* sound, bool default_sound)
{
  enum { FEW, MANY, MIDDLE, LOW, HIGH, CASES };
  Workload works[CASES] = {{40, 71, .voices = 12},
                           {40, 71, .voices = 128},
                           {40, 71, .voices = 32},
                           {21, 52, .voices = 32},
                           {77, 108, .voices = 32}};
  Entry entries[CASES];
  for (size_t i = 0; i < CASES; ++i) {
    works[i].default_sound = default_sound;
    entries[i] = (Entry){&catgut, &works[i], 0};
  }
  race(entries, CASES, 5, 3);
  static const struct {
    const char* name;
    int measured;
    int base;
  } rows[] = {{"128 voices against 12", MANY, FEW},
              {"Keys 21 to 52 against 40 to 71", LOW, MIDDLE},
              {"Keys 77 to 108 against 40 to 71", HIGH, MIDDLE}};
  for (size_t i = 0; i < COUNT_OF(rows); ++i) {
    const double cost = entries[rows[i].measured].cost;
    const double base = entries[rows[i].base].cost;
    printf("| %s | %s | %.3f against %.3f | %.2f× | 2× | 1.2× |\n", sound, rows[i].name, cost, base,
           cost / base);
  }
}

void print_scaling(void)
{
  puts("| Sound | Case | ns per voice-sample | Ratio | Target | Aim |\n|---|---|---|---|---|---|");
  print_scaling_of("Ideal", false);
  print_scaling_of("Default", true);
}

static void print_footprint(const char* name, const char* uri)
{
  const Footprint footprint = measure_footprint(uri);
  printf("| %s | %.1f | %d | %ld | %ld |\n", name, footprint.mebibytes, FOOTPRINT_LIMIT,
         footprint.own_faults, footprint.first_faults);
}

void print_memory(void)
{
  puts("| Plugin | MiB | Target | Page faults in `run()`: own memory | Newly loaded library |");
  puts("|---|---|---|---|---|");
  print_footprint("Instrument", RIG_STRING);
  print_footprint("Resonator", RIG_RESONATOR);
}
