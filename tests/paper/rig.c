#include "tests/paper/rig.h"

#include <string.h>

CgModel clamped_model(size_t length)
{
  static const double rigid = -1.0;
  return (CgModel){.length = length, .gain = 1.0, .taps = &rigid, .tap_count = 1};
}

void fill_random(Random* random, double* values, size_t count)
{
  for (size_t i = 0; i < count; ++i) {
    values[i] = random_uniform(random, -1.0, 1.0);
  }
}

void rig_init(Rig* rig, CgModel model)
{
  assert_true(model.length < MAX_NODES);
  memset(rig->arrays, 0, sizeof(rig->arrays));
  rig->start = (CgKState){rig->arrays[0], rig->arrays[1], model.length + 1};
  rig->waves = (CgWState){rig->arrays[2], rig->arrays[3], model.length + 1};
  const size_t capacity = COUNT(rig->storage[0]);
  assert_int_equal(cg_fdtd_init(&rig->fdtd, &model, rig->storage[0], capacity), CG_MODEL_OK);
  assert_int_equal(cg_waveguide_init(&rig->guide, &model, rig->storage[1], capacity), CG_MODEL_OK);
}

void rig_load(Rig* rig, const double* arrivals)
{
  assert_int_equal(cg_fdtd_load(&rig->fdtd, &rig->start, arrivals), CG_MODEL_OK);
  assert_int_equal(cg_waveguide_load(&rig->guide, &rig->start, arrivals), CG_MODEL_OK);
  cg_waveguide_read(&rig->guide, &rig->waves);
}

void rig_load_cropped(Rig* rig)
{
  static const double silence[MAX_NODES];
  rig_load(rig, silence);
}

void rig_load_random(Rig* rig, Random* random)
{
  double arrivals[MAX_NODES];
  fill_random(random, arrivals, MAX_NODES);
  fill_random(random, rig->start.now + 1, rig->start.nodes - 1);
  fill_random(random, rig->start.before + 1, rig->start.nodes - 1);
  rig_load(rig, arrivals);
}

void rig_step(Rig* rig)
{
  cg_fdtd_step(&rig->fdtd);
  cg_waveguide_step(&rig->guide);
  cg_waveguide_read(&rig->guide, &rig->waves);
}

void rig_add_waves(Rig* rig, size_t node, double right, double left)
{
  assert_int_equal(cg_fdtd_add_waves(&rig->fdtd, node, right, left), CG_MODEL_OK);
  assert_int_equal(cg_waveguide_add_waves(&rig->guide, node, right, left), CG_MODEL_OK);
  cg_waveguide_read(&rig->guide, &rig->waves);
}

void rig_add_velocity(Rig* rig, size_t node, double velocity)
{
  assert_int_equal(cg_fdtd_add_velocity(&rig->fdtd, node, velocity), CG_MODEL_OK);
  assert_int_equal(cg_waveguide_add_velocity(&rig->guide, node, velocity), CG_MODEL_OK);
}

static double widen(double worst, double difference)
{
  return isnan(difference) ? INFINITY : fmax(worst, fabs(difference));
}

double rig_disagreement(const Rig* rig)
{
  double worst = 0.0;
  for (size_t m = 0; m < rig->start.nodes; ++m) {
    worst = widen(worst, rig->fdtd.state.now[m] - cg_waveguide_displacement(&rig->guide, m));
  }
  return worst;
}

double rig_displacement(const Rig* rig, size_t node)
{
  assert_near(cg_waveguide_displacement(&rig->guide, node), rig->fdtd.state.now[node], ROUNDING);
  return rig->fdtd.state.now[node];
}

void gather_state(const CgKState* state, size_t first, double* vector, size_t count)
{
  for (size_t i = 0; i < count; ++i) {
    vector[i] = (i % 2 ? state->before : state->now)[first + i];
  }
}

void gather_waves(const CgWState* waves, size_t first, double* vector, size_t count)
{
  for (size_t i = 0; i < count; ++i) {
    vector[i] = (i % 2 ? waves->left : waves->right)[first + i - i % 2];
  }
}

Matrix matrix_product(Matrix a, Matrix b)
{
  Matrix product = {0};
  for (size_t i = 0; i < ORDER; ++i) {
    for (size_t j = 0; j < ORDER; ++j) {
      for (size_t k = 0; k < ORDER; ++k) {
        product.at[i][j] += a.at[i][k] * b.at[k][j];
      }
    }
  }
  return product;
}

void matrix_apply(const Matrix* matrix, const double* vector, double* result)
{
  for (size_t i = 0; i < ORDER; ++i) {
    result[i] = 0.0;
    for (size_t j = 0; j < ORDER; ++j) {
      result[i] += matrix->at[i][j] * vector[j];
    }
  }
}

double matrix_distance(Matrix a, Matrix b)
{
  double worst = 0.0;
  for (size_t i = 0; i < ORDER; ++i) {
    for (size_t j = 0; j < ORDER; ++j) {
      worst = widen(worst, a.at[i][j] - b.at[i][j]);
    }
  }
  return worst;
}

static void set_column(Matrix* matrix, size_t j, const double* column)
{
  for (size_t i = 0; i < ORDER; ++i) {
    matrix->at[i][j] = column[i];
  }
}

Matrix measure_transform(void)
{
  Matrix matrix;
  for (size_t j = 0; j < ORDER; ++j) {
    Rig rig;
    double column[ORDER];
    rig_init(&rig, clamped_model(ORDER + 2));
    (j % 2 ? rig.waves.left : rig.waves.right)[1 + j - j % 2] = 1.0;
    cg_transform_forward(&rig.waves, &rig.start);
    gather_state(&rig.start, 1, column, ORDER);
    set_column(&matrix, j, column);
  }
  return matrix;
}

Matrix measure_inverse(void)
{
  Matrix matrix;
  for (size_t j = 0; j < ORDER; ++j) {
    Rig rig;
    double column[ORDER];
    rig_init(&rig, clamped_model(ORDER + 2));
    (j % 2 ? rig.start.before : rig.start.now)[1 + j] = 1.0;
    rig_load_cropped(&rig);
    gather_waves(&rig.waves, 1, column, ORDER);
    set_column(&matrix, j, column);
  }
  return matrix;
}
