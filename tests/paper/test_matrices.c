// The paper's T, T^-1 and the state-space matrices of the string without boundaries.

#include "tests/paper/rig.h"

enum { LENGTH = 24, MID = 12, TRIALS = 20 };

static void cropped_transform_and_its_inverse(void** unused)
{
  (void)unused;
  const Matrix transform = measure_transform();
  const Matrix inverse = measure_inverse();
  for (size_t i = 0; i < ORDER; ++i) {
    for (size_t j = 0; j < ORDER; ++j) {
      assert_near(transform.at[i][j], j == i || j == i + 1, 0.0);
      assert_near(inverse.at[i][j], j < i ? 0.0 : pow(-1.0, (double)(j - i)), 0.0);
    }
  }
}

// Type II orders the state [y(n-1, 0), y(n, 1), ...].
static void type_two_ordering_transposes(void** unused)
{
  (void)unused;
  const Matrix transform = measure_transform();
  for (size_t j = 0; j < ORDER; ++j) {
    Rig rig;
    rig_init(&rig, clamped_model(LENGTH));
    (j % 2 ? rig.waves.left : rig.waves.right)[MID + j - j % 2] = 1.0;
    cg_transform_forward(&rig.waves, &rig.start);
    for (size_t i = 0; i < ORDER; ++i) {
      assert_near((i % 2 ? rig.start.now : rig.start.before)[MID - 1 + i], transform.at[j][i], 0.0);
    }
  }
}

// The paper has the two parities the wrong way round.
static void circulant_is_singular_for_even_sizes(void** unused)
{
  (void)unused;
  for (size_t size = ORDER - 1; size <= ORDER; ++size) {
    Matrix circulant = measure_transform();
    circulant.at[size - 1][0] = 1.0;
    Matrix halves = {0};
    Matrix identity = {0};
    for (size_t i = 0; i < size; ++i) {
      identity.at[i][i] = 1.0;
      for (size_t j = 0; j < size; ++j) {
        halves.at[i][j] = (j + size - i) % size % 2 ? -0.5 : 0.5;
      }
    }
    const Matrix expected = size % 2 ? identity : (Matrix){0};
    assert_near(matrix_distance(matrix_product(circulant, halves), expected), 0.0, 0.0);
  }
}

static double dot(const double* row, const double* vector, size_t count)
{
  double sum = 0.0;
  for (size_t i = 0; i < count; ++i) {
    sum += row[i] * vector[i];
  }
  return sum;
}

static void transition_and_output_matrices(void** unused)
{
  (void)unused;
  static const double a_k[4][7] = {
      {1, -1, 1}, {1, -1, 1, -1, 1}, {0, 0, 1, -1, 1}, {0, 0, 1, -1, 1, -1, 1}};
  static const size_t a_w_column[6] = {0, 5, 2, 7, 4, 9}; // Where each row has its 1
  static const double t_a_w[4][10] = {
      {1, 0, 0, 0, 0, 1}, {0, 0, 1, 0, 0, 1}, {0, 0, 1, 0, 0, 0, 0, 1}, {0, 0, 0, 0, 1, 0, 0, 1}};
  static const double c_k[4][ORDER] = {{1}, {0, 0, 1}, {0, 0, 0, 0, 1}, {0, 0, 0, 0, 0, 0, 1}};
  static const double c_w[4][ORDER] = {
      {1, 1}, {0, 0, 1, 1}, {0, 0, 0, 0, 1, 1}, {0, 0, 0, 0, 0, 0, 1, 1}};

  Random random = random_seed(6);
  for (int trial = 0; trial < TRIALS; ++trial) {
    Rig rig;
    double k[2][ORDER];
    double w[2][10];
    rig_init(&rig, clamped_model(LENGTH));
    rig_load_random(&rig, &random);
    gather_state(&rig.fdtd.state, MID - 2, k[0], ORDER);
    gather_waves(&rig.waves, MID - 4, w[0], 10);
    for (size_t i = 0; i < 4; ++i) {
      const double output = rig_displacement(&rig, MID - 2 + 2 * i);
      assert_near(dot(c_k[i], k[0], ORDER), output, ROUNDING);
      assert_near(dot(c_w[i], w[0] + 2, ORDER), output, ROUNDING);
    }
    rig_step(&rig);
    rig_step(&rig);
    gather_state(&rig.fdtd.state, MID - 2, k[1], ORDER);
    gather_waves(&rig.waves, MID - 2, w[1], 6);
    for (size_t i = 0; i < 4; ++i) {
      assert_near(dot(a_k[i], k[0], 7), k[1][i + 1], ROUNDING);
      assert_near(dot(t_a_w[i], w[0], 10), k[1][i], ROUNDING);
    }
    for (size_t i = 0; i < 6; ++i) {
      assert_near(w[0][a_w_column[i]], w[1][i], 0.0);
    }
  }
}

// The state at n+2 after a unit input at n+2 (column 0) or at n+1 (column 1).
static void drive(Rig* rig, const double* plus, const double* minus, size_t column)
{
  rig_init(rig, clamped_model(LENGTH));
  for (size_t m = 1; m < LENGTH; ++m) {
    rig_add_waves(rig, m, plus[m], minus[m]);
  }
  if (column == 1) {
    rig_step(rig);
  }
}

static void input_matrices_from_wave_weights(void** unused)
{
  (void)unused;
  Random random = random_seed(7);
  double plus[LENGTH];
  double minus[LENGTH];
  fill_random(&random, plus, LENGTH);
  fill_random(&random, minus, LENGTH);
  const double* p = plus + MID;
  const double* q = minus + MID;
  const double b_w[2][2] = {{p[0], p[-1]}, {q[0], q[1]}};
  const double b_k[4][2] = {{p[0] + q[-2], p[-1] + q[-1]},
                            {p[0] + q[0], p[-1] + q[1]},
                            {q[0] + p[2], p[1] + q[1]},
                            {p[2] + q[2], p[1] + q[3]}};

  double k[2][5];
  for (size_t column = 0; column < 2; ++column) {
    Rig rig;
    drive(&rig, plus, minus, column);
    assert_near(rig.waves.right[MID], b_w[0][column], 0.0);
    assert_near(rig.waves.left[MID], b_w[1][column], 0.0);
    gather_state(&rig.fdtd.state, MID - 2, k[column], 5);
    for (size_t i = 0; i < 4; ++i) {
      assert_near(k[column][i + 1], b_k[i][column], ROUNDING);
    }
  }
  // As printed: two indices off by one, and a product for a sum.
  assert_true(fabs(k[0][1] - (p[0] + q[-1])) > 0.01);
  assert_true(fabs(k[0][3] - (q[0] + p[1])) > 0.01);
  assert_true(fabs(k[1][3] - p[1] * q[1]) > 0.01);
}

// The paper prints the first pattern split over both columns, as [0 1; 2 0; 0 1].
static void one_driven_node_gives_1_2_1_in_one_column(void** unused)
{
  (void)unused;
  static const double b_k[2][2][4] = {{{1, 2, 1, 0}, {0}}, {{0}, {0, 1, 2, 1}}};
  for (size_t offset = 0; offset < 2; ++offset) {
    double weights[LENGTH] = {0};
    weights[MID + offset] = 1.0;
    for (size_t column = 0; column < 2; ++column) {
      Rig rig;
      double k[5];
      drive(&rig, weights, weights, column);
      gather_state(&rig.fdtd.state, MID - 2, k, 5);
      for (size_t i = 0; i < 4; ++i) {
        assert_near(k[i + 1], b_k[offset][column][i], 0.0);
      }
    }
  }
}

// The second column of the M = 8 example comes from one-way inputs at the two neighbours.
static void order_eight_input_matrix(void** unused)
{
  (void)unused;
  const double plus[LENGTH] = {[MID + 1] = 0.5, [MID + 2] = 0.5};
  const double minus[LENGTH] = {[MID + 2] = 0.5, [MID + 3] = 0.5};
  const double b_w[ORDER] = {0, 0, 0.5, 0.5, 0, 0, 0, 0};
  for (size_t column = 0; column < 2; ++column) {
    Rig rig;
    double w[ORDER];
    drive(&rig, plus, minus, column);
    gather_waves(&rig.waves, MID, w, ORDER);
    for (size_t i = 0; i < ORDER; ++i) {
      assert_near(w[i], b_w[i], 0.0);
    }
  }
}

static void input_matrix_from_node_weights(void** unused)
{
  (void)unused;
  Random random = random_seed(8);
  Rig rig;
  rig_init(&rig, clamped_model(LENGTH));
  const double* beta = rig.start.now;
  fill_random(&random, rig.start.now + 1, LENGTH - 1);
  rig_load_cropped(&rig);
  rig_step(&rig);
  for (size_t m = 2; m + 1 < LENGTH; m += 2) {
    assert_near(rig.fdtd.state.before[m - 1], beta[m - 1], 0.0);
    assert_near(rig_displacement(&rig, m), beta[m - 1] + beta[m + 1], ROUNDING);
  }
}

int main(void)
{
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(cropped_transform_and_its_inverse),
      cmocka_unit_test(type_two_ordering_transposes),
      cmocka_unit_test(circulant_is_singular_for_even_sizes),
      cmocka_unit_test(transition_and_output_matrices),
      cmocka_unit_test(input_matrices_from_wave_weights),
      cmocka_unit_test(one_driven_node_gives_1_2_1_in_one_column),
      cmocka_unit_test(order_eight_input_matrix),
      cmocka_unit_test(input_matrix_from_node_weights),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
