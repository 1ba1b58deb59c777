// The ideal string's spectrum against its Fourier series.
#include "tests/support/rig.h"

enum { PARTIALS = 10, PULSE_POINTS = 1001 };

typedef struct {
  Worst level;
  Worst null;
} Errors;

static const Errors no_errors = {{.what = "partials' level error, dB", .limit = 1.0},
                                 {.what = "nulls against the fundamental, dB", .limit = -40.0}};

/// The strongest level near a frequency: a short string's high partials are not quite harmonic.
static double level_around(Signal note, double frequency, double spacing)
{
  double level = 0.0;
  for (int step = -3; step <= 3; ++step) {
    const Signal start = signal_slice(note, 0.0, 12.0 / spacing);
    level = fmax(level, measure_level(start, frequency + 0.08 * step * spacing));
  }
  return level;
}

/// A strike's null is two pulses that cancel, and a lossy bridge filters one a trip before the
/// other. So the paper's own string leaves up to half that trip's loss: at key 69, more than
/// -40 dB. Returns by how many dB. From key 72 up the voice loads exact modes, and leaves none.
static double fill_by_the_bridge(Rig* rig, int key, int k)
{
  const double bridge = host_control(rig->host, "bridge")->value;
  if (key >= 72 || bridge == RESISTIVE || host_control(rig->host, "exciter")->value != STRIKE) {
    return 0.0;
  }
  const double h = 1.0 - host_control(rig->host, "brightness")->value;
  const double position = host_control(rig->host, "position")->value;
  const double omega = 2.0 * MEASURE_PI * k * key_frequency(key) / 48000.0;
  const double kept = bridge == THREE_TAP ? (1.0 + h * cos(omega)) / (1.0 + h) : cos(omega / 2.0);
  return fmax(0.0, decibels(-log(kept) / 2.0 / sin(MEASURE_PI * position)) + 40.0);
}

static void compare_key(Rig* rig, int key, const double* series, const char* name, Errors* errors)
{
  const double f = key_frequency(key);
  const double bridge = host_control(rig->host, "bridge")->value;
  const Signal note = rig_play_periods(rig, key);
  const double first = key_partial(note, key, 1).amplitude;
  for (int k = 2; k <= PARTIALS && k * f < 0.45 * rig->rate; ++k) {
    const double wanted = fabs(series[k - 1] / series[0]);
    const bool is_null = wanted < 1e-6;
    const double figure =
        is_null ? decibels(level_around(note, k * f, f) / first) - fill_by_the_bridge(rig, key, k)
                : fabs(decibels(key_partial(note, key, k).amplitude / first / wanted));
    worst_note(is_null ? &errors->null : &errors->level, figure,
               "%s, partial %d of key %d, bridge %g, %g Hz", name, k, key, bridge, rig->rate);
  }
  rig_forget(rig);
}

/// Every short string and a few long ones, on each bridge.
static void compare_keys(Rig* rig, const double* series, const char* name, Errors* errors)
{
  for (int bridge = 0; bridge < BRIDGE_COUNT; ++bridge) {
    rig_set(rig, "bridge", bridge);
    for (int key = 21; key <= 108; key += key < 81 ? 12 : 1) {
      compare_key(rig, key, series, name, errors);
    }
  }
}

static void assert_point_series(int exciter)
{
  static const struct {
    const char* name;
    double position;
    double rate;
  } cases[] = {{"at 1/5", 0.2, 48000.0},   {"at 1/2", 0.5, 48000.0},     {"at 0.02", 0.02, 48000.0},
               {"at 0.87", 0.87, 48000.0}, {"at 1/3", 1.0 / 3, 44100.0}, {"at 1/4", 0.25, 96000.0}};
  Errors errors = no_errors;
  for (size_t i = 0; i < COUNT_OF(cases); ++i) {
    double series[PARTIALS];
    for (int k = 1; k <= PARTIALS; ++k) {
      series[k - 1] = sin(k * MEASURE_PI * cases[i].position) / (exciter == PLUCK ? k : 1);
    }
    Rig* rig = rig_open_ideal(cases[i].rate);
    rig_set(rig, "exciter", exciter);
    rig_set(rig, "position", cases[i].position);
    compare_keys(rig, series, cases[i].name, &errors);
    rig_close(rig);
  }
  assert_worst(&errors.level, &errors.null);
}

static void a_pluck_has_its_fourier_series(void** state)
{
  (void)state;
  assert_point_series(PLUCK);
}

static void a_strike_has_its_fourier_series(void** state)
{
  (void)state;
  assert_point_series(STRIKE);
}

static void drawn_modes_have_their_fourier_series(void** state)
{
  static const struct {
    const char* name;
    double displacement[PARTIALS];
    double velocity[PARTIALS];
  } cases[] = {
      {"displaced", {1, -0.5, 0, 0.3, 0.1, 0, -0.2, 0.05, 0, 0.1}, {0}},
      {"moving", {0}, {1, 0, 0.7, -1, 0, 0.2, 0.5, 0, -0.4, 1}},
      {"both",
       {0.3, 0, 0.1, 0, 0.05, 0, 0, 0.02, 0, 0.01},
       {0, 1, -1, 0, 0.5, 0.3, 0, 0, 0.6, 0.2}},
  };
  Rig* rig = *state;
  Errors errors = no_errors;
  rig_set(rig, "exciter", DRAWN);
  for (size_t i = 0; i < COUNT_OF(cases); ++i) {
    // Mode k is y·cos kπt + v·sin(kπt)/kπ, and the force on the bridge is its slope there.
    double series[PARTIALS];
    for (int k = 1; k <= PARTIALS; ++k) {
      series[k - 1] =
          hypot(k * MEASURE_PI * cases[i].displacement[k - 1], cases[i].velocity[k - 1]);
    }
    rig_draw_modes(rig, RIG_DISPLACEMENT, cases[i].displacement, PARTIALS);
    rig_draw_modes(rig, RIG_VELOCITY, cases[i].velocity, PARTIALS);
    compare_keys(rig, series, cases[i].name, &errors);
  }
  assert_worst(&errors.level, &errors.null);
}

static void the_magnetic_pickup_hears_velocity_at_its_position(void** state)
{
  Rig* rig = *state;
  Errors errors = no_errors;
  double series[PARTIALS];
  for (int k = 1; k <= PARTIALS; ++k) {
    series[k - 1] = sin(k * MEASURE_PI * 0.13) * sin(k * MEASURE_PI * 0.25) / k;
  }
  rig_set(rig, "position", 0.13);
  rig_set(rig, "pickup", 1);
  rig_set(rig, "pickup_position", 0.25);
  for (int key = 28; key <= 64; key += 3) {
    compare_key(rig, key, series, "magnetic", &errors);
  }
  assert_worst(&errors.level, &errors.null);
}

/// A bump a quarter of the way from the bridge, moving to the bridge (1) or to the nut (−1).
static void draw_pulse(Rig* rig, int direction)
{
  const double width = 0.04;
  float displacement[PULSE_POINTS];
  float velocity[PULSE_POINTS];
  for (int i = 0; i < PULSE_POINTS; ++i) {
    const double u = ((double)i / (PULSE_POINTS - 1) - 0.75) / width;
    displacement[i] = (float)exp(-u * u);
    velocity[i] = (float)(direction * 2.0 * u / width * exp(-u * u));
  }
  rig_set(rig, "exciter", DRAWN);
  rig_draw(rig, RIG_DISPLACEMENT, displacement, PULSE_POINTS);
  rig_draw(rig, RIG_VELOCITY, velocity, PULSE_POINTS);
}

static void a_one_way_pulse_goes_one_way(void** state)
{
  Rig* rig = *state;
  Worst worst = {.what = "wave going the wrong way, dB", .limit = -40.0};
  for (int direction = -1; direction <= 1; direction += 2) {
    draw_pulse(rig, direction);
    for (int key = 24; key <= 60; key += 6) {
      // The bridge hears it after 1/8 of a period, or after 7/8 by way of the nut.
      const double period = 1.0 / key_frequency(key);
      const Signal note = rig_play(rig, key, 127, period);
      const double early = measure_rms(signal_slice(note, 0.0, period / 2.0));
      const double late = measure_rms(signal_slice(note, period / 2.0, period));
      worst_note(&worst, direction * decibels(late / early), "direction %d, key %d", direction,
                 key);
    }
  }
  assert_worst(&worst);
}

static void neither_dc_nor_half_the_rate_rings(void** state)
{
  Rig* rig = *state;
  Worst dc = {.what = "DC against the note's rms, dB", .limit = -60.0};
  Worst nyquist = {.what = "fs/2 against the note's rms, dB", .limit = -60.0};
  // A lopsided drawing with net momentum and ends that must be clamped.
  rig_draw(rig, RIG_DISPLACEMENT, (const float[]){1, 1, -1, 1, 0.5F}, 5);
  rig_draw(rig, RIG_VELOCITY, (const float[]){3, 3, 3, 3, 3, 3, 3}, 7);
  for (int i = 0; i < BRIDGE_COUNT * (DRAWN + 1); ++i) {
    const int bridge = i % BRIDGE_COUNT;
    const int exciter = i / BRIDGE_COUNT;
    rig_set(rig, "bridge", bridge);
    rig_set(rig, "exciter", exciter);
    for (int key = 33; key <= 108; ++key) {
      const Signal note = rig_play(rig, key, 127, 2 * MEASURE_PERIODS / key_frequency(key));
      const double scale = 0.5 / measure_rms(note);
      worst_note(&dc, decibels(scale * measure_level(note, 0.0)), "key %d, bridge %d, exciter %d",
                 key, bridge, exciter);
      worst_note(&nyquist, decibels(scale * measure_level(note, rig->rate / 2.0)),
                 "key %d, bridge %d, exciter %d", key, bridge, exciter);
      rig_forget(rig);
    }
  }
  assert_worst(&dc, &nyquist);
}

int main(void)
{
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(a_pluck_has_its_fourier_series),
      cmocka_unit_test(a_strike_has_its_fourier_series),
      rig_test(drawn_modes_have_their_fourier_series),
      rig_test(the_magnetic_pickup_hears_velocity_at_its_position),
      rig_test(a_one_way_pulse_goes_one_way),
      rig_test(neither_dc_nor_half_the_rate_rings),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
