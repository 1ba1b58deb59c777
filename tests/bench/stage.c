// The slowest block that a player could meet, and how the cost grows with zones and events.
#include "tests/bench/piece.h"
#include "tests/bench/tables.h"
#include "tests/support/require.h"

enum { MOST_PRESETS = 128, SHOWN = 3, REPLAYED = 6, PLAYS = 5, QUICK_PLAYS = 2, USUAL_ZONES = 50 };

typedef struct {
  Performance performance;
  PieceCost cost;
} Result;

static int slowest_first(const void* a, const void* b)
{
  const double difference = ((const Result*)b)->cost.slowest - ((const Result*)a)->cost.slowest;
  return (difference > 0.0) - (difference < 0.0);
}

// The slowest few are played more often, as they may have been slow by chance.
static void rank(Rig* rig, Result* results, size_t count)
{
  for (size_t i = 0; i < count; ++i) {
    results[i].cost = time_piece(rig, results[i].performance, QUICK_PLAYS);
  }
  qsort(results, count, sizeof *results, slowest_first);
  for (size_t i = 0; i < REPLAYED; ++i) {
    results[i].cost = time_piece(rig, results[i].performance, PLAYS);
  }
  qsort(results, count, sizeof *results, slowest_first);
}

static void print_result(const Result* result, const char* rank)
{
  const Performance* performance = &result->performance;
  printf("| %s%s", rank, performance->preset);
  if (performance->next_preset) {
    printf(", then %s", performance->next_preset);
  }
  printf(" | %.1f%% | %.1f%% |\n", 100.0 * result->cost.mean, 100.0 * result->cost.slowest);
}

static void print_ranked(Rig* rig, Result* results, size_t count)
{
  rank(rig, results, count);
  for (size_t i = 0; i < SHOWN; ++i) {
    print_result(&results[i], "");
  }
  print_result(&results[count / 2], "The median: ");
}

void print_piece(void)
{
  Rig* rig = rig_open((HostConfig){0});
  size_t count = 0;
  const HostPreset* presets = host_presets(rig->host, &count);
  require(count >= REPLAYED && count <= MOST_PRESETS);
  puts("| Preset | Mean block | Slowest block |\n|---|---|---|");

  static Result results[2 * MOST_PRESETS];
  for (size_t i = 0; i < count; ++i) {
    results[i].performance = (Performance){presets[i].label, NULL, 1};
  }
  print_ranked(rig, results, count);

  // Every preset is changed to and from the slowest.
  const char* slowest = results[0].performance.preset;
  for (size_t i = 0; i < count; ++i) {
    results[2 * i].performance = (Performance){slowest, presets[i].label, 1};
    results[2 * i + 1].performance = (Performance){presets[i].label, slowest, 1};
  }
  print_ranked(rig, results, 2 * count);
  rig_close(rig);
}

static void print_load(Rig* rig, size_t zone_count, int pace)
{
  CgZone* zones = zones_like_learned(1, zone_count);
  rig_set_zones(rig, zones, zone_count);
  free(zones);
  const PieceCost cost = time_piece(rig, (Performance){.pace = pace}, PLAYS);
  printf("| %zu | %.0f | %.1f%% | %.1f%% |\n", zone_count, cost.events_per_second,
         100.0 * cost.mean, 100.0 * cost.slowest);
}

void print_tenfold(void)
{
  Rig* rig = rig_open((HostConfig){0});
  assert_ok(host_load_preset(rig->host, "Grand Piano"));
  puts("| Zones | Events a second | Mean block | Slowest block |\n|---|---|---|---|");
  print_load(rig, USUAL_ZONES, 1);
  print_load(rig, (size_t)10 * USUAL_ZONES, 1);
  print_load(rig, USUAL_ZONES, 10);
  rig_close(rig);
}
