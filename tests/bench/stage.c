// The slowest block that a player could meet, and how the cost grows with zones and events.
#include "tests/bench/piece.h"
#include "tests/bench/tables.h"
#include "tests/support/require.h"

enum { SHOWN = 3, FIRST_PLAYS = 2, PLAYS = 10, USUAL_ZONES = 50 };

static int slowest_first(const void* a, const void* b)
{
  const double difference = ((const Performance*)b)->slowest - ((const Performance*)a)->slowest;
  return (difference > 0.0) - (difference < 0.0);
}

// The slowest are played again, until none of those shown can be there by chance.
static void rank(Rig* rig, Performance* performances, size_t count)
{
  for (size_t i = 0; i < FIRST_PLAYS * count; ++i) {
    perform(rig, &performances[i % count]);
  }
  for (bool is_sure = false; !is_sure;) {
    qsort(performances, count, sizeof *performances, slowest_first);
    is_sure = true;
    for (size_t i = 0; i < SHOWN; ++i) {
      if (performances[i].plays < PLAYS) {
        perform(rig, &performances[i]);
        is_sure = false;
      }
    }
  }
}

static void print_performance(const Performance* performance, const char* rank)
{
  printf("| %s%s", rank, performance->preset);
  if (performance->next_preset) {
    printf(", then %s", performance->next_preset);
  }
  printf(" | %.1f%% | %.1f%% | %s |\n", 100.0 * performance->mean, 100.0 * performance->slowest,
         rank[0] ? "|" : "40% | 15%");
}

static void print_ranked(Rig* rig, Performance* performances, size_t count)
{
  rank(rig, performances, count);
  for (size_t i = 0; i < SHOWN; ++i) {
    print_performance(&performances[i], "");
  }
  print_performance(&performances[count / 2], "The median: ");
}

void print_piece(void)
{
  Rig* rig = rig_open((HostConfig){0});
  size_t count = 0;
  const HostPreset* presets = host_presets(rig->host, &count);
  require(count >= SHOWN);
  Performance* performances = calloc(4 * count, sizeof *performances);
  require(performances);
  puts("| Preset | Mean block | Slowest block | Target | Aim |\n|---|---|---|---|---|");
  for (size_t i = 0; i < count; ++i) {
    performances[i] = (Performance){presets[i].label, .pace = 1};
  }
  print_ranked(rig, performances, count);

  // Every preset is changed to and from the two slowest.
  const char* slowest[] = {performances[0].preset, performances[1].preset};
  for (size_t i = 0; i < 2 * count; ++i) {
    performances[2 * i] = (Performance){slowest[i % 2], presets[i / 2].label, .pace = 1};
    performances[2 * i + 1] = (Performance){presets[i / 2].label, slowest[i % 2], .pace = 1};
  }
  print_ranked(rig, performances, 4 * count);
  free(performances);
  rig_close(rig);
}

static void print_load(Rig* rig, size_t zone_count, int pace)
{
  CgZone* zones = zones_like_learned(1, zone_count);
  rig_set_zones(rig, zones, zone_count);
  free(zones);
  Performance performance = {.pace = pace};
  while (performance.plays < PLAYS) {
    perform(rig, &performance);
  }
  printf("| %zu | %.0f | %.1f%% | %.1f%% |\n", zone_count, performance.events_per_second,
         100.0 * performance.mean, 100.0 * performance.slowest);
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
