// The change of coordinates between a string's physical state and its travelling waves.
//
// Node 0 is the nut and right-going waves travel toward the bridge. The caller owns all arrays;
// each holds `nodes` values, at least 2, and none may overlap another.
//
// Threads: any, the audio thread included.
#pragma once

#include <stddef.h>

// K variables: the displacement at two successive times.
typedef struct {
  double* now;    // y(n, m)
  double* before; // y(n-1, m)
  size_t nodes;
} CgKState;

// W variables: the two displacement waves at time n.
typedef struct {
  double* right; // y+
  double* left;  // y-
  size_t nodes;
} CgWState;

// Fills before[1..nodes-2] from now[] and the running integral of velocity along the string
// (sweep[m] = integral of v dm up to node m):
//   before[m] = (now[m-1] + now[m+1]) / 2 - (sweep[m+1] - sweep[m-1]) / 2
// No boundary is assumed.
void cg_state_from_sweep(CgKState* state, const double* sweep);

// T^-1 on a stretch cropped from an infinite string, both subgrids. Reads now[0..nodes-1] and
// before[1..nodes-2]. The two free terms are fixed by left[0], left[1] = seed[0], seed[1].
void cg_transform_inverse_open(const CgKState* state, const double seed[2], CgWState* waves);
