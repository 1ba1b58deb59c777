// Mode k lies where a trip round the loop lags by k turns. That lag is worked out at a few dozen
// frequencies, and taken as straight in between. They start a fundamental apart and spread out,
// since the filters' delay changes ever more slowly.
#include "dsp/design/loop_modes.h"

#include "dsp/base/numbers.h"
#include "dsp/base/phasor.h"

#include <string.h>

// The last point is beyond twice CG_ZONE_MODES fundamentals, and under CHUNK from the one before.
enum { CHUNK = CG_FREQUENCY_ROOM, POINTS = 6 * CHUNK };

typedef float Chunk __attribute__((vector_size(CHUNK * sizeof(float))));

// In fundamentals.
CG_INLINE float point_at(int i)
{
  const float x = (float)i;
  return x + x * x * x * (1.0F / 2048);
}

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
  return cg_times(above, cg_conjugate(below));
}

// The turns by which the filters' lag grows from each point to the next.
CG_INLINE void lag_steps(CgLoop loop, float tuning, int points, float* steps)
{
  const float fundamental = 1.0F / loop.value[CG_PERIOD];
  float real[POINTS + 1];
  float imaginary[POINTS + 1];
  CG_INDEPENDENT
  for (int i = 0; i < points; ++i) {
    const CgPhasor half = cg_turned(0.5F * fundamental * point_at(i + 1));
    const CgPhasor change = {2.0F * half.imaginary * half.imaginary,
                             2.0F * half.imaginary * half.real};
    const CgPhasor allpass = denominators(&loop, change);
    const CgPhasor other = other_filters(&loop, tuning, cg_affine(1.0F, -1.0F, change));
    const CgPhasor lag = cg_times(cg_over(allpass, cg_conjugate(allpass)), cg_conjugate(other));
    const float size = 1.0F / (fabsf(lag.real) + fabsf(lag.imaginary) + 1e-30F);
    real[i + 1] = size * lag.real;
    imaginary[i + 1] = size * lag.imaginary;
  }
  real[0] = 1.0F;
  imaginary[0] = 0.0F;
  CG_INDEPENDENT
  for (int i = 0; i < points; ++i) {
    // A step is nearly always a lag, so the angle is taken between -1/4 and 3/4 of a turn.
    const CgPhasor step =
        cg_times((CgPhasor){real[i + 1], imaginary[i + 1]}, (CgPhasor){real[i], -imaginary[i]});
    steps[i] = 0.25F + cg_turns_of((CgPhasor){step.imaginary, -step.real});
  }
}

CG_WIDEST size_t cg_loop_frequencies(const CgLoop* loop, double highest, float* frequencies,
                                     size_t count)
{
  const CgTuning tuning = cg_loop_tuning(loop);
  const float fundamental = 1.0F / loop->value[CG_PERIOD];
  const float in_line = (float)tuning.whole * fundamental;
  const float last = fminf((float)highest / fundamental, ((float)count + 1.0F) / in_line);
  int points = CHUNK;
  while (points < POINTS && point_at(points) < last) {
    points += CHUNK;
  }
  float steps[POINTS];
  lag_steps(*loop, tuning.coefficient, points, steps);

  float spacings[POINTS];
  float starts[POINTS];
  CG_INDEPENDENT
  for (int i = 0; i < points; ++i) {
    const float width = point_at(i + 1) - point_at(i);
    steps[i] += in_line * width;
    spacings[i] = fundamental * width / steps[i];
    starts[i] = fundamental * point_at(i) + spacings[i];
  }

  // Each stretch writes the next CHUNK modes as if they were all its own.
  const Chunk counting = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};
  float lag = 0.0F;
  size_t found = 0;
  for (int i = 0; i < points && found < count; ++i) {
    const float next = starts[i] - (lag - (float)(int)found) * spacings[i];
    const Chunk modes = next + counting * spacings[i];
    memcpy(frequencies + found, &modes, sizeof modes);
    lag += steps[i];
    found = (size_t)(int)lag;
    count = starts[i] > highest ? cg_fewer(count, found) : count;
  }
  found = cg_fewer(found, count);
  while (found > 0 && frequencies[found - 1] > highest) {
    --found;
  }
  return found;
}
