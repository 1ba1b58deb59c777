// A low-pass's loss at low frequencies is set by the variance v of its impulse response: a trip
// keeps 1 - v omega^2 / 2 of the wave. Variances add, and scale with the square of the rate, so
// they are the currency in which the bridge, the damping and the sample rate are settled.
#include "dsp/design/loop_filter.h"

#include "dsp/base/numbers.h"

#include <complex.h>
#include <math.h>

// The paper's bridge filters are literal at this rate.
static const double literal_rate = 48000.0;

// The pitch at which `decay` is the T60.
static const double reference_frequency = 220.0;

// The low-passes may cause this much of the fundamental's loss. The rest falls on DC as well.
static const double filter_share = 0.95;

// Nepers per second per Hz^2 at full damping, which gives 2 kHz a T60 of 0.1 s.
static const double full_damping = 1.7e-5;

// Nepers per trip. A mode that loses more is gone before its exact rate could matter.
static const double fleeting_loss = 0.5;

typedef struct {
  double tap[3];
  double pole;
} Filter;

double cg_playable_frequency(double frequency, double rate)
{
  return cg_clamp(frequency, CG_MIN_FREQUENCY, rate / CG_MIN_PERIOD);
}

double cg_decay_time(const CgSettings* settings, double frequency)
{
  return settings->value[CG_DECAY] *
         pow(reference_frequency / frequency, settings->value[CG_DECAY_TRACK]);
}

// Unit-gain filters that keep at least `floor_gain` of the fundamental; `dip` is 1 - cos(omega).
static Filter design_filter(const CgSettings* settings, double frequency, double rate,
                            double floor_gain, double dip)
{
  const double rate_scale = (rate / literal_rate) * (rate / literal_rate);
  Filter filter = {{1.0, 0.0, 0.0}, 0.0};
  double wanted = 0.0;
  double taken = 0.0;
  double power = 1.0;
  if (settings->value[CG_BRIDGE] == CG_BRIDGE_THREE_TAP) {
    const double h = 1.0 - settings->value[CG_BRIGHTNESS];
    wanted = rate_scale * h / (1.0 + h);
    taken = cg_min(cg_min(wanted, 0.5), (1.0 - floor_gain) / dip);
    filter = (Filter){{taken / 2, 1.0 - taken, taken / 2}, 0.0};
    power = (1.0 - taken * dip) * (1.0 - taken * dip);
  } else if (settings->value[CG_BRIDGE] == CG_BRIDGE_KARPLUS_STRONG) {
    wanted = rate_scale * 0.25;
    taken = cg_min(cg_min(wanted, 0.25), (1.0 - floor_gain * floor_gain) / (2.0 * dip));
    const double late = 0.5 - sqrt(0.25 - taken);
    filter = (Filter){{1.0 - late, late, 0.0}, 0.0};
    power = 1.0 - 2.0 * taken * dip;
  }

  const double damping = settings->value[CG_DAMPING] * settings->value[CG_DAMPING] * full_damping;
  wanted += damping * rate * rate / (2.0 * CG_PI * CG_PI * frequency);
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

// Places a pole of the loop at the fundamental's own complex frequency. That counts every
// filter's phase delay in the pitch and its group delay in the decay.
void cg_loop_design_with(CgLoop* loop, const CgSettings* settings, double frequency, double rate,
                         size_t sections)
{
  const double period = rate / frequency;
  const double omega = 2.0 * CG_PI / period;
  const double sigma = CG_NEPERS_IN_60_DB / (cg_decay_time(settings, frequency) * rate);
  const double complex unit = turn(-omega);
  const double complex back = exp(sigma) * unit;

  const double floor_gain = exp(-filter_share * sigma * period);
  const Filter filter = design_filter(settings, frequency, rate, floor_gain, 1.0 - creal(unit));
  const double complex response = (1.0 - filter.pole) * filter_response(&filter, back);

  *loop = (CgLoop){.sections = sections};
  float* value = loop->value;
  value[CG_DISPERSION] =
      cg_dispersion_coefficient(settings->value[CG_STIFFNESS], frequency, period, sections);
  const double complex section = sections ? allpass_response(value[CG_DISPERSION], back) : 1.0;
  const double phase = carg(response) + (sections ? (double)sections * carg(section) : 0.0);
  value[CG_PERIOD] = (float)period;
  value[CG_WARP] = (float)(omega * omega / 12.0);
  value[CG_DELAY] = (float)cg_max(period + phase / omega, CG_MIN_DELAY);

  const CgTuning tuning = cg_loop_tuning(loop);
  const double power =
      power_of(response * allpass_response(tuning.coefficient, back) * chain(section, sections));
  const double exact_gain = exp(-sigma * (double)tuning.whole) / sqrt(power);
  const double gain = cg_min(exact_gain, 1.0 - 0.01 * (1.0 - floor_gain));
  for (size_t i = 0; i < 3; ++i) {
    value[CG_TAP_0 + i] = (float)(gain * (1.0 - filter.pole) * filter.tap[i]);
  }
  value[CG_POLE] = (float)filter.pole;
}

void cg_loop_design(CgLoop* loop, const CgSettings* settings, double frequency, double rate)
{
  cg_loop_design_with(loop, settings, frequency, rate,
                      cg_dispersion_sections(settings->value[CG_STIFFNESS], rate / frequency));
}

double cg_loop_gain(const CgLoop* loop, double omega)
{
  const Filter filter = filter_of(loop);
  return sqrt(power_of(filter_response(&filter, turn(-omega))));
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
  const double dc = power_of(filter_response(&filter, 1.0));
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
      if (loop->sections) {
        trip *= chain(allpass_response(loop->value[CG_DISPERSION], back), loop->sections);
      }
      miss = carg(trip);
      omega += miss * spacing / (2.0 * CG_PI);
    }
    if (count > 0 && omega > highest) {
      break;
    }
    modes[count] =
        (CgLoopMode){omega, cg_min(log(dc / power_of(trip)) / 2, fleeting_loss) / period};
    spacing = omega - last;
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
