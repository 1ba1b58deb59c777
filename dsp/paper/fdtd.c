// With g the gain per sample and b(n, m) = g y(n-1, m):
//
//   string:    y(n+1, m) = g [y(n, m-1) + y(n, m+1) - b(n, m)]
//   junction:  y(n+1, m) = g [(1+kl) y(n, m-1) + (1+kr) y(n, m+1) - (1+kl+kr) b(n, m)]
//   bridge:    Y(M) = g z^-1 (1 + S) / (1 + g^2 z^-2 S) Y(M-1)
//
// The bridge is a filter from its neighbour's displacement to its own. In direct form II its state
// is the arriving wave, which is why both schemes start from the same memory.

#include "dsp/paper/fdtd.h"

#include <string.h>

size_t cg_fdtd_storage(const CgModel* model)
{
  return 4 * (model->length + 1) + cg_termination_memory(model->tap_count);
}

CgModelStatus cg_fdtd_init(CgFdtd* fdtd, const CgModel* model, double* storage, size_t capacity)
{
  const size_t needed = cg_fdtd_storage(model);
  const CgModelStatus status = cg_model_check(model, needed, capacity);
  if (status != CG_MODEL_OK) {
    return status;
  }
  const size_t nodes = model->length + 1;
  memset(storage, 0, needed * sizeof(double));
  *fdtd = (CgFdtd){
      .model = *model,
      .state = {storage, storage + nodes, nodes},
      .scratch = {storage + 2 * nodes, storage + 3 * nodes, nodes},
      .bridge = {model->taps, model->tap_count, storage + 4 * nodes},
  };
  return CG_MODEL_OK;
}

CgModelStatus cg_fdtd_load(CgFdtd* fdtd, const CgKState* state, const double* arrivals)
{
  const CgModelStatus status = cg_model_check_start(&fdtd->model, state, arrivals);
  if (status == CG_MODEL_OK) {
    cg_termination_load(&fdtd->bridge, arrivals, state, &fdtd->scratch);
    memmove(fdtd->state.now, state->now, state->nodes * sizeof(double));
    memmove(fdtd->state.before + 1, state->before + 1, fdtd->model.length * sizeof(double));
    memset(fdtd->pending, 0, sizeof(fdtd->pending));
  }
  return status;
}

// Rewrites each junction's past so that the plain string's update gives the junction's.
static void fold_in_junctions(CgFdtd* fdtd)
{
  const double* now = fdtd->state.now;
  double* before = fdtd->state.before;
  for (size_t i = 0; i < fdtd->model.junction_count; ++i) {
    const CgModelJunction* junction = &fdtd->model.junctions[i];
    const size_t m = junction->node;
    before[m] += junction->k_left * (before[m] - now[m - 1]) +
                 junction->k_right * (before[m] - now[m + 1]) + fdtd->pending[i];
    fdtd->pending[i] = 0.0;
  }
}

static void leap(const double* restrict now, double* restrict before, size_t length, double gain)
{
  for (size_t m = 1; m < length; ++m) {
    before[m] = gain * (now[m - 1] + now[m + 1] - before[m]);
  }
}

// Gives the displacement one sample's loss. At the bridge only the wave that leaves has travelled.
static void fade(double* now, size_t length, double gain, double arrival)
{
  for (size_t m = 1; m < length; ++m) {
    now[m] *= gain;
  }
  now[length] = arrival + gain * (now[length] - arrival);
}

void cg_fdtd_step(CgFdtd* fdtd)
{
  const size_t length = fdtd->model.length;
  const double gain = fdtd->model.gain;
  const double* arrivals = fdtd->bridge.arrivals;
  double* now = fdtd->state.now;
  double* next = fdtd->state.before;

  fold_in_junctions(fdtd);
  leap(now, next, length, gain);
  const double arrival = gain * (now[length - 1] - (next[length] - arrivals[1]));
  next[length] = arrival + cg_termination_reflect(&fdtd->bridge, arrival);
  if (gain < 1.0) {
    fade(now, length, gain, arrivals[1]);
  }
  fdtd->state.now = next;
  fdtd->state.before = now;
}

// A junction weights its past by 1 + kl + kr, which may be 0, so its share is kept apart.
static void add_to_past(CgFdtd* fdtd, size_t node, double amount)
{
  const CgModelJunction* junction = cg_model_find_junction(&fdtd->model, node);
  if (junction) {
    fdtd->pending[junction - fdtd->model.junctions] += amount;
  } else if (node > 0) {
    fdtd->state.before[node] += amount;
  }
}

CgModelStatus cg_fdtd_add_waves(CgFdtd* fdtd, size_t node, double right, double left)
{
  const CgModel* model = &fdtd->model;
  const CgModelStatus status = cg_model_check_input(model, node, right + left);
  if (status == CG_MODEL_OK) {
    const CgModelJunction here = cg_model_scattering(model, node);
    fdtd->state.now[node] += (1.0 + here.k_left) * right + (1.0 + here.k_right) * left;
    add_to_past(fdtd, node - 1, (1.0 + cg_model_scattering(model, node - 1).k_right) * right);
    add_to_past(fdtd, node + 1, (1.0 + cg_model_scattering(model, node + 1).k_left) * left);
  }
  return status;
}

CgModelStatus cg_fdtd_add_velocity(CgFdtd* fdtd, size_t node, double velocity)
{
  const CgModelStatus status = cg_model_check_input(&fdtd->model, node, velocity);
  if (status == CG_MODEL_OK) {
    // The scheme integrates by itself; pushing at two successive times reaches both subgrids.
    fdtd->state.now[node] += velocity;
    add_to_past(fdtd, node, -velocity);
  }
  return status;
}
