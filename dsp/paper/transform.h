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

// T, both subgrids. The two ends of `before` depend on waves that have left the stretch; they are
// set to 0, as on a clamped string.
void cg_transform_forward(const CgWState* waves, CgKState* state);

// T^-1 on a string clamped at both ends. The free terms are chosen so that the waves hold no
// constant and no fs/2 term, which would ring at any bridge that is not rigid.
void cg_transform_inverse_clamped(const CgKState* state, CgWState* waves);

// The state of a clamped string with the given displacement and velocity, whose end values are
// taken as 0. velocity[m] is the mean over m-1..m+1, in displacement per sample. A velocity at one
// node alone strikes one subgrid; cg_average_velocity makes a physical strike of it.
void cg_state_from_motion(CgKState* state, const double* displacement, const double* velocity);

// The exact inverse of cg_state_from_motion.
void cg_state_to_motion(const CgKState* state, double* displacement, double* velocity);

// The mean over m-1..m+1 of a velocity that is linear between its samples. The ends are set to 0.
void cg_average_velocity(const double* samples, double* mean, size_t nodes);
