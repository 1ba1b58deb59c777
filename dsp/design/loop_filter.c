// At low frequencies a low-pass keeps 1 - v omega^2 / 2 of a wave, where v is the variance of its
// impulse response. Filters in series add their variances, and a variance grows with the square of
// the sample rate. So the bridge's and the string's losses are each turned into a variance, and the
// total is shared between the three taps and the pole.
#include "dsp/design/loop_filter.h"

#include "dsp/base/numbers.h"

#include <complex.h>
#include <math.h>

// The paper's bridge filters are literal at this rate.
static const double literal_rate = 48000.0;

// The low-passes may cause this much of the fundamental's loss. The rest is a plain gain, so that
// DC decays too.
static const double filter_share = 0.95;

// Nepers per trip. A mode that loses more is gone before its exact rate could matter.
static const double fleeting_loss = 0.5;

// A deeper shelf would delay the bass enough to put the partials out of tune.
static const double deepest_shelf = 0.5;

typedef struct {
  double tap[3];
  double pole;
} Filter;

double cg_playable_frequency(double frequency, double rate)
{
  return cg_clamp(frequency, CG_MIN_FREQUENCY, rate / CG_MIN_PERIOD);
}

// Unit-gain filters that keep at least `floor_gain` of the fundamental; `dip` is 1 - cos(omega).
static Filter design_filter(const CgStringPhysics* physics, double rate, double floor_gain,
                            double dip)
{
  const double rate_scale = (rate / literal_rate) * (rate / literal_rate);
  Filter filter = {{1.0, 0.0, 0.0}, 0.0};
  double wanted = 0.0;
  double taken = 0.0;
  double power = 1.0;
  if (physics->bridge == CG_BRIDGE_THREE_TAP) {
    const double h = physics->bridge_dullness;
    wanted = rate_scale * h / (1.0 + h);
    taken = cg_min(cg_min(wanted, 0.5), (1.0 - floor_gain) / dip);
    filter = (Filter){{taken / 2, 1.0 - taken, taken / 2}, 0.0};
    power = (1.0 - taken * dip) * (1.0 - taken * dip);
  } else if (physics->bridge == CG_BRIDGE_KARPLUS_STRONG) {
    wanted = rate_scale * 0.25;
    taken = cg_min(cg_min(wanted, 0.25), (1.0 - floor_gain * floor_gain) / (2.0 * dip));
    const double late = 0.5 - sqrt(0.25 - taken);
    filter = (Filter){{1.0 - late, late, 0.0}, 0.0};
    power = 1.0 - 2.0 * taken * dip;
  }

  wanted += physics->treble_loss * rate * rate / (2.0 * CG_PI * CG_PI * physics->frequency);
  const double allowed = (power / (floor_gain * floor_gain) - 1.0) / (2.0 * dip);
  const double variance = cg_min(wanted - taken, allowed);
  if (variance > 1e-9) {
    filter.pole = (float)(2.0 * variance / (2.0 * variance + 1.0 + sqrt(4.0 * variance + 1.0)));
  }
  return filter;
}

static Filter filter_of(const CgLoop* loop)
{
  const float* value = loop->value;
  return (Filter){{value[CG_TAP_0], value[CG_TAP_1], value[CG_TAP_2]}, value[CG_POLE]};
}

static double power_of(double complex z)
{
  return creal(z) * creal(z) + cimag(z) * cimag(z);
}

static double complex ratio(double complex above, double complex below)
{
  return above * conj(below) / power_of(below);
}

// `back` is 1/z.
static double complex filter_response(const Filter* filter, double complex back)
{
  return ratio(filter->tap[0] + back * (filter->tap[1] + back * filter->tap[2]),
               1.0 - filter->pole * back);
}

static double complex allpass_response(double coefficient, double complex back)
{
  return ratio(coefficient + back, 1.0 + coefficient * back);
}

static double complex chain(double complex section, size_t sections)
{
  double complex product = 1.0;
  for (size_t i = 0; i < sections; ++i) {
    product *= section;
  }
  return product;
}

static double complex turn(double angle)
{
  return cos(angle) + sin(angle) * I;
}

CgTuning cg_loop_tuning(const CgLoop* loop)
{
  const int whole = (int)cg_loop_whole(loop);
  const double fraction = (double)loop->value[CG_DELAY] - whole;
  const double half_omega = CG_PI / loop->value[CG_PERIOD];
  return (CgTuning){(size_t)whole, (float)(sin((1.0 - fraction) * half_omega) /
                                           sin((1.0 + fraction) * half_omega))};
}

static double complex shelf_response(const CgLoop* loop, double complex back)
{
  const double rate = loop->value[CG_SHELF_RATE];
  const double depth = loop->value[CG_SHELF_DEPTH];
  return depth > 0.0 ? 1.0 - depth + ratio(depth * rate, 1.0 - (1.0 - rate) * back) : 1.0;
}

static double complex biquads_response(const CgLoop* loop, double complex back)
{
  const double complex change = 1.0 - back;
  double complex above = 1.0;
  double complex below = 1.0;
  for (size_t i = 0; i < loop->allpasses.biquads; ++i) {
    const CgBiquad biquad = cg_loop_biquad(loop, i);
    const double b2 = (double)biquad.b * biquad.b;
    const double complex shared = change * change + (double)biquad.f * biquad.f * back;
    above *= shared - b2 * change;
    below *= shared + b2 * change * back;
  }
  return ratio(above, below);
}

// The shelf may take most of what the fundamental can lose, which is 1 - `floor_gain`.
static void design_shelf(CgLoop* loop, const CgStringPhysics* physics, double rate,
                         double floor_gain)
{
  const double corner = cg_min(cg_max(physics->shelf_corner, 2.0 * physics->frequency), rate / 4);
  const double harmonic = corner / physics->frequency;
  const double wanted = 1.0 - exp(-physics->shelf_loss * corner * harmonic);
  loop->value[CG_SHELF_RATE] = (float)(1.0 - exp(-2.0 * CG_PI * corner / rate));
  loop->value[CG_SHELF_DEPTH] = (float)cg_min(
      cg_min(wanted, deepest_shelf), 0.9 * (1.0 - floor_gain) * (1.0 + harmonic * harmonic));
}

static void design_biquads(CgLoop* loop, double inharmonicity, double period)
{
  CgBiquad biquads[CG_MAX_BIQUADS];
  cg_dispersion_biquads(inharmonicity, period, loop->allpasses.biquads, biquads);
  for (size_t i = 0; i < loop->allpasses.biquads; ++i) {
    loop->value[CG_BIQUAD + 2 * i] = biquads[i].f;
    loop->value[CG_BIQUAD + 2 * i + 1] = biquads[i].b;
  }
}

// Places a pole of the loop at the fundamental's own complex frequency. That counts every
// filter's phase delay in the pitch and its group delay in the decay.
void cg_loop_design_with(CgLoop* loop, const CgStringPhysics* physics, double rate,
                         CgAllpasses allpasses)
{
  const double period = rate / physics->frequency;
  const double omega = 2.0 * CG_PI / period;
  const double sigma = CG_NEPERS_IN_60_DB / (physics->t60 * rate);
  const double complex unit = turn(-omega);
  const double complex back = exp(sigma) * unit;

  const double floor_gain = exp(-filter_share * sigma * period);
  *loop = (CgLoop){.allpasses = allpasses};
  float* value = loop->value;
  double complex response = 1.0;
  double filter_floor = floor_gain;
  if (physics->shelf_corner > 0.0) {
    design_shelf(loop, physics, rate, floor_gain);
    response = shelf_response(loop, back);
    filter_floor = cg_min(floor_gain / sqrt(power_of(shelf_response(loop, unit))), 1.0);
  }
  const Filter filter = design_filter(physics, rate, filter_floor, 1.0 - creal(unit));
  response *= (1.0 - filter.pole) * filter_response(&filter, back);

  double phase = carg(response);
  double complex dispersion = 1.0;
  if (allpasses.sections) {
    value[CG_DISPERSION] =
        cg_dispersion_coefficient(physics->inharmonicity, period, allpasses.sections);
    const double complex section = allpass_response(value[CG_DISPERSION], back);
    phase += (double)allpasses.sections * carg(section);
    dispersion = chain(section, allpasses.sections);
  } else if (allpasses.biquads) {
    design_biquads(loop, physics->inharmonicity, period);
    dispersion = biquads_response(loop, back);
    phase += carg(-dispersion) - CG_PI; // It is a lag, of less than a period
  }
  value[CG_PERIOD] = (float)period;
  value[CG_WARP] = (float)(omega * omega / 12.0);
  value[CG_DELAY] = (float)cg_max(period + phase / omega, CG_MIN_DELAY);

  const CgTuning tuning = cg_loop_tuning(loop);
  const double power = power_of(response * allpass_response(tuning.coefficient, back) * dispersion);
  const double exact_gain = exp(-sigma * (double)tuning.whole) / sqrt(power);
  const double gain = cg_min(exact_gain, 1.0 - 0.01 * (1.0 - floor_gain));
  for (size_t i = 0; i < 3; ++i) {
    value[CG_TAP_0 + i] = (float)(gain * (1.0 - filter.pole) * filter.tap[i]);
  }
  value[CG_POLE] = (float)filter.pole;
  cg_loop_join_course(loop, physics, rate);
}

void cg_loop_design(CgLoop* loop, const CgStringPhysics* physics, double rate)
{
  const double period = rate / physics->frequency;
  const CgAllpasses plain = {.sections = cg_dispersion_sections(physics->inharmonicity, period)};
  cg_loop_design_with(loop, physics, rate,
                      physics->shelf_corner > 0.0
                          ? cg_zone_allpasses(physics->inharmonicity, period, rate)
                          : plain);
}

// Over a few cents the filters' delay does not change, so only the line does.
void cg_loop_join_course(CgLoop* loop, const CgStringPhysics* physics, double rate)
{
  float* value = loop->value;
  value[CG_COUPLING] = (float)sqrt(physics->coupling);
  if (physics->detune != 0.0) {
    const double period = value[CG_PERIOD];
    const double detuned =
        rate / cg_playable_frequency(rate / period * exp2(physics->detune / 1200.0), rate);
    value[CG_DELAY] = (float)cg_max(value[CG_DELAY] + (detuned - period), CG_MIN_DELAY);
    value[CG_PERIOD] = (float)detuned;
  }
}

double cg_loop_gain(const CgLoop* loop, double omega)
{
  const Filter filter = filter_of(loop);
  const double complex back = turn(-omega);
  return sqrt(power_of(filter_response(&filter, back) * shelf_response(loop, back)));
}

double cg_loop_dc_gain(const CgLoop* loop)
{
  const Filter filter = filter_of(loop);
  return (filter.tap[0] + filter.tap[1] + filter.tap[2]) / (1.0 - filter.pole);
}

double cg_loop_decay(const CgLoop* loop)
{
  return pow(cg_loop_dc_gain(loop), 1.0 / loop->value[CG_PERIOD]);
}

double cg_loop_overhang(const CgLoop* loop)
{
  const Filter filter = filter_of(loop);
  const double taps = filter.tap[0] + filter.tap[1] + filter.tap[2];
  return ((filter.tap[1] + 2.0 * filter.tap[2]) / taps + filter.pole / (1.0 - filter.pole)) / 2;
}

size_t cg_loop_modes(const CgLoop* loop, double highest, CgLoopMode* modes, size_t capacity)
{
  const Filter filter = filter_of(loop);
  const CgTuning tuning = cg_loop_tuning(loop);
  const double period = loop->value[CG_PERIOD];
  const double dc_loss = -log(cg_loop_dc_gain(loop));
  double spacing = 2.0 * CG_PI / period;
  double last = 0.0;
  size_t count = 0;
  for (; count < capacity; ++count) {
    double omega = last + spacing;
    double miss = 1.0;
    double complex trip = 1.0;
    for (int step = 0; step < 6 && fabs(miss) > 0.02 && omega < CG_PI; ++step) {
      const double complex back = turn(-omega);
      trip = turn(-omega * (double)tuning.whole) * filter_response(&filter, back) *
             allpass_response(tuning.coefficient, back);
      if (loop->allpasses.sections) {
        trip *= chain(allpass_response(loop->value[CG_DISPERSION], back), loop->allpasses.sections);
      }
      if (cg_loop_has_shelf(loop)) {
        trip *= shelf_response(loop, back) * biquads_response(loop, back);
      }
      miss = carg(trip);
      omega += miss * spacing / (2.0 * CG_PI);
    }
    if (count > 0 && omega > highest) {
      break;
    }
    spacing = omega - last; // 2 pi over the time that a trip takes at this frequency
    const double trip_loss = -log(power_of(trip)) / 2;
    modes[count] = (CgLoopMode){omega, cg_min(trip_loss - dc_loss, fleeting_loss) / period,
                                trip_loss * spacing / (2.0 * CG_PI)};
    last = omega;
  }
  return count;
}

CgTaps cg_loop_taps(const CgLoop* loop, double position, double youngest, double oldest)
{
  const double period = loop->value[CG_PERIOD];
  const double room = oldest - youngest;
  const double to_nut = (1.0 - position) * period;
  const double apart = to_nut > room ? cg_min(position * period, room) : to_nut;
  const double far = loop->value[CG_DELAY] + cg_loop_overhang(loop) - position * period / 2;
  const double fitted = cg_clamp(far, youngest + apart, oldest);
  return (CgTaps){fitted - apart, fitted};
}
