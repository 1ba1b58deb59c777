// With no input, no setting makes the energy grow.
//
// Loudness is no measure of energy while the controls move. The mean square of an ideal string's
// bridge force is one, so these tests move the controls in bouts, and between bouts put them back
// to take a reading. The string is as lossless as the controls allow, so that little can hide.
#include "tests/support/improvise.h"

enum { MAX_CONTROLS = 64, BOUTS = 3 };
static const double bout_seconds = 1.0;

typedef struct {
  uint64_t controls; // One bit for each that moves.
  bool bends;
  uint32_t frames; // Between moves.
} Motion;

static Rig* open_lossless(double rate)
{
  Rig* rig = rig_open_ideal(rate);
  assert_at_most((double)host_control_count(rig->host), MAX_CONTROLS);
  rig_set(rig, "bridge", RESISTIVE);
  rig_set(rig, "decay", 60.0);
  rig_set(rig, "decay_track", 1.0);
  rig_set(rig, "gain", -40.0); // Far from the limiter, which would hide growth.
  rig_set(rig, "touch_position", 0.3);
  return rig;
}

static uint64_t bit(Rig* rig, const char* symbol)
{
  size_t index = 0;
  while (host_control_at(rig->host, index) != host_control(rig->host, symbol)) {
    ++index;
  }
  return UINT64_C(1) << index;
}

static void move(Rig* rig, Random* random, Motion motion)
{
  for (size_t i = 0; i < host_control_count(rig->host); ++i) {
    if (motion.controls >> i & 1U) {
      improvise_control(host_control_at(rig->host, i), random);
    }
  }
  if (motion.bends) {
    rig_bend(rig, BEND_DOWN + (int)random_below(random, BEND_UP - BEND_DOWN + 1));
  }
}

/// The level in dB with the junction lifted. The controls are put back afterwards.
static double take_reading(Rig* rig)
{
  const float touch = host_control(rig->host, "touch")->value;
  rig_set(rig, "touch", 0.0);
  rig_bend(rig, 0);
  rig_record(rig, 0.2);
  const double level = decibels(measure_rms(rig_record(rig, 0.4)) + 1e-20);
  rig_set(rig, "touch", touch);
  rig_forget(rig);
  return level;
}

static void run_bout(Rig* rig, Random* random, Motion motion)
{
  float kept[MAX_CONTROLS] = {0};
  for (size_t i = 0; i < host_control_count(rig->host); ++i) {
    kept[i] = host_control_at(rig->host, i)->value;
  }
  for (uint32_t done = 0; done < bout_seconds * rig->rate; done += motion.frames) {
    move(rig, random, motion);
    host_run(rig->host, motion.frames, NULL, NULL, NULL);
  }
  for (size_t i = 0; i < host_control_count(rig->host); ++i) {
    host_control_at(rig->host, i)->value = kept[i];
  }
}

/// The largest rise in dB over the first reading or, for a lone string, over the one before.
static double growth(Rig* rig, Random* random, Motion motion, bool lone)
{
  double reference = take_reading(rig);
  assert_at_least(reference, -140.0);
  double rise = -INFINITY;
  for (int bout = 0; bout < BOUTS; ++bout) {
    run_bout(rig, random, motion);
    const double level = take_reading(rig);
    rise = fmax(rise, isnan(level) ? INFINITY : level - reference);
    reference = lone ? level : reference;
  }
  return rise;
}

// A reading spans no whole number of periods, which makes it this uncertain.
static const double reading_error = 0.2;

static void no_single_control_pumps_a_string(void** state)
{
  (void)state;
  static const char* const symbols[] = {"bend_range", "tuning",         "stiffness",
                                        "touch",      "touch_position", "touch_type"};
  static const uint32_t paces[] = {32, 200, 1500};
  Rig* rig = open_lossless(24000.0);
  Random random = random_seed(1);
  Worst worst = {.what = "growth in a bout, dB", .limit = reading_error};
  for (size_t i = 0; i < COUNT_OF(symbols); ++i) {
    for (size_t trial = 0; trial < TOUCH_TYPE_COUNT * COUNT_OF(paces); ++trial) {
      const int key = 33 + (int)random_below(&random, 48);
      const int type = (int)(trial / COUNT_OF(paces));
      const Motion motion = {bit(rig, symbols[i]), i == 0, paces[trial % COUNT_OF(paces)]};
      rig_set(rig, "touch_type", type);
      rig_set(rig, "touch", 0.0);
      rig_play(rig, key, 127, 0.01);
      rig_set(rig, "touch", type == FINGER ? 0.0 : 0.6); // A finger would absorb the evidence.
      worst_note(&worst, growth(rig, &random, motion, true), "%s every %u frames, key %d, type %d",
                 symbols[i], motion.frames, key, type);
    }
  }
  rig_close(rig);
  assert_worst(&worst);
}

// A string of a few samples has no room for a junction, whose taps then glide together.
static void a_bend_that_crowds_a_junction_out_adds_no_energy(void** state)
{
  (void)state;
  Rig* rig = open_lossless(24000.0);
  Random random = random_seed(1);
  Worst worst = {.what = "growth in a bout, dB", .limit = reading_error};
  rig_set(rig, "touch_position", 0.53);
  for (int key = 103; key <= 108; ++key) {
    for (int type = MASS; type <= SPLICE; ++type) {
      rig_set(rig, "touch_type", type);
      rig_set(rig, "touch", 0.0);
      rig_play(rig, key, 127, 0.01);
      rig_set(rig, "touch", 0.75);
      worst_note(&worst, growth(rig, &random, (Motion){0, true, 1500}, true), "key %d, type %d",
                 key, type);
    }
  }
  rig_close(rig);
  assert_worst(&worst);
}

/// Octaves and a fifth, whose shared partials make the most of any coupling.
static void play_chord(Rig* rig, Random* random)
{
  static const int intervals[] = {0, 12, 19, 24};
  const int root = 24 + (int)random_below(random, 56);
  rig_reset(rig);
  for (size_t i = 0; i < COUNT_OF(intervals); ++i) {
    rig_note_on(rig, root + intervals[i], 127);
  }
}

static void random_moves_never_add_energy(void** state)
{
  (void)state;
  static const double rates[] = {8000.0, 16000.0, 22050.0, 48000.0};
  Worst worst = {.what = "growth since the start, dB", .limit = 1.0};
  for (unsigned seed = 0; seed < 48; ++seed) {
    Rig* rig = open_lossless(rates[seed % COUNT_OF(rates)]);
    Random random = random_seed(seed);
    const uint64_t lossy = bit(rig, "decay") | bit(rig, "decay_track") | bit(rig, "bridge") |
                           bit(rig, "damping") | bit(rig, "voices") | bit(rig, "touch_type");
    Motion motion = {.controls = random_next(&random)};
    motion.controls &= seed % 3 ? ~lossy : UINT64_MAX;
    motion.bends = random_below(&random, 2);
    motion.frames = 16U << random_below(&random, 8);
    rig_set(rig, "strings", 1 + random_below(&random, 3));
    // Beats can hide a course's energy from a reading, so the first is taken in unison.
    rig_set(rig, "detune", 0.0);
    motion.controls |= random_below(&random, 4) ? bit(rig, "detune") : 0;
    rig_set(rig, "touch_type", MASS + random_below(&random, 2));
    play_chord(rig, &random);
    rig_record(rig, 0.01);
    worst_note(&worst, growth(rig, &random, motion, false), "seed %u", seed);
    rig_close(rig);
  }
  assert_worst(&worst);
}

/// An unstable mode may start far below the note, so this listens for long enough to let it out.
static void random_settings_left_alone_die_away(void** state)
{
  (void)state;
  enum { STRETCHES = 5 };
  Worst total = {.what = "last stretch against the first, dB", .limit = -6.0};
  Worst rise = {.what = "last stretch against the quietest, dB", .limit = 3.0};
  for (unsigned seed = 100; seed < 132; ++seed) {
    Rig* rig = open_lossless(seed % 8 ? 8000.0 : 44100.0);
    Random random = random_seed(seed);
    improvise_controls(rig, &random, 0.7);
    rig_set(rig, "exciter", seed % 3 ? HAMMER : PLUCK);
    rig_set(rig, "gain", -24.0);
    rig_set(rig, "decay", 60.0);
    rig_set(rig, "decay_track", 0.0);
    if (seed % 2) {
      rig_set(rig, "bridge", RESISTIVE);
      rig_set(rig, "damping", 0.0);
    }
    play_chord(rig, &random);
    double levels[STRETCHES];
    double quietest = INFINITY;
    for (int i = 0; i < STRETCHES; ++i) {
      levels[i] = decibels(measure_rms(rig_record(rig, 6.0)) + 1e-20);
      quietest = fmin(quietest, levels[i]);
      rig_forget(rig);
    }
    worst_note(&total, levels[STRETCHES - 1] - levels[0], "seed %u", seed);
    worst_note(&rise, levels[STRETCHES - 1] - quietest, "seed %u", seed);
    rig_close(rig);
  }
  assert_worst(&total, &rise);
}

/// The level in dB once any sharpness has gone, with a junction on the string while it went.
static double settled_level(Rig* rig, int key, double tension, double touch)
{
  rig_set(rig, "tension", tension);
  rig_set(rig, "touch", 0.0);
  const Signal start = rig_play(rig, key, 127, MEASURE_PERIODS / key_frequency(key));
  const double sharpness = cents(key_partial(start, key, 1).frequency, key_frequency(key));
  assert_between(sharpness, 10.0 * tension - 0.5, 70.0 * tension + 0.5);
  rig_set(rig, "touch", touch);
  rig_record(rig, 1.0);
  return take_reading(rig);
}

// Tension is read as a note starts, so it is judged against the same note without it.
static void a_sharp_note_gains_nothing_as_it_settles(void** state)
{
  (void)state;
  Rig* rig = open_lossless(24000.0);
  Worst worst = {.what = "level against a note with no tension, dB", .limit = reading_error};
  for (int key = 45; key <= 81; key += 9) {
    for (int type = 0; type < TOUCH_TYPE_COUNT; ++type) {
      const double touch = type == FINGER ? 0.0 : 0.6;
      rig_set(rig, "touch_type", type);
      const double steady = settled_level(rig, key, 0.0, touch);
      worst_note(&worst, settled_level(rig, key, 1.0, touch) - steady, "key %d, type %d", key,
                 type);
    }
  }
  rig_close(rig);
  assert_worst(&worst);
}

int main(void)
{
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(no_single_control_pumps_a_string),
      cmocka_unit_test(a_bend_that_crowds_a_junction_out_adds_no_energy),
      cmocka_unit_test(random_moves_never_add_energy),
      cmocka_unit_test(random_settings_left_alone_die_away),
      cmocka_unit_test(a_sharp_note_gains_nothing_as_it_settles),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
