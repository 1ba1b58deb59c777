// A bridge is passive when |S| <= 1 at every frequency. A junction between impedances Zl and Zr
// with a load Z has 1 + k_left = 2 Zl / (Zl + Zr + Z), and likewise on the right, so it is passive
// when both k exceed -1 and their sum is at most 0.

#include "dsp/paper/model.h"

#include "dsp/paper/termination.h"

#include <math.h>
#include <stdbool.h>

// Lets through a filter whose gain is exactly 1 but for rounding.
static const double passivity_slack = 1e-12;

const char* cg_model_strerror(CgModelStatus status)
{
  switch (status) {
  case CG_MODEL_OK:
    return "no error";
  case CG_MODEL_TOO_SHORT:
    return "the string must be at least 2 samples long";
  case CG_MODEL_BAD_GAIN:
    return "the gain per sample must be above 0 and at most 1";
  case CG_MODEL_NO_TAPS:
    return "the bridge filter has no taps";
  case CG_MODEL_ACTIVE_BRIDGE:
    return "the bridge is not passive: its gain exceeds 1 at some frequency";
  case CG_MODEL_ACTIVE_JUNCTION:
    return "a junction is not passive: its two reflection coefficients sum to more than 0";
  case CG_MODEL_CUT_STRING:
    return "a junction transmits nothing: its reflection coefficients must be above -1";
  case CG_MODEL_JUNCTIONS_UNORDERED:
    return "junctions must be at different nodes, in order from the nut";
  case CG_MODEL_TOO_MANY_JUNCTIONS:
    return "the string has too many junctions";
  case CG_MODEL_TOO_MANY_STRIKES:
    return "the waveguide has no integrator left for a velocity input at another node";
  case CG_MODEL_NOT_INTERIOR:
    return "the node is not between the nut and the bridge";
  case CG_MODEL_NOT_FINITE:
    return "a value is not finite";
  case CG_MODEL_WRONG_SIZE:
    return "the state and the string have different numbers of nodes";
  case CG_MODEL_NUT_MOVED:
    return "the displacement at the nut must be 0";
  case CG_MODEL_SMALL_STORAGE:
    return "the storage is too small for the string";
  }
  return "unknown error";
}

static bool all_finite(const double* values, size_t count)
{
  for (size_t i = 0; i < count; ++i) {
    if (!isfinite(values[i])) {
      return false;
    }
  }
  return true;
}

static CgModelStatus check_bridge(const CgModel* model)
{
  if (!model->taps || model->tap_count == 0) {
    return CG_MODEL_NO_TAPS;
  }
  if (!all_finite(model->taps, model->tap_count)) {
    return CG_MODEL_NOT_FINITE;
  }
  const double peak = cg_termination_peak_gain(model->taps, model->tap_count);
  return peak <= 1.0 + passivity_slack ? CG_MODEL_OK : CG_MODEL_ACTIVE_BRIDGE;
}

static CgModelStatus check_junction(const CgModel* model, size_t index)
{
  const CgModelJunction* junction = &model->junctions[index];
  const double sum = junction->k_left + junction->k_right;
  const CgModelStatus status = cg_model_check_input(model, junction->node, sum);
  if (status != CG_MODEL_OK) {
    return status;
  }
  if (index > 0 && junction->node <= model->junctions[index - 1].node) {
    return CG_MODEL_JUNCTIONS_UNORDERED;
  }
  if (junction->k_left <= -1.0 || junction->k_right <= -1.0) {
    return CG_MODEL_CUT_STRING;
  }
  return sum <= passivity_slack ? CG_MODEL_OK : CG_MODEL_ACTIVE_JUNCTION;
}

CgModelStatus cg_model_check(const CgModel* model, size_t needed, size_t capacity)
{
  if (model->length < 2) {
    return CG_MODEL_TOO_SHORT;
  }
  if (capacity < needed || capacity <= model->length) { // `needed` wraps for a vast length
    return CG_MODEL_SMALL_STORAGE;
  }
  if (!(model->gain > 0.0 && model->gain <= 1.0)) {
    return CG_MODEL_BAD_GAIN;
  }
  if (model->junction_count > CG_MODEL_MAX_JUNCTIONS) {
    return CG_MODEL_TOO_MANY_JUNCTIONS;
  }
  CgModelStatus status = check_bridge(model);
  for (size_t i = 0; i < model->junction_count && status == CG_MODEL_OK; ++i) {
    status = check_junction(model, i);
  }
  return status;
}

CgModelStatus cg_model_check_start(const CgModel* model, const CgKState* state,
                                   const double* arrivals)
{
  if (state->nodes != model->length + 1) {
    return CG_MODEL_WRONG_SIZE;
  }
  if (!all_finite(state->now, state->nodes) || !all_finite(state->before + 1, model->length) ||
      (arrivals && !all_finite(arrivals, cg_termination_memory(model->tap_count)))) {
    return CG_MODEL_NOT_FINITE;
  }
  return state->now[0] == 0.0 ? CG_MODEL_OK : CG_MODEL_NUT_MOVED;
}

CgModelStatus cg_model_check_input(const CgModel* model, size_t node, double amount)
{
  if (node == 0 || node >= model->length) {
    return CG_MODEL_NOT_INTERIOR;
  }
  return isfinite(amount) ? CG_MODEL_OK : CG_MODEL_NOT_FINITE;
}

const CgModelJunction* cg_model_find_junction(const CgModel* model, size_t node)
{
  for (size_t i = 0; i < model->junction_count; ++i) {
    if (model->junctions[i].node == node) {
      return &model->junctions[i];
    }
  }
  return NULL;
}

CgModelJunction cg_model_scattering(const CgModel* model, size_t node)
{
  const CgModelJunction* junction = cg_model_find_junction(model, node);
  return junction ? *junction : (CgModelJunction){node, 0.0, 0.0};
}
