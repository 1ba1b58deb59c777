// Every control port of both plugins, moved from end to end under a ringing chord.
#include "tests/support/gesture.h"

enum { STEP = 250, STEPS_BEFORE = 29, STEPS_IN_RAMP = 30, STEPS_AFTER = 20 };
enum { STEPS = STEPS_BEFORE + STEPS_IN_RAMP + STEPS_AFTER, FADE_IN = 16 * STEP };

/// Turns on the parts of the string without which some controls do nothing.
static void engage_everything(Rig* rig)
{
  static const struct {
    const char* symbol;
    float value;
  } settings[] = {{"pickup", 1},    {"strings", 2},  {"body", 0.5F},    {"sympathy", 0.5F},
                  {"spread", 0.5F}, {"touch", 0.1F}, {"damping", 0.1F}, {"stiffness", 0.3F}};
  for (size_t i = 0; i < COUNT_OF(settings); ++i) {
    if (host_control(rig->host, settings[i].symbol)) {
      rig_set(rig, settings[i].symbol, settings[i].value);
    }
  }
}

/// What the resonator's chord rings to. It fades in, since a corner would stay in the strings.
static Signal smooth_input(Rig* rig)
{
  const size_t count = (size_t)STEPS * STEP;
  float* samples = rig_samples(rig, count);
  for (size_t n = 0; n < count; ++n) {
    const double fade = sin(MEASURE_PI / 2.0 * fmin((double)n / FADE_IN, 1.0));
    const double phase = 2.0 * MEASURE_PI * key_frequency(rig_chord[1]) * (double)n / rig->rate;
    samples[n] = (float)(0.02 * fade * fade * sin(phase));
  }
  return (Signal){samples, count, rig->rate};
}

/// The louder click of the two outputs, in dB against the louder peak.
static double click_of_move(Rig* rig, Signal input, HostControl* control, bool up, int steps)
{
  const float usual = control->value;
  const float from = up ? control->minimum : control->maximum;
  const float to = up ? control->maximum : control->minimum;
  HostControl* touch = host_control(rig->host, "touch");
  HostControl* exciter = host_control(rig->host, "exciter");
  const float usual_touch = touch->value;
  float* left = rig_samples(rig, 2 * input.count);
  float* right = left + input.count;

  // The chord must start as pure tones, so it is drawn, and the touch comes after it.
  // The shortest decay also comes late, or no chord would be left.
  const bool dies = up && control == host_control(rig->host, "decay");
  control->value = control == exciter || dies ? usual : from;
  touch->value = 0.0F;
  rig_reset(rig);
  rig_bend(rig, -1000);
  rig_chord_on(rig, 60);
  for (int step = 0; step < STEPS; ++step) {
    const size_t n = (size_t)step * STEP;
    host_run(rig->host, STEP, input.samples + n, left + n, right + n);
    const double share = fmin(fmax((step + 2.0 - STEPS_BEFORE) / steps, 0.0), 1.0);
    const double value = from + share * (to - from);
    touch->value = usual_touch;
    if (!dies || step >= STEPS_BEFORE - 6) {
      control->value = (float)(control->integer ? round(value) : value);
    }
  }
  control->value = usual;

  const double start = (STEPS_BEFORE - 4) * STEP / rig->rate;
  const Signal l = signal_slice((Signal){left, input.count, rig->rate}, start, INFINITY);
  const Signal r = signal_slice((Signal){right, input.count, rig->rate}, start, INFINITY);
  const double peak = fmax(measure_peak(l), measure_peak(r));
  return decibels(fmax(measure_click(l), measure_click(r)) / peak);
}

static void assert_no_control_clicks(Rig* rig)
{
  Worst jumps = {.what = "click of a jump, dB", .limit = CLICK_LIMIT};
  Worst ramps = {.what = "click of a ramp, dB", .limit = CLICK_LIMIT};
  for (int engaged = 0; engaged <= 1; ++engaged) {
    const Signal input = smooth_input(rig);
    for (size_t i = 0; i < 2 * host_control_count(rig->host); ++i) {
      HostControl* control = host_control_at(rig->host, i / 2);
      const bool up = i % 2;
      for (int ramp = 0; ramp <= 1; ++ramp) {
        worst_note(ramp ? &ramps : &jumps,
                   click_of_move(rig, input, control, up, ramp ? STEPS_IN_RAMP : 1),
                   "%s %s, %s string", control->symbol, up ? "up" : "down",
                   engaged ? "full" : "ideal");
      }
    }
    rig_forget(rig);
    engage_everything(rig);
  }
  assert_worst(&jumps, &ramps);
}

static void no_control_of_the_instrument_clicks(void** state)
{
  assert_no_control_clicks(*state);
}

static void no_control_of_the_resonator_clicks(void** state)
{
  assert_no_control_clicks(*state);
}

int main(void)
{
  const struct CMUnitTest tests[] = {
      pure_test(no_control_of_the_instrument_clicks),
      resonator_test(no_control_of_the_resonator_clicks),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
