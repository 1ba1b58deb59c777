#include "dsp/design/initial_wave.h"

#include "dsp/base/compiler.h"
#include "dsp/base/numbers.h"
#include "dsp/base/prefault.h"

#include <complex.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { GROUP = 8, WORK_ARRAYS = 5, MODAL_NODES = 2048 };

// A shorter loop's upper modes stray from the harmonic series and fade much within one period,
// so its shape is built from those very modes.
static const double modal_period = 2.0 * CG_SHAPE_MODES;

// Above 48 kHz, ultrasonic modes are left out, but for the first few.
static const double least_modes = 10.0;
static const double highest_mode = 0.93 * CG_PI;

// A six-note chord at full velocity then stays under full scale at the default gain.
static const double note_rms = 0.1;
static const double note_peak = 0.5;

// When less of a drawing than this fits below half the rate, it is not turned up any further.
static const double least_audible_share = 0.03;

// Time constants of the loop's filters that the lead allows them for settling.
static const double settling = 6.0;
static const double dispersion_settling = 2.2; // Of the whole chain's delay

bool cg_wave_maker_init(CgWaveMaker* maker, double rate, size_t longest_period)
{
  cg_bandlimit_init(&maker->bandlimit, rate);
  const size_t padding = CG_RESIDUAL_TAPS * maker->bandlimit.stretch;
  maker->longest_lead = longest_period / 2;
  const size_t stride = longest_period + maker->longest_lead + 4 * padding;
  const size_t size = WORK_ARRAYS * stride * sizeof(double) + stride * sizeof(float);
  maker->memory = cg_allocate_prefaulted(size);
  if (!maker->memory) {
    return false;
  }
  double* first = maker->memory + padding;
  maker->sweep = first;
  maker->state = (CgKState){first + stride, first + 2 * stride, 0};
  maker->waves = (CgWState){first + 3 * stride, first + 4 * stride, 0};
  maker->samples = (float*)(maker->memory + WORK_ARRAYS * stride);
  return true;
}

void cg_wave_maker_free(CgWaveMaker* maker)
{
  free(maker->memory);
}

// Adds one mode, by turning GROUP neighbouring phasors together.
CG_ALSO_WIDE static void add_mode(CgMode mode, CgLoopMode of_loop, CgGrid grid,
                                  float* restrict displacement, float* restrict sweep)
{
  const double complex exponent = of_loop.omega * I - of_loop.sigma;
  const double complex step = cexp(exponent);
  const double lift =
      of_loop.omega / sqrt(creal((step - 1.0) * conj(step - 1.0))); // What differencing will take
  const double complex start = lift * cexp(exponent * grid.origin);
  double complex turned = 1.0;
  float cosine[GROUP];
  float sine[GROUP];
  for (size_t i = 0; i < GROUP; ++i) {
    cosine[i] = (float)creal(start * turned);
    sine[i] = (float)cimag(start * turned);
    turned *= step;
  }
  const float leap_cos = (float)creal(turned);
  const float leap_sin = (float)cimag(turned);
  const float height = (float)mode.displacement;
  const float swept = (float)mode.sweep;
  for (size_t m = 0; m < grid.nodes; m += GROUP) {
    for (size_t i = 0; i < GROUP; ++i) {
      displacement[m + i] += height * sine[i];
      sweep[m + i] += swept * cosine[i];
      const float next = cosine[i] * leap_cos - sine[i] * leap_sin;
      sine[i] = cosine[i] * leap_sin + sine[i] * leap_cos;
      cosine[i] = next;
    }
  }
}

static void sample_modes(CgWaveMaker* maker, CgShape* shape, const CgLoop* loop, CgGrid grid)
{
  CgLoopMode of_loop[CG_SHAPE_MODES];
  const double kept = (least_modes + 0.5) * 2.0 * CG_PI / loop->value[CG_PERIOD];
  const double highest =
      cg_clamp(kept, highest_mode / (double)maker->bandlimit.stretch, highest_mode);
  const size_t count = cg_loop_modes(loop, highest, of_loop, CG_SHAPE_MODES);
  const CgMode* modes = cg_shape_modes(shape);
  float displacement[MODAL_NODES];
  float sweep[MODAL_NODES];
  memset(displacement, 0, (grid.nodes + GROUP) * sizeof(float));
  memset(sweep, 0, (grid.nodes + GROUP) * sizeof(float));
  for (size_t k = 0; k < count; ++k) {
    add_mode(modes[k], of_loop[k], grid, displacement, sweep);
  }
  for (size_t m = 0; m < grid.nodes; ++m) {
    maker->state.now[m] = displacement[m];
    maker->sweep[m] = sweep[m];
  }
}

// The grid runs away from the bridge, so the wave that reaches the bridge goes left along it.
CG_ALSO_WIDE static void transform(CgWaveMaker* maker, CgGrid grid)
{
  const double* now = maker->state.now;
  const double* sweep = maker->sweep;
  // d'Alembert's values for the two free terms leave no constant and nothing at half the rate.
  const double seed[2] = {(now[0] + sweep[0]) / 2, (now[1] + sweep[1]) / 2};
  maker->state.nodes = grid.nodes;
  maker->waves.nodes = grid.nodes;
  cg_state_from_sweep(&maker->state, sweep);
  cg_transform_inverse_open(&maker->state, seed, &maker->waves);

  const double* restrict left = maker->waves.left;
  float* restrict samples = maker->samples;
  for (size_t m = 0; m + 1 < grid.nodes; ++m) {
    samples[m] = (float)((left[m + 1] - left[m]) * grid.length);
  }
}

// One pole, four samples to a step so that the feedback is not the bottleneck.
CG_ALSO_WIDE static void soften(float* samples, size_t count, double time_constant)
{
  const float p = (float)(time_constant / (1.0 + time_constant));
  const float q = 1.0F - p;
  const CgQuad left_over = {p, p * p, p * p * p, p * p * p * p};
  const CgQuad response[4] = {{q, q * p, q * p * p, q * p * p * p},
                              {0, q, q * p, q * p * p},
                              {0, 0, q, q * p},
                              {0, 0, 0, q}};
  float state = samples[0];
  for (float* x = samples; x < samples + count; x += 4) {
    const CgQuad y =
        ((response[0] * x[0] + response[1] * x[1]) + (response[2] * x[2] + response[3] * x[3])) +
        left_over * state;
    memcpy(x, &y, sizeof y);
    state = y[3];
  }
}

typedef struct {
  double rms;
  double peak;
} Loudness;

// Pads the samples with zeros.
CG_ALSO_WIDE static Loudness measure(float* samples, size_t count)
{
  float energies[GROUP] = {0};
  float peaks[GROUP] = {0};
  memset(samples + count, 0, GROUP * sizeof *samples);
  for (size_t m = 0; m < count; m += GROUP) {
    for (size_t i = 0; i < GROUP; ++i) {
      const float power = samples[m + i] * samples[m + i];
      energies[i] += power;
      peaks[i] = peaks[i] > power ? peaks[i] : power;
    }
  }
  double energy = 0.0;
  double peak = 0.0;
  for (size_t i = 0; i < GROUP; ++i) {
    energy += energies[i];
    peak = cg_max(peak, peaks[i]);
  }
  return (Loudness){sqrt(energy / (double)count), sqrt(peak)};
}

CgWave cg_wave_make(CgWaveMaker* maker, CgShape* shape, const CgLoop* loop, double softness)
{
  const double period = loop->value[CG_PERIOD];
  const double overhang = cg_loop_overhang(loop);
  const double fraction = loop->value[CG_DELAY] - (double)cg_loop_whole(loop);
  const size_t count = (size_t)(period + 0.5);
  const bool modal = period < modal_period * (double)maker->bandlimit.stretch;
  const double dispersion_delay = cg_max(0.0, period - loop->value[CG_DELAY] - 2.0 * overhang);
  const double memory =
      settling * (2.0 * overhang + softness) + dispersion_settling * dispersion_delay;
  const size_t lead =
      cg_fewer(CG_HISTORY + (size_t)memory, modal ? MODAL_NODES / 2 : maker->longest_lead);
  // The line starts one step after the string is let go, so that it holds the first reflection,
  // and it is read ahead of the output by the allpass's delay.
  const CgGrid grid = {period / 2, overhang + 1.0 + fraction - (double)lead, lead + count + 2};

  if (modal) {
    sample_modes(maker, shape, loop, grid);
  } else {
    cg_bandlimit_sample(&maker->bandlimit, &shape->displacement, grid, maker->state.now);
    cg_bandlimit_sample(&maker->bandlimit, &shape->sweep, grid, maker->sweep);
  }
  transform(maker, grid);
  // Softening may not lift the limit on the peak, or a soft strike would be louder than a hard one.
  float* samples = maker->samples + lead;
  const bool has_velocity = shape->sweep.count > 1;
  const double hard_peak = softness > 0.0 && has_velocity ? measure(samples, count).peak : 0.0;
  if (softness > 0.0) {
    soften(maker->samples, lead + count, softness);
  }
  const Loudness loudness = measure(samples, count);
  const double rms = cg_max(loudness.rms, shape->is_drawn ? least_audible_share : 0.0);
  return (CgWave){
      samples, lead,
      rms > 0.0 ? 1.0 / cg_max(rms / note_rms, cg_max(loudness.peak, hard_peak) / note_peak) : 0.0};
}
