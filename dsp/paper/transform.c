// T:  y(n, m) = y+(n, m) + y-(n, m),   y(n-1, m) = y+(n, m+1) + y-(n, m-1)
//
// Time is in samples and distance in nodes, so waves travel at speed 1. T is bidiagonal on each
// subgrid, so its inverse is a running sum, O(M), whose rounding error grows with the length.

#include "dsp/paper/transform.h"

#include "dsp/base/compiler.h"

#include <string.h>

CG_ALSO_WIDE static void fill_before(CgKState* state, const double* restrict sweep)
{
  const double* restrict now = state->now;
  double* restrict before = state->before;
  const size_t nodes = state->nodes;

  for (size_t m = 1; m + 1 < nodes; ++m) {
    before[m] = 0.5 * ((now[m - 1] + now[m + 1]) - (sweep[m + 1] - sweep[m - 1]));
  }
}

void cg_state_from_sweep(CgKState* state, const double* sweep)
{
  fill_before(state, sweep);
}

// One value for each subgrid.
typedef double Pair __attribute__((vector_size(2 * sizeof(double))));

static Pair load_pair(const double* values)
{
  Pair pair;
  memcpy(&pair, values, sizeof(pair));
  return pair;
}

static void store_pair(double* values, Pair pair)
{
  memcpy(values, &pair, sizeof(pair));
}

void cg_transform_inverse_open(const CgKState* state, const double seed[2], CgWState* waves)
{
  const double* restrict now = state->now;
  const double* restrict before = state->before;
  const size_t nodes = state->nodes;
  Pair sum = load_pair(seed);
  double* restrict right = waves->right;
  double* restrict left = waves->left;

  store_pair(left, sum);
  store_pair(right, load_pair(now) - sum);
  size_t m = 2;
  for (; m + 1 < nodes; m += 2) {
    const Pair here = load_pair(now + m);
    sum += here - load_pair(before + m - 1);
    store_pair(left + m, sum);
    store_pair(right + m, here - sum);
  }
  if (m < nodes) {
    left[m] = sum[0] + (now[m] - before[m - 1]);
    right[m] = now[m] - left[m];
  }
}

static void clamp_ends(double* values, size_t nodes)
{
  values[0] = 0.0;
  values[nodes - 1] = 0.0;
}

void cg_transform_forward(const CgWState* waves, CgKState* state)
{
  for (size_t m = 0; m < waves->nodes; ++m) {
    state->now[m] = waves->right[m] + waves->left[m];
  }
  for (size_t m = 1; m + 1 < waves->nodes; ++m) {
    state->before[m] = waves->right[m + 1] + waves->left[m - 1];
  }
  clamp_ends(state->before, waves->nodes);
}

void cg_transform_inverse_clamped(const CgKState* state, CgWState* waves)
{
  const double seed[2] = {0.0, 0.0};
  cg_transform_inverse_open(state, seed, waves);

  // Unfolded, the string is one loop of 2M samples: y+ out and -y- back. It has no constant and no
  // fs/2 term just when each subgrid's M samples sum to 0.
  const size_t length = state->nodes - 1;
  double sum[2] = {0.0, 0.0};
  for (size_t m = 0; m < length; ++m) {
    sum[m % 2] -= waves->left[m];
    sum[(m + 1) % 2] += waves->right[m + 1];
  }
  const double mean[2] = {sum[0] / (double)length, sum[1] / (double)length};
  for (size_t m = 0; m <= length; ++m) {
    waves->right[m] -= mean[m % 2];
    waves->left[m] += mean[m % 2];
  }
}

// With no velocity, a node was one sample ago where its neighbours now are on average.
static double before_at_rest(const double* now, size_t m)
{
  return 0.5 * (now[m - 1] + now[m + 1]);
}

void cg_state_from_motion(CgKState* state, const double* displacement, const double* velocity)
{
  memcpy(state->now, displacement, state->nodes * sizeof(double));
  clamp_ends(state->now, state->nodes);
  for (size_t m = 1; m + 1 < state->nodes; ++m) {
    state->before[m] = before_at_rest(state->now, m) - velocity[m];
  }
  clamp_ends(state->before, state->nodes);
}

void cg_state_to_motion(const CgKState* state, double* displacement, double* velocity)
{
  memcpy(displacement, state->now, state->nodes * sizeof(double));
  for (size_t m = 1; m + 1 < state->nodes; ++m) {
    velocity[m] = before_at_rest(state->now, m) - state->before[m];
  }
  clamp_ends(velocity, state->nodes);
}

void cg_average_velocity(const double* samples, double* mean, size_t nodes)
{
  for (size_t m = 1; m + 1 < nodes; ++m) {
    mean[m] = 0.25 * (samples[m - 1] + samples[m + 1]) + 0.5 * samples[m];
  }
  clamp_ends(mean, nodes);
}
