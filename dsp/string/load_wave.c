// The bridge takes a whole trip's loss at once. A wave loaded as it is would therefore decay in
// steps, and the steps hold DC and fill the spectrum's nulls. Fading sample n by decay^n makes the
// loop the same as the paper's string with that loss on every sample.
#include "dsp/string/load_wave.h"

#include "dsp/base/compiler.h"
#include "dsp/base/numbers.h"
#include "dsp/string/contact_design.h"
#include "dsp/string/pickup.h"

#include <math.h>

enum { GROUP = 8 };

CG_ALSO_WIDE static double sum_of(const float* samples, size_t count)
{
  float partial[GROUP] = {0};
  size_t n = 0;
  for (; n + GROUP <= count; n += GROUP) {
    for (size_t i = 0; i < GROUP; ++i) {
      partial[i] += samples[n + i];
    }
  }
  double sum = 0.0;
  for (size_t i = 0; i < GROUP; ++i) {
    sum += partial[i] + (n + i < count ? samples[n + i] : 0.0F);
  }
  return sum;
}

// Unrolled, so that the sections stay in registers.
CG_INLINE void disperse(double* section, size_t sections, double a, double x)
{
  CG_UNROLL
  for (size_t k = 0; k < CG_MAX_SECTIONS; ++k) {
    if (k < sections) {
      const double y = a * x + section[k];
      section[k] = x - a * y;
      x = y;
    }
  }
}

// Runs the lead through the filters, as if the string had been ringing all along. Returns their
// part of the loop's DC: all that they still hold, weighed as samples of the unfaded wave.
CG_ALSO_WIDE static double prime(const CgLoop* loop, CgTuning tuning, CgWave wave, double decay,
                                 double memory[CG_MEMORY_COUNT])
{
  const float* value = loop->value;
  const double a = tuning.coefficient;
  const double pole = value[CG_POLE];

  const double tap[3] = {value[CG_TAP_0], value[CG_TAP_1], value[CG_TAP_2]};
  const float* lead = wave.samples - wave.lead;
  double fade = pow(decay, -(double)wave.lead);
  double line_out = lead[0] * fade;
  double arrived[2] = {line_out, line_out};
  double reflected = cg_loop_dc_gain(loop) * line_out;
  const double bend = value[CG_DISPERSION];
  double section[CG_MAX_SECTIONS];
  CG_UNROLL
  for (size_t k = 0; k < CG_MAX_SECTIONS; ++k) {
    section[k] = (1.0 - bend) * reflected;
  }
  for (size_t n = 0; n < wave.lead; ++n) {
    const double x = lead[n] * fade;
    const double y = a * x + line_out - a * arrived[0];
    reflected = tap[0] * y + tap[1] * arrived[0] + tap[2] * arrived[1] + pole * reflected;
    disperse(section, loop->sections, bend, reflected);
    line_out = x;
    arrived[1] = arrived[0];
    arrived[0] = y;
    fade *= decay;
  }
  memory[CG_LINE_OUT] = line_out;
  memory[CG_ARRIVED_1] = arrived[0];
  memory[CG_ARRIVED_2] = arrived[1];
  memory[CG_REFLECTED] = reflected;

  const double back = 1.0 / decay;
  const double in_allpass = (line_out - a * arrived[0]) / (a + back);
  const double in_taps = (tap[1] + tap[2] * back) * arrived[0] + tap[2] * arrived[1];
  double in_bridge = (in_taps + pole * reflected) / (1.0 - pole * back);
  CG_UNROLL
  for (size_t k = 0; k < CG_MAX_SECTIONS; ++k) {
    memory[CG_SECTION + k] = k < loop->sections ? section[k] : 0.0;
  }
  for (size_t k = 0; k < loop->sections; ++k) {
    in_bridge = (in_bridge * (bend + back) + memory[CG_SECTION + k]) / (1.0 + bend * back);
  }
  return in_allpass + in_bridge * pow(back, (double)tuning.whole);
}

// line[n] += samples[n] * first * decay^n
CG_ALSO_WIDE static void add_fading(float* restrict line, const float* restrict samples,
                                    size_t count, double first, double decay)
{
  float ramp[GROUP];
  double leap = 1.0;
  for (size_t i = 0; i < GROUP; ++i) {
    ramp[i] = (float)leap;
    leap *= decay;
  }
  size_t n = 0;
  for (; n + GROUP <= count; n += GROUP) {
    for (size_t i = 0; i < GROUP; ++i) {
      line[n + i] += samples[n + i] * ((float)first * ramp[i]);
    }
    first *= leap;
  }
  for (size_t i = 0; n + i < count; ++i) {
    line[n + i] += samples[n + i] * ((float)first * ramp[i]);
  }
}

// The filters are not quite the delay that they stand for, which leaves a break in the string
// where it leaves the bridge. Unmended, it would be DC that outlasts the note. The mend is one
// sample on the paper's string, and as long as the filters on any other, so that it cannot tick.
static void mend(const CgLoop* loop, float* samples, size_t count, double dc)
{
  const double filter_delay = loop->value[CG_PERIOD] - loop->value[CG_DELAY];
  const size_t length = cg_fewer((size_t)cg_max(1.0, 3.0 * (filter_delay - 0.75)), count);
  const double n = (double)length;
  const double step = 6.0 * dc / (n * (n + 1.0) * (n + 2.0));
  for (int i = 1; i <= (int)length; ++i) {
    samples[count - (size_t)i] -= (float)(step * i * (n + 1.0 - i));
  }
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

CgStereo cg_load_wave(CgString string, CgWave wave, double level)
{
  const CgLoop loop = cg_string_loop(string);
  const CgTuning tuning = cg_loop_tuning(&loop);
  const double decay = cg_loop_decay(&loop);
  const double gain = level * wave.scale;

  double memory[CG_MEMORY_COUNT] = {0};
  const double dc = prime(&loop, tuning, wave, decay, memory) + sum_of(wave.samples, tuning.whole);
  for (size_t k = 0; k < CG_MEMORY_COUNT; ++k) {
    string.batch->memory[k][string.lane] += (float)(gain * memory[k]);
  }

  mend(&loop, wave.samples, tuning.whole, dc);
  if (loop.value[CG_SPLICE] != 0.0F) {
    scale_for_splice(&loop, wave.samples, tuning.whole);
  }
  const size_t live = tuning.whole + CG_HISTORY;
  add_fading(string.batch->head[string.lane] - live, wave.samples - CG_HISTORY, live,
             gain * pow(decay, -CG_HISTORY), decay);

  const double magnet = loop.value[CG_MAGNET];
  const double picked_up =
      magnet > 0.0 ? cg_pickup_at(&loop, wave.samples + tuning.whole - 1) : 0.0;
  const double step = gain * (magnet * picked_up + (1.0 - magnet) * memory[CG_ARRIVED_1]);
  return (CgStereo){(float)step * loop.value[CG_LEFT], (float)step * loop.value[CG_RIGHT]};
}
