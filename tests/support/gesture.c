#include "tests/support/gesture.h"

const int rig_chord[RIG_CHORD_SIZE] = {38, 45, 50};

int rig_set_up_pure(void** state)
{
  rig_set_up(state);
  rig_use_pure_tones(*state);
  return 0;
}

Rig* on_channel(Rig* rig, int channel)
{
  rig->channel = (uint8_t)channel;
  return rig;
}

void rig_rpn(Rig* rig, int number, int coarse, int fine)
{
  rig_cc(rig, LV2_MIDI_CTL_RPN_MSB, number / 128);
  rig_cc(rig, LV2_MIDI_CTL_RPN_LSB, number % 128);
  rig_cc(rig, LV2_MIDI_CTL_MSB_DATA_ENTRY, coarse);
  rig_cc(rig, LV2_MIDI_CTL_LSB_DATA_ENTRY, fine);
}

void rig_chord_on(Rig* rig, int velocity)
{
  for (size_t i = 0; i < RIG_CHORD_SIZE; ++i) {
    rig_note_on(rig, rig_chord[i], velocity);
  }
}

void rig_chord_off(Rig* rig)
{
  for (size_t i = 0; i < RIG_CHORD_SIZE; ++i) {
    rig_note_off(rig, rig_chord[i]);
  }
}

Signal rig_settle(Rig* rig)
{
  return signal_slice(rig_record(rig, 0.5), 0.2, 0.5);
}

bool key_sounds(Signal signal, double key)
{
  return measure_level(signal, key_frequency(key)) > 1e-3 * measure_peak(signal);
}

double key_error(Signal signal, double key)
{
  const double wanted = key_frequency(key);
  const Partial found = measure_partial(signal, wanted, fmax(wanted / 5.0, 50.0));
  const bool heard = found.amplitude > 0.01 * measure_peak(signal);
  return heard ? fabs(cents(found.frequency, wanted)) : INFINITY;
}

double played_error(Rig* rig, int key, double wanted)
{
  rig_note_on(rig, key, 100);
  const double error =
      fabs(cents(rig_listen(rig, key_frequency(wanted)).frequency, key_frequency(wanted)));
  rig_note_off(rig, key);
  rig_record(rig, 0.2);
  return error;
}

/// The first zero crossing after sample `from`, in samples, or NaN.
static double next_crossing(Signal signal, double from)
{
  const float* x = signal.samples;
  for (size_t n = isnan(from) ? signal.count : (size_t)from + 2; n < signal.count; ++n) {
    if ((x[n - 1] < 0.0F) != (x[n] < 0.0F)) {
      return (double)n - x[n] / ((double)x[n] - x[n - 1]);
    }
  }
  return NAN;
}

double key_at(Signal signal, double time)
{
  const double start = next_crossing(signal, time * signal.rate);
  const double end = next_crossing(signal, next_crossing(signal, start));
  return 69.0 + cents(signal.rate / (end - start), 440.0) / 100.0;
}

double vibrato_depth(Signal signal)
{
  double low = NAN;
  double high = NAN;
  for (size_t n = 0; n < signal.count; n += 64) {
    const double key = key_at(signal, (double)n / signal.rate);
    low = fmin(low, key);
    high = fmax(high, key);
  }
  return 50.0 * (high - low);
}

double click_level(Signal signal)
{
  return decibels(measure_click(signal) / measure_peak(signal));
}
