#include "dsp/design/spectrum.h"

#include "dsp/base/numbers.h"
#include "dsp/base/phasor.h"
#include "dsp/paper/transform.h"

#include <stdbool.h>
#include <string.h>

void cg_analyser_init(CgAnalyser* analyser, size_t grid)
{
  cg_fft_prepare(analyser->tables, 2 * grid);
}

// The sweep is not needed once the K state is made, so the right-going wave takes its place.
static CgWState travelling_waves(CgAnalyser* analyser, size_t grid)
{
  CgKState state = {analyser->displacement, analyser->before, grid + 1};
  CgWState waves = {analyser->sweep, analyser->left, grid + 1};
  cg_state_from_sweep(&state, analyser->sweep);
  cg_transform_inverse_clamped(&state, &waves);
  return waves;
}

// The RMS of the waves' slope, with the string's length as 1.
CG_WIDEST static double slope_rms(CgWState waves)
{
  const size_t grid = waves.nodes - 1;
  double energy = 0.0;
  CG_INDEPENDENT
  for (size_t m = 0; m < grid; ++m) {
    const double left = waves.left[m + 1] - waves.left[m];
    const double right = waves.right[m + 1] - waves.right[m];
    energy += left * left + right * right;
  }
  return sqrt(energy * (double)grid / 2);
}

// The left-going wave reaches the bridge first, and then the other, inverted by the nut.
CG_WIDEST static void transform_period(CgAnalyser* analyser, CgWState waves, double gain)
{
  const size_t grid = waves.nodes - 1;
  const double scale = gain * (double)grid;
  CG_INDEPENDENT
  for (size_t m = 0; m < grid; ++m) {
    analyser->slope[m] = (float)(scale * (waves.left[m + 1] - waves.left[m]));
    analyser->slope[grid + m] =
        (float)(scale * (waves.right[grid - m] - waves.right[grid - m - 1]));
  }
  cg_fft_analyse(analyser->tables, analyser->work, 2 * grid, analyser->slope,
                 (CgBins){analyser->real, analyser->imaginary});
}

// A difference between nodes lies half a node late, and is too small by sinc(pi k / 2 grid) for a
// sinusoid. For straight pieces it is too large by as much, because their corners alias.
CG_WIDEST static CgHarmonics undo_sampling(CgAnalyser* analyser, size_t grid, size_t count,
                                           bool is_straight)
{
  float* real = analyser->real + 1;
  float* imaginary = analyser->imaginary + 1;
  const float step = 0.25F / (float)grid;
  const float straight = is_straight ? 1.0F : 0.0F; // A branch would keep the loop from vectors
  CG_INDEPENDENT
  for (int k = 0; k < (int)count; ++k) {
    const float turns = step * (float)(k + 1);
    const CgPhasor late = cg_turned(turns);
    const float sinc = late.imaginary / (2.0F * (float)CG_PI * turns);
    const CgPhasor phasor =
        cg_scaled(cg_times((CgPhasor){real[k], imaginary[k]}, cg_conjugate(late)),
                  straight * sinc + (1.0F - straight) / sinc);
    real[k] = phasor.real;
    imaginary[k] = phasor.imaginary;
  }
  return (CgHarmonics){real, imaginary, count};
}

CgHarmonics cg_harmonics_of_nodes(CgAnalyser* analyser)
{
  const CgWState waves = travelling_waves(analyser, CG_FINE_GRID);
  const double rms = slope_rms(waves);
  transform_period(analyser, waves, rms > 0.0 ? 1.0 / rms : 0.0);
  return undo_sampling(analyser, CG_FINE_GRID, CG_FINE_GRID - 1, true);
}

CgHarmonics cg_harmonics_of_modes(CgAnalyser* analyser, const CgMode* modes, size_t count)
{
  // The displacement is a series of sines and the sweep one of cosines, so one transform gives
  // their sum, and symmetry tells them apart.
  enum { SIZE = 2 * CG_ZONE_GRID };
  memset(analyser->real, 0, (CG_ZONE_GRID + 1) * sizeof(float));
  memset(analyser->imaginary, 0, (CG_ZONE_GRID + 1) * sizeof(float));
  for (size_t k = 0; k < count; ++k) {
    analyser->real[k + 1] = modes[k].sweep;
    analyser->imaginary[k + 1] = -modes[k].displacement;
  }
  float* sum = analyser->slope;
  cg_fft_synthesise(analyser->tables, analyser->work, SIZE,
                    (CgBins){analyser->real, analyser->imaginary}, sum);
  for (size_t m = 0; m <= CG_ZONE_GRID; ++m) {
    const double mirrored = sum[(SIZE - m) % SIZE];
    analyser->displacement[m] = (sum[m] - mirrored) / 2;
    analyser->sweep[m] = (sum[m] + mirrored) / 2;
  }
  transform_period(analyser, travelling_waves(analyser, CG_ZONE_GRID), 1.0);
  return undo_sampling(analyser, CG_ZONE_GRID, count, false);
}
