// From seeded random states, the FDTD scheme and the waveguide agree to rounding.

#include "tests/paper/rig.h"

enum { STEPS = 10000, LONG_TAPS = 40 };

typedef enum { NO_INPUT, DISPLACEMENT, ONE_WAY, VELOCITY, INPUT_KINDS } Input;

// Relative to the largest displacement so far.
static const double tolerance = 1e-11;

static void drive(Rig* rig, Random* random, Input input)
{
  const size_t node = 1 + random_below(random, (uint32_t)rig->fdtd.model.length - 1);
  const double amount = random_uniform(random, -1.0, 1.0);
  if (input == DISPLACEMENT) {
    rig_add_waves(rig, node, amount, amount);
  } else if (input == ONE_WAY) {
    rig_add_waves(rig, node, fmax(amount, 0.0), fmin(amount, 0.0));
  } else if (input == VELOCITY) {
    rig_add_velocity(rig, node, amount);
  }
}

static void assert_agreement(CgModel model, Input input, Random* random)
{
  Rig rig;
  rig_init(&rig, model);
  rig_load_random(&rig, random);
  if (random_below(random, 2)) {
    rig_load(&rig, NULL);
  }
  double peak = 0.0;
  for (int step = 0; step <= STEPS; ++step) {
    drive(&rig, random, input);
    for (size_t m = 0; m <= model.length; ++m) {
      peak = fmax(peak, fabs(rig.fdtd.state.now[m]));
    }
    assert_near(rig_disagreement(&rig) / peak, 0.0, tolerance);
    rig_step(&rig);
  }
  assert_true(peak > 0.1 && peak < 1e4); // Neither silent nor growing without bound
}

static void assert_agreement_for_each_input(CgModel model, Random* random)
{
  const double gains[] = {1.0, 0.999};
  for (size_t i = 0; i < COUNT(gains); ++i) {
    model.gain = gains[i];
    for (Input input = NO_INPUT; input < INPUT_KINDS; ++input) {
      assert_agreement(model, input, random);
    }
  }
}

static void fill_passive(Random* random, double* taps, size_t count)
{
  fill_random(random, taps, count);
  const double peak = cg_termination_peak_gain(taps, count);
  for (size_t i = 0; i < count; ++i) {
    taps[i] /= peak;
  }
}

static void each_bridge(void** unused)
{
  (void)unused;
  Random random = random_seed(1);
  struct {
    size_t count;
    double taps[LONG_TAPS];
  } bridges[] = {
      {LONG_TAPS, {0}}, // Random, and longer than the string's round trip
      {1, {-1.0}},
      {1, {-0.99}},
      {1, {0.0}},
      {1, {1.0}},
      {2, {-0.5, -0.5}},
      {3, {-0.5, 0.0, -0.5}},
      {3, {-0.225, -0.5, -0.225}},
  };
  fill_passive(&random, bridges[0].taps, LONG_TAPS);
  for (size_t i = 0; i < COUNT(bridges); ++i) {
    const CgModel model = {8 + i, 1.0, bridges[i].taps, bridges[i].count, NULL, 0};
    assert_agreement_for_each_input(model, &random);
  }
}

static void each_junction(void** unused)
{
  (void)unused;
  Random random = random_seed(2);
  const CgModelJunction junctions[] = {
      {1, 0.5, -0.5},   // A step in density, beside the nut
      {4, -0.1, -0.1},  // A finger
      {5, -0.5, -0.5},  // One that forgets its past, adjacent so that the subgrids couple
      {10, -0.6, 0.25}, // Both kinds at once, beside the bridge
  };
  CgModel model = clamped_model(11);
  model.junction_count = 1;
  for (size_t i = 0; i < COUNT(junctions); ++i) {
    model.junctions = &junctions[i];
    assert_agreement_for_each_input(model, &random);
  }
  const double taps[] = {-0.2, -0.5, -0.2};
  model = (CgModel){11, 1.0, taps, COUNT(taps), junctions, COUNT(junctions)};
  assert_agreement_for_each_input(model, &random);
}

// Lengths from the shortest up, with enough loss that the waveguide rescales its rails.
static void random_strings(void** unused)
{
  (void)unused;
  Random random = random_seed(3);
  for (size_t trial = 0; trial < 16; ++trial) {
    const size_t length = 2 + trial * trial / 4;
    double taps[5];
    const size_t tap_count = 1 + random_below(&random, COUNT(taps));
    fill_passive(&random, taps, tap_count);
    const double k = random_uniform(&random, -0.8, 0.8);
    const CgModelJunction junction = {1 + random_below(&random, (uint32_t)length - 1), k,
                                      random_uniform(&random, -0.9, -k)};
    const CgModel model = {length, random_uniform(&random, 0.5, 0.95), taps, tap_count, &junction,
                           1};
    assert_agreement(model, trial % 2 ? VELOCITY : ONE_WAY, &random);
  }
}

static void loading_forgets_earlier_inputs(void** unused)
{
  (void)unused;
  const CgModelJunction junction = {3, -0.2, -0.2};
  CgModel model = clamped_model(8);
  model.junctions = &junction;
  model.junction_count = 1;
  Rig rig;
  rig_init(&rig, model);
  rig_add_velocity(&rig, 5, 1.0);
  rig_step(&rig);
  rig_add_velocity(&rig, 3, 1.0);
  rig_load(&rig, NULL);
  rig_step(&rig);
  for (size_t m = 0; m <= model.length; ++m) {
    assert_near(rig_displacement(&rig, m), 0.0, 0.0);
  }
}

int main(void)
{
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(each_bridge),
      cmocka_unit_test(each_junction),
      cmocka_unit_test(random_strings),
      cmocka_unit_test(loading_forgets_earlier_inputs),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
