// T:  y(n, m) = y+(n, m) + y-(n, m),   y(n-1, m) = y+(n, m+1) + y-(n, m-1)
//
// Time is in samples and distance in nodes, so waves travel at speed 1. T is bidiagonal on each
// subgrid, so its inverse is a running sum, O(M), whose rounding error grows with the length.

#include "dsp/paper/transform.h"

void cg_state_from_sweep(CgKState* state, const double* restrict sweep)
{
  const double* restrict now = state->now;
  double* restrict before = state->before;
  const size_t nodes = state->nodes;

  for (size_t m = 1; m + 1 < nodes; ++m) {
    before[m] = 0.5 * ((now[m - 1] + now[m + 1]) - (sweep[m + 1] - sweep[m - 1]));
  }
}

void cg_transform_inverse_open(const CgKState* state, const double seed[2], CgWState* waves)
{
  const double* restrict now = state->now;
  const double* restrict before = state->before;
  double* restrict right = waves->right;
  double* restrict left = waves->left;
  const size_t nodes = state->nodes;

  // The two subgrids' sums advance together, so they can share one vector register.
  double sum[2] = {seed[0], seed[1]};
  for (size_t m = 0; m < 2; ++m) {
    left[m] = sum[m];
    right[m] = now[m] - sum[m];
  }
  size_t m = 2;
  for (; m + 1 < nodes; m += 2) {
    for (size_t grid = 0; grid < 2; ++grid) {
      sum[grid] += now[m + grid] - before[m + grid - 1];
      left[m + grid] = sum[grid];
      right[m + grid] = now[m + grid] - sum[grid];
    }
  }
  if (m < nodes) {
    left[m] = sum[0] + (now[m] - before[m - 1]);
    right[m] = now[m] - left[m];
  }
}
