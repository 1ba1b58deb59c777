// The paper's worked examples, on a string so long that nothing reaches its ends.

#include "tests/paper/rig.h"

enum { LENGTH = 60, MID = 30, COLUMNS = 11 };

// One of the paper's tables: y+, y- and their sum.
typedef double Table[3][COLUMNS];

static void assert_table(const Rig* rig, size_t first, const Table table)
{
  for (size_t i = 0; i < COLUMNS; ++i) {
    assert_near(rig->waves.right[first + i], table[0][i], 0.0);
    assert_near(rig->waves.left[first + i], table[1][i], 0.0);
    assert_near(rig_displacement(rig, first + i), table[2][i], 0.0);
  }
}

// The string holds nothing but two pulses that left MID `age` steps ago.
static void assert_pulses(const Rig* rig, size_t age, double right, double left)
{
  for (size_t m = 0; m <= LENGTH; ++m) {
    assert_near(rig->waves.right[m], right * (m == MID + age), 0.0);
    assert_near(rig->waves.left[m], left * (m == MID - age), 0.0);
    assert_near(rig_displacement(rig, m), rig->waves.right[m] + rig->waves.left[m], 0.0);
  }
}

static void adjacent_pairs_make_single_pulses(void** unused)
{
  (void)unused;
  const double pulses[][2] = {{0, 1}, {1, 0}, {1, 1}}; // The last is the (1, 2, 1) impulse
  for (size_t i = 0; i < COUNT(pulses); ++i) {
    Rig rig;
    rig_init(&rig, clamped_model(LENGTH));
    rig.start.before[MID - 1] = pulses[i][0];
    rig.start.now[MID] = pulses[i][0] + pulses[i][1];
    rig.start.before[MID + 1] = pulses[i][1];
    rig_load_cropped(&rig);
    for (size_t age = 0; age < 10; ++age) {
      assert_pulses(&rig, age, pulses[i][0], pulses[i][1]);
      rig_step(&rig);
    }
  }
}

// Inside the cone that spreads from MID + 1/2, the string is `even` and `odd` on the two subgrids.
static void assert_cone(double before_next, double even, double odd)
{
  Rig rig;
  rig_init(&rig, clamped_model(LENGTH));
  rig.start.before[MID] = -1.0;
  rig.start.before[MID + 1] = before_next;
  rig_load_cropped(&rig);
  for (size_t n = 1; n < 10; ++n) {
    rig_step(&rig);
    for (size_t m = 0; m <= LENGTH; ++m) {
      const int inside = m + n > MID && m <= MID + n;
      assert_near(rig_displacement(&rig, m), inside * ((m + n + MID) % 2 ? odd : even), 0.0);
    }
  }
}

static void velocity_impulse_between_nodes(void** unused)
{
  (void)unused;
  assert_cone(-1.0, 1.0, 1.0); // Corrected: a spreading step
  assert_cone(1.0, -1.0, 1.0); // As printed: nothing but fs/2
}

static void strike_on_one_subgrid(void** unused)
{
  (void)unused;
  static const Table tables[] = {
      {{1, 0, 1, 0, 1}, {-1, 0, -1, 0, -1}, {0}},
      {{0, 1, 0, 1, 0, 1}, {0, -1, 0, -1}, {0, 0, 0, 0, 0, 1}},
      {{1, 0, 1, 0, 1, 0, 1}, {-1, 0, -1}, {0, 0, 0, 0, 1, 0, 1}},
      {{0, 1, 0, 1, 0, 1, 0, 1}, {0, -1}, {0, 0, 0, 1, 0, 1, 0, 1}},
      {{1, 0, 1, 0, 1, 0, 1, 0, 1}, {-1}, {0, 0, 1, 0, 1, 0, 1, 0, 1}},
  };
  Rig rig;
  rig_init(&rig, clamped_model(LENGTH));
  rig.start.before[MID] = -1.0;
  rig_load_cropped(&rig);
  for (size_t n = 0; n < COUNT(tables); ++n) {
    assert_table(&rig, MID - 5, tables[n]);
    rig_step(&rig);
  }
}

static void strike_below(Rig* rig, size_t edge)
{
  rig_init(rig, clamped_model(LENGTH));
  for (size_t m = 1; m <= edge; ++m) {
    rig->start.before[m] = m == edge ? -1.0 : -2.0;
  }
  rig_load_cropped(rig);
}

static void semi_infinite_strike(void** unused)
{
  (void)unused;
  static const Table tables[] = {
      {{6, 5, 4, 3, 2, 1}, {-6, -5, -4, -3, -2, -1}, {0}},
      {{7, 6, 5, 4, 3, 2, 1}, {-5, -4, -3, -2, -1}, {2, 2, 2, 2, 2, 2, 1}},
      {{8, 7, 6, 5, 4, 3, 2, 1}, {-4, -3, -2, -1}, {4, 4, 4, 4, 4, 3, 2, 1}},
      {{9, 8, 7, 6, 5, 4, 3, 2, 1}, {-3, -2, -1}, {6, 6, 6, 6, 5, 4, 3, 2, 1}},
  };
  Rig rig;
  strike_below(&rig, MID);
  for (size_t n = 0; n < COUNT(tables); ++n) {
    assert_table(&rig, MID - 6, tables[n]);
    rig_step(&rig);
  }
  strike_below(&rig, MID - 1); // As printed, the table lands one node too low
  assert_table(&rig, MID - 7, tables[0]);
}

static void displacement_input_is_1_2_1(void** unused)
{
  (void)unused;
  Rig rig;
  rig_init(&rig, clamped_model(LENGTH));
  rig_add_waves(&rig, MID, 1.0, 1.0);
  for (size_t m = 0; m <= LENGTH; ++m) {
    assert_near(rig.fdtd.state.now[m], 2.0 * (m == MID), 0.0);
    assert_near(rig.fdtd.state.before[m], m == MID - 1 || m == MID + 1, 0.0);
  }
  rig_step(&rig);
  assert_pulses(&rig, 1, 1.0, 1.0);
}

// The paper adds u(n-1) to the neighbours. Subtracting it gives the two pulses; adding it leaves
// a growing wake.
static void delayed_neighbour_input_needs_a_minus(void** unused)
{
  (void)unused;
  for (int sign = -1; sign <= 1; sign += 2) {
    Rig rig;
    rig_init(&rig, clamped_model(LENGTH));
    rig.fdtd.state.now[MID] += 2.0;
    cg_fdtd_step(&rig.fdtd);
    rig.fdtd.state.now[MID - 1] += sign;
    rig.fdtd.state.now[MID + 1] += sign;
    for (size_t n = 2; n < 10; n += 2) {
      cg_fdtd_step(&rig.fdtd);
      assert_near(rig.fdtd.state.now[MID + n], sign < 0 ? 1.0 : 3.0, 0.0);
      assert_near(rig.fdtd.state.now[MID], sign < 0 ? 0.0 : 4.0, 0.0);
      cg_fdtd_step(&rig.fdtd);
    }
  }
}

// Away from the driven node, 1 - z^-2 into one K variable is a displacement input.
static void second_difference_cancels_the_integration(void** unused)
{
  (void)unused;
  Random random = random_seed(4);
  double input[22] = {0};
  fill_random(&random, input + 2, COUNT(input) - 2);
  Rig rig;
  rig_init(&rig, clamped_model(LENGTH));
  for (size_t n = 2; n < COUNT(input); ++n) {
    rig_step(&rig);
    rig.fdtd.state.now[MID] += input[n] - input[n - 2];
    assert_int_equal(cg_waveguide_add_waves(&rig.guide, MID, input[n], input[n]), CG_MODEL_OK);
    for (size_t distance = 1; distance <= n; ++distance) {
      assert_near(rig_displacement(&rig, MID - distance), input[n - distance], ROUNDING);
      assert_near(rig_displacement(&rig, MID + distance), input[n - distance], ROUNDING);
    }
  }
}

static void velocity_input_spreads_a_step(void** unused)
{
  (void)unused;
  Rig rig;
  rig_init(&rig, clamped_model(LENGTH));
  rig_add_velocity(&rig, MID, 1.0);
  for (size_t n = 0; n < 10; ++n) {
    for (size_t m = 0; m <= LENGTH; ++m) {
      assert_near(rig_displacement(&rig, m), m + n >= MID && m <= MID + n, 0.0);
    }
    rig_step(&rig);
  }
}

static void loss_factors_out(void** unused)
{
  (void)unused;
  CgModel model = clamped_model(13);
  Rig rigs[2];
  for (size_t i = 0; i < 2; ++i) {
    Random random = random_seed(5);
    model.gain = i ? 0.97 : 1.0;
    rig_init(&rigs[i], model);
    rig_load_random(&rigs[i], &random);
  }
  for (int n = 0; n < 200; ++n) {
    for (size_t m = 0; m <= model.length; ++m) {
      const double lossless = rig_displacement(&rigs[0], m);
      assert_near(rig_displacement(&rigs[1], m), pow(model.gain, n) * lossless, ROUNDING);
    }
    rig_step(&rigs[0]);
    rig_step(&rigs[1]);
  }
}

static void bridge_filters_have_the_stated_gains(void** unused)
{
  (void)unused;
  const double g = 0.9;
  const double h = 0.6;
  const double three_tap[] = {-g * h / 4, -g / 2, -g * h / 4};
  for (int i = 0; i <= 16; ++i) {
    const double omega = PI * i / 16;
    assert_near(cg_termination_gain(three_tap, 3, omega), g * (1 + h * cos(omega)) / 2, ROUNDING);
  }
  const double one_subgrid[] = {-0.5, 0.0, -0.5};
  assert_near(cg_termination_gain(one_subgrid, 3, PI / 2), 0.0, ROUNDING);
  assert_near(cg_termination_gain(one_subgrid, 3, PI), 1.0, ROUNDING);
}

int main(void)
{
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(adjacent_pairs_make_single_pulses),
      cmocka_unit_test(velocity_impulse_between_nodes),
      cmocka_unit_test(strike_on_one_subgrid),
      cmocka_unit_test(semi_infinite_strike),
      cmocka_unit_test(displacement_input_is_1_2_1),
      cmocka_unit_test(delayed_neighbour_input_needs_a_minus),
      cmocka_unit_test(second_difference_cancels_the_integration),
      cmocka_unit_test(velocity_input_spreads_a_step),
      cmocka_unit_test(loss_factors_out),
      cmocka_unit_test(bridge_filters_have_the_stated_gains),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
