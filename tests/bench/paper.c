// The paper's claim: a waveguide's step costs the same at any length, and the FDTD's grows with it.
#include "dsp/paper/fdtd.h"
#include "dsp/paper/waveguide.h"
#include "tests/bench/meter.h"
#include "tests/bench/tables.h"
#include "tests/support/require.h"

#include <math.h>

enum { STEPS = 20000, RUNS = 3, SHORTEST = 16, LONGEST = 4096 };

// Both schemes are struck alike and heard at one node, where they must agree.
static void time_schemes(const CgModel* model, double* guide_cost, double* fdtd_cost)
{
  const size_t guide_size = cg_waveguide_storage(model);
  const size_t fdtd_size = cg_fdtd_storage(model);
  double* storage = calloc(guide_size + fdtd_size, sizeof *storage);
  CgWaveguide guide;
  CgFdtd fdtd;
  require(storage);
  require(cg_waveguide_init(&guide, model, storage, guide_size) == CG_MODEL_OK);
  require(cg_fdtd_init(&fdtd, model, storage + guide_size, fdtd_size) == CG_MODEL_OK);
  require(cg_waveguide_add_waves(&guide, model->length / 3, 0.5, 0.5) == CG_MODEL_OK);
  require(cg_fdtd_add_waves(&fdtd, model->length / 3, 0.5, 0.5) == CG_MODEL_OK);

  const size_t node = model->length / 4;
  double guide_energy = 0.0;
  double fdtd_energy = 0.0;
  const double start = thread_seconds();
  for (int n = 0; n < STEPS; ++n) {
    cg_waveguide_step(&guide);
    const double y = cg_waveguide_displacement(&guide, node);
    guide_energy += y * y;
  }
  const double middle = thread_seconds();
  for (int n = 0; n < STEPS; ++n) {
    cg_fdtd_step(&fdtd);
    fdtd_energy += fdtd.state.now[node] * fdtd.state.now[node];
  }
  *fdtd_cost = fmin(*fdtd_cost, 1e9 * (thread_seconds() - middle) / STEPS);
  *guide_cost = fmin(*guide_cost, 1e9 * (middle - start) / STEPS);
  require(fabs(guide_energy / fdtd_energy - 1.0) < 1e-6);
  free(storage);
}

void print_paper(void)
{
  static const double taps[] = {-0.2475, -0.495, -0.2475};
  puts("| M | Waveguide, ns per sample | FDTD, ns per sample | Ratio |\n|---|---|---|---|");
  for (size_t length = SHORTEST; length <= LONGEST; length *= 2) {
    const CgModel model = {.length = length, .gain = 1.0, .taps = taps, .tap_count = 3};
    double guide = INFINITY;
    double fdtd = INFINITY;
    for (int run = 0; run < RUNS; ++run) {
      time_schemes(&model, &guide, &fdtd);
    }
    printf("| %zu | %.1f | %.1f | %.1f× |\n", length, guide, fdtd, fdtd / guide);
  }
}
