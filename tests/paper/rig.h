// Both schemes side by side on one string, and the paper's 8 by 8 matrices.
#pragma once

#include "dsp/paper/fdtd.h"
#include "dsp/paper/waveguide.h"
#include "tests/support/random.h"

#include <math.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#define COUNT(array) (sizeof(array) / sizeof((array)[0]))

// cmocka's own comparison is in single precision.
#define assert_near(actual, expected, tolerance)                                                   \
  do {                                                                                             \
    const double got = (actual);                                                                   \
    const double wanted = (expected);                                                              \
    if (!(fabs(got - wanted) <= (tolerance))) {                                                    \
      fail_msg("%s is %.17g, not %.17g", #actual, got, wanted);                                    \
    }                                                                                              \
  } while (0)

#define ROUNDING 1e-12
#define PI 3.14159265358979323846

enum { MAX_NODES = 100, ORDER = 8 };

typedef struct {
  CgFdtd fdtd;
  CgWaveguide guide;
  CgKState start; // Zero until a test fills it
  CgWState waves; // The waveguide's, after each load and step
  double arrays[4][MAX_NODES];
  double storage[2][5 * MAX_NODES];
} Rig;

// A lossless string clamped at both ends.
CgModel clamped_model(size_t length);

void fill_random(Random* random, double* values, size_t count);

void rig_init(Rig* rig, CgModel model);
void rig_load(Rig* rig, const double* arrivals);

// Loads with nothing beyond the bridge, which gives the paper's upper triangular T^-1.
void rig_load_cropped(Rig* rig);

// Loads a random state and a random bridge memory.
void rig_load_random(Rig* rig, Random* random);

void rig_step(Rig* rig);
void rig_add_waves(Rig* rig, size_t node, double right, double left);
void rig_add_velocity(Rig* rig, size_t node, double velocity);

// The largest difference between the two schemes' displacements; infinite if one is not a number.
double rig_disagreement(const Rig* rig);

// The displacement at a node, on which both schemes must agree.
double rig_displacement(const Rig* rig, size_t node);

// One subgrid in the paper's order, [y(n, first), y(n-1, first+1), ...].
void gather_state(const CgKState* state, size_t first, double* vector, size_t count);

// One subgrid in the paper's order, [y+(first), y-(first), y+(first+2), ...].
void gather_waves(const CgWState* waves, size_t first, double* vector, size_t count);

typedef struct {
  double at[ORDER][ORDER];
} Matrix;

Matrix matrix_product(Matrix a, Matrix b);
void matrix_apply(const Matrix* matrix, const double* vector, double* result);
double matrix_distance(Matrix a, Matrix b);

// The cropped T and T^-1, measured from the library one column at a time.
Matrix measure_transform(void);
Matrix measure_inverse(void);
