// The block in which 32 low notes start.
#include "tests/bench/meter.h"
#include "tests/bench/tables.h"
#include "tests/support/require.h"
#include "tests/support/rig.h"

enum { BLOCK = 64, TRIES = 31, PRESETS_SHOWN = 3, MOST_PRESETS = 128 };

typedef struct {
  const char* name;
  double median; // Seconds
  double slowest;
} Timing;

static double time_block(Rig* rig)
{
  static float left[BLOCK];
  static float right[BLOCK];
  for (int key = 21; key <= 52; ++key) {
    rig_note_on(rig, key, 100);
  }
  const double start = thread_seconds();
  host_process(rig->host, BLOCK, NULL, left, right);
  const double elapsed = thread_seconds() - start;
  require(measure_peak(rig_record(rig, 0.05)) > 0.0);
  return elapsed;
}

static Timing summary(const char* name, double times[TRIES])
{
  const double middle = median(times, TRIES);
  return (Timing){name, middle, times[TRIES - 1]};
}

// `send` may be null, or queues something more for the same block.
static Timing time_from_silence(Rig* rig, const char* name, void (*send)(Rig*))
{
  double times[TRIES];
  rig_set(rig, "voices", 32);
  for (size_t i = 0; i < TRIES; ++i) {
    rig_reset(rig);
    rig_record(rig, 0.1);
    if (send) {
      send(rig);
    }
    times[i] = time_block(rig);
    rig_forget(rig);
  }
  return summary(name, times);
}

static void print_timing(Timing timing)
{
  const double percent = 100.0 * BENCH_RATE / BLOCK;
  printf("| %s | %.0f | %.1f%% | %.1f%% |\n", timing.name, 1e6 * timing.median,
         percent * timing.median, percent * timing.slowest);
}

static void time_default_sound(void)
{
  double first[TRIES];
  for (size_t i = 0; i < TRIES; ++i) {
    Rig* rig = rig_open((HostConfig){.rate = BENCH_RATE});
    first[i] = time_block(rig);
    if (i + 1 == TRIES) {
      print_timing(time_from_silence(rig, "The default sound", NULL));
    }
    rig_close(rig);
  }
  print_timing(summary("The same, in an instance's first `run()`", first));
}

static int slowest_first(const void* a, const void* b)
{
  const double difference = ((const Timing*)b)->median - ((const Timing*)a)->median;
  return (difference > 0.0) - (difference < 0.0);
}

static void time_presets(void)
{
  Rig* rig = rig_open((HostConfig){.rate = BENCH_RATE});
  size_t count = 0;
  const HostPreset* presets = host_presets(rig->host, &count);
  require(count >= PRESETS_SHOWN && count <= MOST_PRESETS);
  Timing timings[MOST_PRESETS];
  for (size_t i = 0; i < count; ++i) {
    assert_ok(host_load_preset(rig->host, presets[i].uri));
    timings[i] = time_from_silence(rig, presets[i].label, NULL);
  }
  qsort(timings, count, sizeof *timings, slowest_first);
  for (size_t i = 0; i < PRESETS_SHOWN; ++i) {
    print_timing(timings[i]);
  }
  timings[count / 2].name = "The median preset";
  print_timing(timings[count / 2]);
  rig_close(rig);
}

static void draw_noise(Rig* rig)
{
  static Random random = {1};
  float points[RIG_MAX_POINTS];
  for (int curve = 0; curve < 2; ++curve) {
    for (size_t i = 0; i < RIG_MAX_POINTS; ++i) {
      points[i] = (float)random_uniform(&random, -1.0, 1.0);
    }
    rig_draw(rig, curve ? RIG_VELOCITY : RIG_DISPLACEMENT, points, RIG_MAX_POINTS);
  }
}

static void time_drawing(void)
{
  Rig* rig = rig_open((HostConfig){.rate = BENCH_RATE});
  rig_set(rig, "exciter", DRAWN);
  rig_set(rig, "strings", 3);
  draw_noise(rig);
  print_timing(time_from_silence(rig, "4,096 points of noise on three stiff strings", NULL));
  print_timing(time_from_silence(rig, "The same, arriving in that block", draw_noise));
  rig_close(rig);
}

static void time_fullest_zones(void)
{
  static CgZone zones[4];
  Random random = random_seed(1);
  for (unsigned i = 0; i < COUNT_OF(zones); ++i) {
    zones[i] = zone_like_learned(&random, i / 2 ? 70 : 10, i % 2 ? 120 : 40, CG_ZONE_MODES);
    zones[i].strings[2] = zones[i].strings[1];
    zones[i].string_count = 3;
  }
  Rig* rig = rig_open((HostConfig){.rate = BENCH_RATE});
  rig_set(rig, "exciter", DRAWN);
  rig_set(rig, "noise", 1);
  rig_set(rig, "stiffness", 2);
  rig_set_zones(rig, zones, COUNT_OF(zones));
  print_timing(time_from_silence(rig, "Between four zones of three strings and 256 modes", NULL));
  rig_close(rig);
}

void print_chord(void)
{
  puts("| Sound | Median, µs | Of the block's 1.33 ms | Slowest of 31 |\n|---|---|---|---|");
  time_default_sound();
  time_presets();
  time_drawing();
  time_fullest_zones();
}
