// The loop takes a whole trip's loss at once, at the bridge. A wave loaded as it is would therefore
// decay in steps, which hold DC and fill the spectrum's nulls. Scaling sample n by decay^n makes
// the loop the same as the paper's string with that loss on every sample.
#include "dsp/string/load_wave.h"

#include "dsp/base/compiler.h"
#include "dsp/base/numbers.h"
#include "dsp/string/contact_design.h"
#include "dsp/string/filter_state.h"
#include "dsp/string/pickup.h"

#include <math.h>

enum { RUN = 128 };

// line[n] += samples[n] * first * decay^n
CG_WIDEST static void add_fading(float* restrict line, const float* restrict samples, size_t count,
                                 double first, double decay)
{
  float fade[RUN] = {1.0F};
  double leap = decay;
  for (size_t known = 1; known < RUN; known *= 2) {
    for (size_t i = 0; i < known; ++i) {
      fade[known + i] = fade[i] * (float)leap;
    }
    leap *= leap;
  }
  for (size_t start = 0; start < count; start += RUN) {
    const float gain = (float)first;
    const size_t length = cg_fewer(count - start, RUN);
    for (size_t i = 0; i < length; ++i) {
      line[start + i] += samples[start + i] * (gain * fade[i]);
    }
    first *= leap;
  }
}

// The filters are not exactly the delay that they replace, so the wave has a small jump where it
// leaves them. That jump would be DC that outlasts the note. It is taken out over one sample on the
// paper's string, and over the filters' length on any other, so that it cannot click.
CG_WIDEST static void remove_dc(const CgLoop* loop, float* samples, size_t count, double dc)
{
  const double filter_delay = loop->value[CG_PERIOD] - loop->value[CG_DELAY];
  const size_t length = cg_fewer((size_t)cg_max(1.0, 3.0 * (filter_delay - 0.75)), count);
  const float n = (float)length;
  const float step = (float)(6.0 * dc / (n * (n + 1.0) * (n + 2.0)));
  float* first = samples + count - length;
  CG_INDEPENDENT
  for (int i = 0; i < (int)length; ++i) {
    first[i] -= step * (float)(i + 1) * (n - (float)i);
  }
}

// A shelf's or a biquad's own state would fade more slowly than a very short decay, and then has no
// steady state to start in.
static double decay_of(const CgLoop* loop)
{
  const double decay = cg_loop_decay(loop);
  return cg_loop_has_shelf(loop) ? cg_max(decay, 1.0 - 1.0 / loop->value[CG_PERIOD]) : decay;
}

static void scale_for_splice(const CgLoop* loop, float* samples, size_t count)
{
  const double change = cg_splice_scale(loop) - 1.0;
  for (size_t n = 0; n < count; ++n) {
    const double age = (double)(count - n);
    const double inside = cg_clamp(age - loop->value[CG_TOUCH_NEAR], 0.0, 1.0) -
                          cg_clamp(age - loop->value[CG_TOUCH_FAR], 0.0, 1.0);
    samples[n] *= (float)(1.0 + change * inside);
  }
}

CgStereo cg_load_wave(CgString string, const CgLoop* loop, CgWave wave, double gain)
{
  const CgTuning tuning = cg_loop_tuning(loop);
  const double decay = decay_of(loop);

  double memory[CG_MEMORY_COUNT] = {0};
  cg_filter_state(loop, tuning.coefficient, wave.partials, decay, memory);
  for (size_t k = 0; k < CG_MEMORY_COUNT; ++k) {
    string.batch->memory[k][string.lane] += (float)(gain * memory[k]);
  }

  const double dc = cg_filter_dc(loop, tuning, decay, memory) + wave.line_sum;
  remove_dc(loop, wave.samples, tuning.whole, dc);
  if (loop->value[CG_SPLICE] != 0.0F) {
    scale_for_splice(loop, wave.samples, tuning.whole);
  }
  const size_t live = tuning.whole + CG_HISTORY;
  add_fading(string.batch->head[string.lane] - live, wave.samples - CG_HISTORY, live,
             gain / cg_whole_power(decay, CG_HISTORY), decay);

  const double magnet = loop->value[CG_MAGNET];
  const double picked_up = magnet > 0.0 ? cg_pickup_at(loop, wave.samples + tuning.whole - 1) : 0.0;
  const double step = gain * (magnet * picked_up + (1.0 - magnet) * memory[CG_ARRIVED_1]);
  return (CgStereo){(float)step * loop->value[CG_LEFT], (float)step * loop->value[CG_RIGHT]};
}
