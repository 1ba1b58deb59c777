// The description of a string that the FDTD scheme and the waveguide share.
//
// Threads: any. cg_model_check takes time quadratic in the number of taps.
#pragma once

#include "dsp/paper/transform.h"

#include <stddef.h>

enum { CG_MODEL_MAX_JUNCTIONS = 32 };

typedef enum {
  CG_MODEL_OK,
  CG_MODEL_TOO_SHORT,
  CG_MODEL_BAD_GAIN,
  CG_MODEL_NO_TAPS,
  CG_MODEL_ACTIVE_BRIDGE,
  CG_MODEL_ACTIVE_JUNCTION,
  CG_MODEL_CUT_STRING,
  CG_MODEL_JUNCTIONS_UNORDERED,
  CG_MODEL_TOO_MANY_JUNCTIONS,
  CG_MODEL_TOO_MANY_STRIKES,
  CG_MODEL_NOT_INTERIOR,
  CG_MODEL_NOT_FINITE,
  CG_MODEL_WRONG_SIZE,
  CG_MODEL_NUT_MOVED,
  CG_MODEL_SMALL_STORAGE,
} CgModelStatus;

// A scattering junction. A displacement wave is reflected by k and transmitted by 1 + k.
// A step in density has k_right = -k_left; a resistive load has k_right = k_left < 0.
typedef struct {
  size_t node;
  double k_left;  // For a wave that comes from the nut
  double k_right; // For a wave that comes from the bridge
} CgModelJunction;

// Node 0 is a clamped nut. The bridge, at node M, reflects y-(n, M) = sum taps[i] y+(n-i, M): one
// tap is a resistive bridge, and the tap -1 a clamped one. The arrays must outlive the schemes.
typedef struct {
  size_t length; // M, so there are M + 1 nodes
  double gain;   // Of a wave, per sample; 1 is lossless
  const double* taps;
  size_t tap_count;
  const CgModelJunction* junctions; // In order from the nut
  size_t junction_count;
} CgModel;

// A sentence that names the cause.
const char* cg_model_strerror(CgModelStatus status);

// Refuses a string that is malformed or could gain energy, or that needs more doubles than the
// storage's capacity.
CgModelStatus cg_model_check(const CgModel* model, size_t needed, size_t capacity);

// Refuses a starting state that does not fit the string. `arrivals` may be null.
CgModelStatus cg_model_check_start(const CgModel* model, const CgKState* state,
                                   const double* arrivals);

// Refuses an input that is not finite or not at an interior node.
CgModelStatus cg_model_check_input(const CgModel* model, size_t node, double amount);

// The junction at a node, or null.
const CgModelJunction* cg_model_find_junction(const CgModel* model, size_t node);

// The junction at a node, or one that reflects nothing.
CgModelJunction cg_model_scattering(const CgModel* model, size_t node);
