// The leapfrog finite-difference scheme: a string in K variables, at O(M) per step.
//
// Every call has a twin in waveguide.h that gives the same displacement. A refused call changes
// nothing.
//
// Threads: any, one at a time for each CgFdtd. Nothing allocates, locks or prints.
#pragma once

#include "dsp/paper/model.h"
#include "dsp/paper/termination.h"
#include "dsp/paper/transform.h"

#include <stddef.h>

typedef struct {
  CgModel model;
  // state.now[m] is the displacement. state.before has had one more sample's loss, so that T is
  // the same with loss as without. The two pointers trade places at each step.
  CgKState state;
  CgTermination bridge;
  CgWState scratch;
  double pending[CG_MODEL_MAX_JUNCTIONS]; // Inputs that a junction takes at the next step
} CgFdtd;

// How many doubles cg_fdtd_init needs.
size_t cg_fdtd_storage(const CgModel* model);

// Starts a string at rest in `storage`, which holds `capacity` doubles and must outlive it.
CgModelStatus cg_fdtd_init(CgFdtd* fdtd, const CgModel* model, double* storage, size_t capacity);

// Restarts at time 0 from now[0..M] and before[1..M]; the bridge filter first acts at time 1.
// arrivals[i] is y+(-i, M), for i below cg_termination_memory(tap_count). The first two fix the
// terms that T^-1 leaves free: y+(0, M) = arrivals[0] and y-(0, M-1) = before[M] - arrivals[1].
// Null stands for a string that was clamped and lossless until now, with the waves that
// cg_transform_inverse_clamped gives.
CgModelStatus cg_fdtd_load(CgFdtd* fdtd, const CgKState* state, const double* arrivals);

void cg_fdtd_step(CgFdtd* fdtd);

// Adds to the two waves that are arriving at an interior node. A displacement input d is
// right = left = d / 2.
CgModelStatus cg_fdtd_add_waves(CgFdtd* fdtd, size_t node, double right, double left);

// Adds velocity at an interior node for this one sample: a step of that height spreads both ways,
// on both subgrids.
CgModelStatus cg_fdtd_add_velocity(CgFdtd* fdtd, size_t node, double velocity);
