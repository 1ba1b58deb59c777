// The paper's M = 8 transition matrices. Each A_W must predict the running waveguide, and each A_K
// must be T A_W T^-1 with the library's T.
//
// The paper's nut is one sample before its node 0, so its nodes 0, 2, 4, 6 are 1, 3, 5, 7 here. Its
// bridge filters read samples that have not reached node 7 yet; a causal filter does the same on a
// string that is shorter by one node for each tap after the first.

#include "tests/paper/rig.h"

enum { STEPS = 40, LOOK = 4, TRIALS = 10 };

// Adds to an entry, numbered from 1 as in the paper.
static Matrix perturb(Matrix matrix, size_t row, size_t column, double amount)
{
  matrix.at[row - 1][column - 1] += amount;
  return matrix;
}

static Matrix resistive_a_w(double g_l, double g_r)
{
  return (Matrix){{
      {0, g_l, 0, 0, 0, 0, 0, 0},
      {0, 0, 0, 1, 0, 0, 0, 0},
      {1, 0, 0, 0, 0, 0, 0, 0},
      {0, 0, 0, 0, 0, 1, 0, 0},
      {0, 0, 1, 0, 0, 0, 0, 0},
      {0, 0, 0, 0, 0, 0, 0, 1},
      {0, 0, 0, 0, 1, 0, 0, 0},
      {0, 0, 0, 0, 0, 0, g_r, 0},
  }};
}

// The six rows that every left-clamped A_K has, and the two that the bridge sets.
static Matrix clamped_a_k(const double last_rows[2][ORDER])
{
  Matrix a_k = {{
      {0, -1, 1, 0, 0, 0, 0, 0},
      {1, -1, 1, 0, 0, 0, 0, 0},
      {1, -1, 1, -1, 1, 0, 0, 0},
      {0, 0, 1, -1, 1, 0, 0, 0},
      {0, 0, 1, -1, 1, -1, 1, 0},
      {0, 0, 0, 0, 1, -1, 1, 0},
  }};
  for (size_t j = 0; j < ORDER; ++j) {
    a_k.at[6][j] = last_rows[0][j];
    a_k.at[7][j] = last_rows[1][j];
  }
  return a_k;
}

static Matrix to_k(Matrix a_w)
{
  return matrix_product(measure_transform(), matrix_product(a_w, measure_inverse()));
}

static Matrix to_w(Matrix a_k)
{
  return matrix_product(measure_inverse(), matrix_product(a_k, measure_transform()));
}

typedef struct {
  size_t length;
  double right[STEPS][ORDER + 1];
  double left[STEPS][ORDER + 1];
} Recording;

static void record(Recording* recording, CgModel model, Random* random)
{
  Rig rig;
  rig_init(&rig, model);
  rig_load_random(&rig, random);
  recording->length = model.length;
  for (size_t n = 0; n < STEPS; ++n) {
    rig_step(&rig);
    assert_near(rig_disagreement(&rig), 0.0, ROUNDING);
    for (size_t m = 0; m <= model.length; ++m) {
      recording->right[n][m] = rig.waves.right[m];
      recording->left[n][m] = rig.waves.left[m];
    }
  }
}

// The paper's x_W(n): the waves that leave each node, with the rails continued past the bridge.
static void observe(const Recording* recording, size_t n, double* w)
{
  const size_t end = recording->length;
  for (size_t node = 1; node < ORDER; node += 2) {
    const size_t right = node < end ? node + 1 : end;
    const size_t left = node <= end ? node - 1 : end;
    w[node - 1] = recording->right[n + right - node][right];
    w[node] = recording->left[n + node - left][left];
  }
}

// How far A_W x_W(n) is from x_W(n+2), at worst.
static double prediction_error(CgModel model, Matrix a_w)
{
  Random random = random_seed(9);
  double error = 0.0;
  for (int trial = 0; trial < TRIALS; ++trial) {
    Recording recording;
    record(&recording, model, &random);
    for (size_t n = LOOK; n + LOOK < STEPS; ++n) {
      double now[ORDER];
      Matrix predicted = {0};
      Matrix actual = {0};
      observe(&recording, n, now);
      observe(&recording, n + 2, actual.at[0]);
      matrix_apply(&a_w, now, predicted.at[0]);
      error = fmax(error, matrix_distance(predicted, actual));
    }
  }
  return error;
}

static void assert_matrices(CgModel model, Matrix a_w, Matrix a_k)
{
  assert_near(prediction_error(model, a_w), 0.0, ROUNDING);
  assert_near(matrix_distance(to_k(a_w), a_k), 0.0, ROUNDING);
}

static void resistive_terminations(void** unused)
{
  (void)unused;
  const double g = -0.7;
  const double rows[2][ORDER] = {{0, 0, 0, 0, 1, -1, 1 + g, -1 - g}, {0, 0, 0, 0, 0, 0, g, -g}};
  Matrix a_k = clamped_a_k(rows);
  assert_matrices((CgModel){8, 1.0, &g, 1, NULL, 0}, resistive_a_w(-1.0, g), a_k);

  // A nut that is not clamped makes the first row non-local.
  const double g_l = -0.4;
  const double h_l = 1 + g_l;
  const double first_row[ORDER] = {0, g_l, -g_l, h_l, -h_l, h_l, -h_l, h_l};
  for (size_t j = 0; j < ORDER; ++j) {
    a_k.at[0][j] = first_row[j];
  }
  assert_near(matrix_distance(to_k(resistive_a_w(g_l, g)), a_k), 0.0, ROUNDING);
}

static void loss_scales_the_matrix_by_its_square(void** unused)
{
  (void)unused;
  CgModel model = clamped_model(8);
  model.gain = 0.9;
  Matrix loss = {0};
  for (size_t i = 0; i < ORDER; ++i) {
    loss.at[i][i] = model.gain * model.gain;
  }
  assert_near(prediction_error(model, matrix_product(loss, resistive_a_w(-1, -1))), 0.0, ROUNDING);
}

// Includes the printed Delta(8, 7).
static void every_perturbation_follows_the_general_rule(void** unused)
{
  (void)unused;
  for (size_t i = 1; i <= ORDER; ++i) {
    for (size_t j = 1; j <= ORDER; ++j) {
      Matrix rule = {0};
      for (size_t column = j; column <= ORDER; ++column) {
        const double sign = (column - j) % 2 ? -1.0 : 1.0;
        rule = perturb(rule, i, column, sign);
        if (i > 1) {
          rule = perturb(rule, i - 1, column, sign);
        }
      }
      assert_near(matrix_distance(to_k(perturb((Matrix){0}, i, j, 1.0)), rule), 0.0, 0.0);
    }
  }
}

static void karplus_strong_bridge(void** unused)
{
  (void)unused;
  const double taps[] = {-0.5, 0.0, -0.5};
  const CgModel model = {7, 1.0, taps, COUNT(taps), NULL, 0};
  const Matrix a_w = perturb(resistive_a_w(-1.0, -0.5), 8, 5, -0.5);
  const double rows[2][ORDER] = {{0, 0, 0, 0, 0.5, -0.5, 0, 0}, {0, 0, 0, 0, -0.5, 0.5, -1, 1}};
  Matrix a_k = clamped_a_k(rows);
  assert_matrices(model, a_w, a_k);

  a_k.at[7][7] = -1.0; // As printed
  assert_true(prediction_error(model, to_w(a_k)) > 0.1);
}

static void three_tap_bridge(void** unused)
{
  (void)unused;
  const double g = 0.9;
  const double h = 0.6;
  const double taps[] = {-g * h / 4, 0.0, -g / 2, 0.0, -g * h / 4};
  const CgModel model = {6, 1.0, taps, COUNT(taps), NULL, 0};
  Matrix a_w = resistive_a_w(-1.0, 0.0);
  Matrix printed = a_w;
  for (size_t i = 0; i < COUNT(taps); i += 2) {
    a_w = perturb(a_w, ORDER, ORDER - 5 + i, taps[i]);
    printed = perturb(printed, ORDER - 5 + i, ORDER, taps[i]);
  }
  const double g1 = -g * h / 4;
  const double g2 = -g / 2 + g1;
  const double g3 = -g * h / 4 + g2;
  const double rows[2][ORDER] = {{0, 0, g1, -g1, 1 + g2, -1 - g2, 1 + g3, -1 - g3},
                                 {0, 0, g1, -g1, g2, -g2, g3, -g3}};
  assert_matrices(model, a_w, clamped_a_k(rows));
  assert_true(prediction_error(model, printed) > 0.1);
}

static Matrix add_junction(Matrix a_w, double k_l, double k_r, double sign)
{
  a_w = perturb(perturb(a_w, 5, 3, 1 + sign * k_l), 5, 8, k_r);
  return perturb(perturb(a_w, 6, 3, k_l), 6, 8, 1 + sign * k_r);
}

// The 1024th root of the size of the 1024th power.
static double spectral_radius(Matrix matrix)
{
  for (int i = 0; i < 10; ++i) {
    matrix = matrix_product(matrix, matrix);
  }
  return pow(matrix_distance(matrix, (Matrix){0}), 1.0 / 1024);
}

static void scattering_junction(void** unused)
{
  (void)unused;
  const CgModelJunction junctions[] = {{5, 0.5, -0.5}, {5, -0.3, -0.3}};
  const Matrix plain = resistive_a_w(-1.0, -1.0);
  const Matrix cut = perturb(perturb(plain, 5, 3, -1.0), 6, 8, -1.0);
  for (size_t i = 0; i < COUNT(junctions); ++i) {
    const double k_l = junctions[i].k_left;
    const double k_r = junctions[i].k_right;
    CgModel model = clamped_model(8);
    model.junctions = &junctions[i];
    model.junction_count = 1;
    const Matrix corrected = add_junction(cut, k_l, k_r, 1.0);
    const Matrix printed = add_junction(plain, k_l, k_r, -1.0);
    assert_near(prediction_error(model, corrected), 0.0, ROUNDING);
    assert_near(spectral_radius(to_k(corrected)), 1.0, 0.005);
    assert_true(prediction_error(model, add_junction(cut, k_l, k_r, -1.0)) > 0.1);
    assert_true(spectral_radius(to_k(printed)) > 1.1);
  }
}

int main(void)
{
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(resistive_terminations),
      cmocka_unit_test(loss_scales_the_matrix_by_its_square),
      cmocka_unit_test(every_perturbation_follows_the_general_rule),
      cmocka_unit_test(karplus_strong_bridge),
      cmocka_unit_test(three_tap_bridge),
      cmocka_unit_test(scattering_junction),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
