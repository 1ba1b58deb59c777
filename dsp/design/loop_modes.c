// Mode k lies where a trip round the loop lags by k turns. That lag is worked out at each multiple
// of the fundamental, and taken as straight in between.
#include "dsp/design/loop_modes.h"

#include "dsp/base/numbers.h"
#include "dsp/base/phasor.h"

// The filters take less than half of the loop, so mode k lies below multiple 2k.
enum { CHUNK = 16, MOST_MULTIPLES = 2 * CG_ZONE_MODES + 2 * CHUNK };

// A number with the phase of the biquads' denominators. They lag by twice that.
CG_INLINE CgPhasor denominators(const CgLoop* loop, CgPhasor change)
{
  const float size = 1.0F / (2.0F * change.real + loop->value[CG_BIQUAD] * loop->value[CG_BIQUAD]);
  CgPhasor product = {1.0F, 0.0F};
  CG_UNROLL
  for (size_t i = 0; i < CG_MAX_BIQUADS; ++i) {
    const bool is_used = loop->value[CG_BIQUAD + 2 * i] > 0.0F;
    const float f = loop->value[CG_BIQUAD + 2 * i];
    const float b = loop->value[CG_BIQUAD + 2 * i + 1];
    const CgPhasor factor = {size * (f * f - (2.0F - b * b) * change.real),
                             size * (b * b) * change.imaginary};
    product = cg_times(product, (CgPhasor){is_used ? factor.real : 1.0F, factor.imaginary});
  }
  return product;
}

// A number with the phase of the tuning allpass, the loss filter and the shelf.
CG_INLINE CgPhasor other_filters(const CgLoop* loop, float tuning, CgPhasor back)
{
  const float* value = loop->value;
  const float rate = value[CG_SHELF_RATE];
  const CgPhasor taps = cg_affine(
      value[CG_TAP_0], 1.0F, cg_times(back, cg_affine(value[CG_TAP_1], value[CG_TAP_2], back)));
  const CgPhasor low = cg_affine(1.0F, rate - 1.0F, back);
  const CgPhasor shelf = cg_affine(value[CG_SHELF_DEPTH] * rate, 1.0F - value[CG_SHELF_DEPTH], low);
  const CgPhasor above = cg_times(cg_times(taps, shelf), cg_affine(tuning, 1.0F, back));
  const CgPhasor below = cg_times(cg_times(cg_affine(1.0F, -value[CG_POLE], back), low),
                                  cg_affine(1.0F, tuning, back));
  return cg_over(above, below);
}

// The turns by which the lag grows from each multiple to the next, from 0 to `multiples`.
CG_WIDEST static void lag_steps(const CgLoop* shared, size_t multiples, float* steps)
{
  const CgLoop loop = *shared;
  const CgTuning tuning = cg_loop_tuning(&loop);
  const float fundamental = 1.0F / loop.value[CG_PERIOD];
  const float in_line = (float)tuning.whole * fundamental;
  float parts[4][MOST_MULTIPLES + CHUNK];
  CG_INDEPENDENT
  for (int j = 0; j < (int)(multiples / CHUNK + 1) * CHUNK; ++j) {
    const CgPhasor half = cg_turned(0.5F * fundamental * (float)j);
    const CgPhasor change = {2.0F * half.imaginary * half.imaginary,
                             2.0F * half.imaginary * half.real};
    const CgPhasor allpass = denominators(&loop, change);
    const CgPhasor other = other_filters(&loop, tuning.coefficient, cg_affine(1.0F, -1.0F, change));
    parts[0][j] = allpass.real;
    parts[1][j] = allpass.imaginary;
    parts[2][j] = other.real;
    parts[3][j] = other.imaginary;
  }
  CG_INDEPENDENT
  for (size_t j = 0; j < multiples / CHUNK * CHUNK; ++j) {
    const CgPhasor allpass = cg_times((CgPhasor){parts[0][j + 1], parts[1][j + 1]},
                                      (CgPhasor){parts[0][j], -parts[1][j]});
    const CgPhasor other = cg_times((CgPhasor){parts[2][j + 1], parts[3][j + 1]},
                                    (CgPhasor){parts[2][j], -parts[3][j]});
    steps[j] = in_line + 2.0F * cg_turns_of(allpass) - cg_turns_of(other);
  }
}

size_t cg_loop_frequencies(const CgLoop* loop, double highest, float* frequencies, size_t count)
{
  const double period = loop->value[CG_PERIOD];
  const double most_stretch = cg_min(period / loop->value[CG_DELAY], 2.0);
  const size_t multiples = (size_t)cg_min(highest * period, most_stretch * (double)count + 1.0);
  float steps[MOST_MULTIPLES];
  lag_steps(loop, (multiples / CHUNK + 1) * CHUNK, steps);

  const float fundamental = (float)(1.0 / period);
  float beyond = 0.0F; // How far the lag has passed that of the last mode found
  size_t found = 1;
  frequencies[0] = fundamental;
  for (size_t j = 1; j < multiples && found < count; ++j) {
    const float step = steps[j] > 0.1F ? steps[j] : 0.1F; // A zero of the loss filter has no phase
    for (beyond += step; beyond >= 1.0F && found < count;) {
      beyond -= 1.0F;
      frequencies[found++] = ((float)(j + 1) - beyond / step) * fundamental;
    }
  }
  return cg_fewer(found, count);
}
