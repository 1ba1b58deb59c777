// Each partial is multiplied by one filter's response after another. A state variable is the sum of
// the partials' real parts at that point.
#include "dsp/string/filter_state.h"

#include "dsp/base/numbers.h"
#include "dsp/base/phasor.h"

CG_INLINE size_t count_of(const CgPartials* partials)
{
  return partials->count / CG_PARTIAL_CHUNK *
         CG_PARTIAL_CHUNK; // Tells the compiler that it divides
}

CG_INLINE CgPhasor phasor_of(const CgPartials* partials, size_t k)
{
  return (CgPhasor){partials->real[k], partials->imaginary[k]};
}

CG_INLINE CgPhasor back_of(const CgPartials* partials, size_t k)
{
  return (CgPhasor){partials->back_real[k], partials->back_imaginary[k]};
}

CG_INLINE void set_phasor(CgPartials* partials, size_t k, CgPhasor phasor)
{
  partials->real[k] = phasor.real;
  partials->imaginary[k] = phasor.imaginary;
}

CG_INLINE CgPhasor allpass(float a, CgPhasor back)
{
  return cg_over(cg_affine(a, 1.0F, back), cg_affine(1.0F, a, back));
}

CG_WIDEST static void pass_bridge(const CgLoop* loop, float tuning, CgPartials* partials,
                                  float growth, double* memory)
{
  const float taps[3] = {loop->value[CG_TAP_0], loop->value[CG_TAP_1], loop->value[CG_TAP_2]};
  const float pole = loop->value[CG_POLE];
  float line_out = 0.0F;
  float arrived_1 = 0.0F;
  float arrived_2 = 0.0F;
  float reflected = 0.0F;
  CG_INDEPENDENT
  for (size_t k = 0; k < count_of(partials); ++k) {
    const CgPhasor back = cg_scaled(back_of(partials, k), growth);
    const CgPhasor x = cg_scaled(phasor_of(partials, k), growth);
    const CgPhasor arrived = cg_times(x, allpass(tuning, back));
    const CgPhasor earlier = cg_times(arrived, back);
    const CgPhasor sum =
        cg_plus(cg_times(earlier, cg_affine(taps[1], taps[2], back)), taps[0], arrived);
    const CgPhasor y = cg_over(sum, cg_affine(1.0F, -pole, back));
    line_out += x.real;
    arrived_1 += arrived.real;
    arrived_2 += earlier.real;
    reflected += y.real;
    set_phasor(partials, k, y);
    partials->back_real[k] = back.real;
    partials->back_imaginary[k] = back.imaginary;
  }
  memory[CG_LINE_OUT] = line_out;
  memory[CG_ARRIVED_1] = arrived_1;
  memory[CG_ARRIVED_2] = arrived_2;
  memory[CG_REFLECTED] = reflected;
}

CG_WIDEST static void pass_shelf(const CgLoop* loop, CgPartials* partials, double* memory)
{
  const float rate = loop->value[CG_SHELF_RATE];
  const float depth = loop->value[CG_SHELF_DEPTH];
  float sum = 0.0F;
  CG_INDEPENDENT
  for (size_t k = 0; k < count_of(partials); ++k) {
    const CgPhasor x = phasor_of(partials, k);
    const CgPhasor low =
        cg_over(cg_scaled(x, rate), cg_affine(1.0F, rate - 1.0F, back_of(partials, k)));
    sum += low.real;
    set_phasor(partials, k, cg_plus(cg_scaled(x, 1.0F - depth), depth, low));
  }
  memory[CG_SHELF_LOW] = sum;
}

// A section's state is x - a y, and so the sum of x (1 - a A) for its response A. One pass serves
// two sections, and the second's output goes on to the next pass.
CG_WIDEST static void pass_sections(const CgLoop* loop, CgPartials* partials, double* memory)
{
  const float a = loop->value[CG_DISPERSION];
  CG_INDEPENDENT
  for (size_t k = 0; k < count_of(partials); ++k) {
    const CgPhasor response = allpass(a, back_of(partials, k));
    partials->back_real[k] = response.real;
    partials->back_imaginary[k] = response.imaginary;
    set_phasor(partials, k, cg_times(phasor_of(partials, k), cg_affine(1.0F, -a, response)));
  }
  for (size_t i = 0; i < loop->allpasses.sections; i += 2) {
    float first = 0.0F;
    float second = 0.0F;
    CG_INDEPENDENT
    for (size_t k = 0; k < count_of(partials); ++k) {
      const CgPhasor next = cg_times(phasor_of(partials, k), back_of(partials, k));
      first += partials->real[k];
      second += next.real;
      set_phasor(partials, k, cg_times(next, back_of(partials, k)));
    }
    memory[CG_SECTION + i] = first;
    memory[CG_SECTION + i + 1] = i + 1 < loop->allpasses.sections ? second : 0.0;
  }
}

// With e = 1 - 1/z and D = e (e + b^2 / z) + f^2 / z:  u = b e x / D  and  l = b f x / (z D).
CG_WIDEST static void pass_biquad(CgBiquad biquad, CgPartials* partials, double* state)
{
  const float f = biquad.f;
  const float b = biquad.b;
  float u_sum = 0.0F;
  float l_sum = 0.0F;
  CG_INDEPENDENT
  for (size_t k = 0; k < count_of(partials); ++k) {
    const CgPhasor x = phasor_of(partials, k);
    const CgPhasor back = back_of(partials, k);
    const CgPhasor change = cg_affine(1.0F, -1.0F, back);
    const CgPhasor shared =
        cg_over(x, cg_plus(cg_times(change, cg_plus(change, b * b, back)), f * f, back));
    const CgPhasor u = cg_times(shared, change);
    u_sum += u.real;
    l_sum += cg_times(shared, back).real;
    set_phasor(partials, k, cg_plus(x, -b * b, cg_times(u, cg_affine(1.0F, 1.0F, back))));
  }
  state[0] = b * u_sum;
  state[1] = b * f * l_sum;
}

void cg_filter_state(const CgLoop* loop, float tuning, CgPartials* partials, double decay,
                     double memory[CG_MEMORY_COUNT])
{
  pass_bridge(loop, tuning, partials, (float)(1.0 / decay), memory);
  if (cg_loop_has_shelf(loop)) {
    pass_shelf(loop, partials, memory);
  }
  for (size_t i = 0; i < loop->allpasses.biquads; ++i) {
    pass_biquad(cg_loop_biquad(loop, i), partials, memory + CG_BIQUAD_STATE + 2 * i);
  }
  if (loop->allpasses.sections) {
    pass_sections(loop, partials, memory);
  }
}

// The z-transform at 1/z = `back` of a filter's output, given that of its input and its state.
static double through_biquad(CgBiquad biquad, const double* state, double back, double x)
{
  const double f = biquad.f;
  const double b = biquad.b;
  const double change = 1.0 - back;
  const double u = (change * (b * x + (1.0 - b * b) * state[0]) - f * (state[1] + f * state[0])) /
                   (change * (change + b * b * back) + f * f * back);
  return x - b * (state[0] + (1.0 + back) * u);
}

static double through_shelf(const CgLoop* loop, double low, double back, double x)
{
  const double rate = loop->value[CG_SHELF_RATE];
  const double lows = (rate * x + (1.0 - rate) * low) / (1.0 - (1.0 - rate) * back);
  return x - loop->value[CG_SHELF_DEPTH] * (x - lows);
}

double cg_filter_dc(const CgLoop* loop, CgTuning tuning, double decay,
                    const double memory[CG_MEMORY_COUNT])
{
  const float* value = loop->value;
  const double back = 1.0 / decay;
  const double a = tuning.coefficient;
  const double in_allpass = (memory[CG_LINE_OUT] - a * memory[CG_ARRIVED_1]) / (a + back);
  const double in_taps = (value[CG_TAP_1] + value[CG_TAP_2] * back) * memory[CG_ARRIVED_1] +
                         value[CG_TAP_2] * memory[CG_ARRIVED_2];
  double rest = (in_taps + value[CG_POLE] * memory[CG_REFLECTED]) / (1.0 - value[CG_POLE] * back);
  if (cg_loop_has_shelf(loop)) {
    rest = through_shelf(loop, memory[CG_SHELF_LOW], back, rest);
  }
  for (size_t i = 0; i < loop->allpasses.biquads; ++i) {
    rest = through_biquad(cg_loop_biquad(loop, i), memory + CG_BIQUAD_STATE + 2 * i, back, rest);
  }
  const double section = value[CG_DISPERSION];
  for (size_t i = 0; i < loop->allpasses.sections; ++i) {
    rest = (rest * (section + back) + memory[CG_SECTION + i]) / (1.0 + section * back);
  }
  return in_allpass + rest * cg_whole_power(back, tuning.whole);
}
