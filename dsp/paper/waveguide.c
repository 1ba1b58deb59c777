// y+(n+1, m+1) = g y+(n, m),   y-(n+1, m-1) = g y-(n, m),   y = y+ + y-
//
// At a site, y = (1+kl) y+ + (1+kr) y- + the integrated velocity input, and each wave leaves as y
// less the wave that came from that side.
//
// The rails hold the lossless solution, and g^n is applied on the way out. The one O(M) pass folds
// that factor into the rails, each time the string has decayed by 2000 dB.

#include "dsp/paper/waveguide.h"

#include <string.h>

static const double smallest_scale = 1e-100;

static double* rail_at(double* rail, size_t index, size_t nodes)
{
  return &rail[index < nodes ? index : index - nodes];
}

static double* right_at(const CgWaveguide* guide, size_t node)
{
  return rail_at(guide->rails.right, node + guide->rails.nodes - guide->turn, guide->rails.nodes);
}

static double* left_at(const CgWaveguide* guide, size_t node)
{
  return rail_at(guide->rails.left, node + guide->turn, guide->rails.nodes);
}

static void rewind_time(CgWaveguide* guide)
{
  guide->turn = 0;
  guide->scale = 1.0;
  guide->site_count = guide->model.junction_count;
  for (size_t i = 0; i < guide->site_count; ++i) {
    guide->sites[i] = (CgWaveguideSite){guide->model.junctions[i], 0.0};
  }
}

size_t cg_waveguide_storage(const CgModel* model)
{
  return 2 * (model->length + 1) + cg_termination_memory(model->tap_count);
}

CgModelStatus cg_waveguide_init(CgWaveguide* guide, const CgModel* model, double* storage,
                                size_t capacity)
{
  const size_t needed = cg_waveguide_storage(model);
  const CgModelStatus status = cg_model_check(model, needed, capacity);
  if (status == CG_MODEL_OK) {
    const size_t nodes = model->length + 1;
    memset(storage, 0, needed * sizeof(double));
    guide->model = *model;
    guide->rails = (CgWState){storage, storage + nodes, nodes};
    guide->bridge = (CgTermination){model->taps, model->tap_count, storage + 2 * nodes};
    rewind_time(guide);
  }
  return status;
}

// T^-1 by back-substitution from the bridge, whose memory supplies the two free terms.
static void solve_for_waves(CgWaveguide* guide, const CgKState* state)
{
  const size_t length = guide->model.length;
  double* right = guide->rails.right;
  double* left = guide->rails.left;

  right[length] = guide->bridge.arrivals[0];
  left[length] = state->now[length] - right[length];
  left[length - 1] = state->before[length] - guide->bridge.arrivals[1];
  for (size_t m = length - 1; m > 0; --m) {
    const CgModelJunction junction = cg_model_scattering(&guide->model, m);
    const double from_nut = 1.0 + junction.k_left;
    const double from_bridge = 1.0 + junction.k_right;
    const double past = (from_nut + junction.k_right) * state->before[m];
    right[m] = (state->now[m] - from_bridge * left[m]) / from_nut;
    left[m - 1] = (past - from_bridge * right[m + 1]) / from_nut;
  }
  right[0] = -left[0];
}

CgModelStatus cg_waveguide_load(CgWaveguide* guide, const CgKState* state, const double* arrivals)
{
  const CgModelStatus status = cg_model_check_start(&guide->model, state, arrivals);
  if (status == CG_MODEL_OK) {
    cg_termination_load(&guide->bridge, arrivals, state, &guide->rails);
    rewind_time(guide);
    solve_for_waves(guide, state);
  }
  return status;
}

// What a site adds to the displacement, and so to each wave that leaves it.
static double scattered(const CgWaveguide* guide, const CgWaveguideSite* site)
{
  const CgModelJunction* junction = &site->junction;
  return junction->k_left * *right_at(guide, junction->node) +
         junction->k_right * *left_at(guide, junction->node) + site->integral;
}

static void apply_scale(CgWaveguide* guide)
{
  for (size_t m = 0; m < guide->rails.nodes; ++m) {
    guide->rails.right[m] *= guide->scale;
    guide->rails.left[m] *= guide->scale;
  }
  for (size_t i = 0; i < guide->site_count; ++i) {
    guide->sites[i].integral *= guide->scale;
  }
  guide->scale = 1.0;
}

void cg_waveguide_step(CgWaveguide* guide)
{
  for (size_t i = 0; i < guide->site_count; ++i) {
    const CgWaveguideSite* site = &guide->sites[i];
    const double amount = scattered(guide, site);
    *right_at(guide, site->junction.node) += amount;
    *left_at(guide, site->junction.node) += amount;
  }

  const size_t length = guide->model.length;
  guide->turn = guide->turn == length ? 0 : guide->turn + 1;
  guide->scale *= guide->model.gain;
  if (guide->scale < smallest_scale) {
    apply_scale(guide);
  }

  const double scale = guide->scale;
  const double arrival = scale * *right_at(guide, length);
  *left_at(guide, length) = cg_termination_reflect(&guide->bridge, arrival) / scale;
  *right_at(guide, 0) = -*left_at(guide, 0);
}

CgModelStatus cg_waveguide_add_waves(CgWaveguide* guide, size_t node, double right, double left)
{
  const CgModelStatus status = cg_model_check_input(&guide->model, node, right + left);
  if (status == CG_MODEL_OK) {
    *right_at(guide, node) += right / guide->scale;
    *left_at(guide, node) += left / guide->scale;
  }
  return status;
}

// The index of the site at a node, or site_count.
static size_t find_site(const CgWaveguide* guide, size_t node)
{
  size_t index = 0;
  while (index < guide->site_count && guide->sites[index].junction.node != node) {
    ++index;
  }
  return index;
}

CgModelStatus cg_waveguide_add_velocity(CgWaveguide* guide, size_t node, double velocity)
{
  const CgModelStatus status = cg_model_check_input(&guide->model, node, velocity);
  if (status != CG_MODEL_OK) {
    return status;
  }
  const size_t index = find_site(guide, node);
  if (index == CG_WAVEGUIDE_MAX_SITES) {
    return CG_MODEL_TOO_MANY_STRIKES;
  }
  if (index == guide->site_count) {
    guide->sites[guide->site_count++] = (CgWaveguideSite){{node, 0.0, 0.0}, 0.0};
  }
  guide->sites[index].integral += velocity / guide->scale;
  return CG_MODEL_OK;
}

double cg_waveguide_displacement(const CgWaveguide* guide, size_t node)
{
  const size_t index = find_site(guide, node);
  const double added = index < guide->site_count ? scattered(guide, &guide->sites[index]) : 0.0;
  return guide->scale * (*right_at(guide, node) + *left_at(guide, node) + added);
}

void cg_waveguide_read(const CgWaveguide* guide, CgWState* waves)
{
  for (size_t m = 0; m < guide->rails.nodes; ++m) {
    waves->right[m] = guide->scale * *right_at(guide, m);
    waves->left[m] = guide->scale * *left_at(guide, m);
  }
}
