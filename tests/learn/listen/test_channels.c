// Channels are averaged, but never so that they cancel.
#include "dsp/base/numbers.h"
#include "learn/listen/channels.h"
#include "tests/support/check.h"

#include <stdlib.h>

enum { FRAMES = 4800, BLOCK = 480 };

// The amplitude of the mix of a sine that each channel holds at its own gain and phase, in turns.
static double mixed(size_t count, const double* gains, const double* phases, float offset)
{
  float* audio = calloc(count * FRAMES, sizeof *audio);
  LearnChannels channels = {.count = count};
  for (size_t n = 0; n < FRAMES; ++n) {
    for (size_t c = 0; c < count; ++c) {
      audio[n * count + c] =
          offset + (float)(gains[c] * sin(2.0 * CG_PI * ((double)n / 100.0 + phases[c])));
    }
  }
  audio[0] = NAN;
  for (size_t n = 0; n < FRAMES; n += BLOCK) {
    learn_channels_survey(&channels, audio + n * count, BLOCK);
  }
  learn_channels_mix(&channels, audio, FRAMES, audio);
  double sum = 0.0;
  double power = 0.0;
  for (size_t n = 0; n < FRAMES; ++n) {
    sum += audio[n] / FRAMES;
    power += audio[n] * audio[n] / FRAMES;
  }
  free(audio);
  return sqrt(2.0 * (power - sum * sum));
}

static void channels_that_agree_are_averaged(void** state)
{
  (void)state;
  assert_near(mixed(1, (double[]){0.5}, (double[]){0.0}, 0.0F), 0.5, 1e-3);
  assert_near(mixed(2, (double[]){0.2, 0.6}, (double[]){0.0, 0.0}, 0.0F), 0.4, 1e-3);
  assert_near(mixed(2, (double[]){0.0, 0.6}, (double[]){0.0, 0.0}, 0.0F), 0.3, 1e-3);
}

static void opposed_channels_do_not_cancel(void** state)
{
  (void)state;
  assert_near(mixed(2, (double[]){0.2, 0.2}, (double[]){0.0, 0.5}, 0.0F), 0.2, 1e-3);
  assert_near(mixed(2, (double[]){0.2, 0.2}, (double[]){0.0, 0.5}, 0.5F), 0.2, 1e-3);
  assert_near(mixed(4, (double[]){0.6, 0.4, 0.4, 0.6}, (double[]){0.0, 0.5, 0.0, 0.5}, 0.0F), 0.5,
              1e-3);
}

static void three_that_cancel_leave_the_loudest(void** state)
{
  (void)state;
  assert_near(mixed(3, (double[]){0.5, 0.49, 0.49}, (double[]){0.0, 0.32, -0.32}, 0.0F), 0.5, 1e-3);
}

int main(void)
{
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(channels_that_agree_are_averaged),
      cmocka_unit_test(opposed_channels_do_not_cancel),
      cmocka_unit_test(three_that_cancel_leave_the_loudest),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
