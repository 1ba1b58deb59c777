// Properties of the transforms, on seeded random states of every small size.

#include "tests/paper/rig.h"

enum { LONGEST = 40 };

static void assert_same(const double* a, const double* b, size_t count)
{
  for (size_t i = 0; i < count; ++i) {
    assert_near(a[i], b[i], ROUNDING);
  }
}

static void fill_clamped(Rig* rig, CgModel model, Random* random)
{
  rig_init(rig, model);
  fill_random(random, rig->start.now + 1, model.length - 1);
  fill_random(random, rig->start.before + 1, model.length - 1);
}

static void open_inverse_undoes_the_transform(void** unused)
{
  (void)unused;
  Random random = random_seed(10);
  for (size_t nodes = 2; nodes <= LONGEST; ++nodes) {
    double arrays[6][LONGEST];
    const CgWState waves = {arrays[0], arrays[1], nodes};
    CgKState state = {arrays[2], arrays[3], nodes};
    CgWState found = {arrays[4], arrays[5], nodes};
    fill_random(&random, waves.right, nodes);
    fill_random(&random, waves.left, nodes);
    cg_transform_forward(&waves, &state);
    state.before[0] = state.before[nodes - 1] = NAN; // Must not be read
    cg_transform_inverse_open(&state, waves.left, &found);
    assert_same(found.right, waves.right, nodes);
    assert_same(found.left, waves.left, nodes);
  }
}

// Over one period, what reaches the bridge has no constant and no fs/2 term.
static void clamped_inverse_does_not_ring(void** unused)
{
  (void)unused;
  Random random = random_seed(11);
  for (size_t length = 2; length <= LONGEST; ++length) {
    Rig rig;
    double right[MAX_NODES];
    double left[MAX_NODES];
    CgWState waves = {right, left, length + 1};
    fill_clamped(&rig, clamped_model(length), &random);
    cg_transform_inverse_clamped(&rig.start, &waves);
    rig_load(&rig, NULL);
    assert_same(rig.waves.right, right, length + 1);
    assert_same(rig.waves.left, left, length + 1);

    double sum[2] = {0.0, 0.0};
    for (size_t n = 0; n < 2 * length; ++n) {
      sum[n % 2] += rig.waves.right[length];
      rig_step(&rig);
    }
    assert_near(sum[0], 0.0, ROUNDING);
    assert_near(sum[1], 0.0, ROUNDING);
  }
}

// A clamped string is periodic, so running it for whole periods shows its past.
static void default_memory_is_a_clamped_past(void** unused)
{
  (void)unused;
  enum { LENGTH = 5, TAPS = 4 * LENGTH };
  Random random = random_seed(12);
  Rig clamped;
  fill_clamped(&clamped, clamped_model(LENGTH), &random);
  rig_load(&clamped, NULL);
  double past[TAPS];
  for (size_t age = TAPS; age-- > 0;) {
    rig_step(&clamped);
    past[age] = clamped.waves.right[LENGTH];
  }

  const double taps[TAPS] = {[TAPS - 1] = -1.0};
  Rig rig;
  rig_init(&rig, (CgModel){LENGTH, 1.0, taps, TAPS, NULL, 0});
  rig.start = clamped.start;
  for (int given = 0; given < 2; ++given) {
    rig_load(&rig, given ? past : NULL);
    for (size_t age = TAPS - 1; age-- > 0;) {
      rig_step(&rig);
      assert_near(rig_displacement(&rig, LENGTH) - rig.waves.right[LENGTH], -past[age], ROUNDING);
    }
  }
}

static void motion_survives_a_round_trip(void** unused)
{
  (void)unused;
  Random random = random_seed(13);
  for (size_t length = 2; length <= LONGEST; ++length) {
    double motion[2][MAX_NODES] = {0};
    double found[2][MAX_NODES];
    fill_random(&random, motion[0] + 1, length - 1);
    fill_random(&random, motion[1] + 1, length - 1);
    Rig rig;
    rig_init(&rig, clamped_model(length));
    cg_state_from_motion(&rig.start, motion[0], motion[1]);
    cg_state_to_motion(&rig.start, found[0], found[1]);
    assert_same(found[0], motion[0], length + 1);
    assert_same(found[1], motion[1], length + 1);

    // The velocity is the centred difference in time.
    rig_load(&rig, NULL);
    rig_step(&rig);
    for (size_t m = 0; m <= length; ++m) {
      assert_near((rig_displacement(&rig, m) - rig.start.before[m]) / 2, motion[1][m], ROUNDING);
    }
  }
}

static void sweep_and_averaged_velocity_agree(void** unused)
{
  (void)unused;
  Random random = random_seed(14);
  Rig rig;
  fill_clamped(&rig, clamped_model(LONGEST), &random);
  double velocity[LONGEST + 1];
  double sweep[LONGEST + 1] = {0};
  fill_random(&random, velocity, LONGEST + 1);
  for (size_t m = 1; m <= LONGEST; ++m) {
    sweep[m] = sweep[m - 1] + (velocity[m - 1] + velocity[m]) / 2;
  }
  cg_state_from_sweep(&rig.start, sweep);

  double mean[LONGEST + 1];
  cg_average_velocity(velocity, mean, LONGEST + 1);
  cg_state_from_motion(&rig.fdtd.state, rig.start.now, mean);
  assert_same(rig.fdtd.state.before, rig.start.before, LONGEST + 1);
}

// v = -y', so the sweep is -y.
static void shape_with_opposite_slope_goes_to_the_bridge(void** unused)
{
  (void)unused;
  Random random = random_seed(15);
  Rig rig;
  fill_clamped(&rig, clamped_model(LONGEST), &random);
  double sweep[LONGEST + 1];
  for (size_t m = 0; m <= LONGEST; ++m) {
    sweep[m] = -rig.start.now[m];
  }
  const double seed[2] = {0.0, 0.0};
  cg_state_from_sweep(&rig.start, sweep);
  cg_transform_inverse_open(&rig.start, seed, &rig.waves);
  assert_same(rig.waves.right, rig.start.now, LONGEST + 1);
}

int main(void)
{
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(open_inverse_undoes_the_transform),
      cmocka_unit_test(clamped_inverse_does_not_ring),
      cmocka_unit_test(default_memory_is_a_clamped_past),
      cmocka_unit_test(motion_survives_a_round_trip),
      cmocka_unit_test(sweep_and_averaged_velocity_agree),
      cmocka_unit_test(shape_with_opposite_slope_goes_to_the_bridge),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
