// The picture and the distance, on sounds for which they can be worked out by hand.
#include "learn/fit/likeness.h"
#include "learn/fit/picture.h"
#include "tests/learn/fit/sines.h"
#include "tests/support/check.h"

static Sound one;
static Sound two;

static double band_centre(double band)
{
  const double lowest = 21.4 * log10(1.0 + 0.00437 * 60.0);
  const double highest = 21.4 * log10(1.0 + 0.00437 * 12000.0);
  return (pow(10.0, (lowest + (highest - lowest) * band / 35.0) / 21.4) - 1.0) / 0.00437;
}

static void a_fading_tone_is_shared_between_its_two_bands(void** state)
{
  (void)state;
  Worst error = {.what = "a cell's error, dB", .limit = 0.05};
  for (size_t band = 5; band < LEARN_BANDS - 1; band += 7) {
    one = (Sound){0};
    add_sine(&one, band_centre((double)band + 1.0 / 3), 0.5, 1.0, 0.0);
    LearnPicture picture;
    assert_true(learn_picture_of(one.samples, SOUND_FRAMES, &picture));
    for (size_t span = 3; span < LEARN_SPANS; ++span) {
      const double from = learn_span_edges[span];
      const double to = learn_span_edges[span + 1];
      const double power = 0.125 * (exp(-2.0 * from) - exp(-2.0 * to)) / (2.0 * (to - from));
      for (size_t side = 0; side < 2; ++side) {
        const double share = side ? 0.25 : 0.75;
        worst_note(&error, fabs(10.0 * log10(picture.power[band + side][span] / (share * power))),
                   "band %zu, span %zu", band + side, span);
      }
    }
  }
  assert_worst(&error);
}

static void the_distance_is_the_mean_over_heard_cells_at_the_best_gain(void** state)
{
  (void)state;
  LearnPicture recording = {0};
  LearnPicture other = {0};
  for (size_t band = 0; band < 8; ++band) {
    recording.power[band][0] = 1.0F;
    other.power[band][0] = band ? 0.01F : 0.1F; // One is 10 dB too loud
  }
  recording.power[8][0] = powf(10.0F, -5.0F);  // 5 dB over the floor, and missing
  other.power[9][0] = powf(10.0F, -7.2F);      // 3 dB over it, and not wanted
  recording.power[10][0] = powf(10.0F, -6.0F); // Under it
  other.power[11][1] = 0.01F;                  // Too late
  assert_near(learn_picture_distance(&recording, &other, 1), (10.0 + 5.0 + 3.0) / 10, 1e-4);
}

static void level_and_a_recordings_last_tenth_of_a_second_do_not_count(void** state)
{
  (void)state;
  one = two = (Sound){0};
  add_sine(&one, 1000.0, 0.5, 2.0, 0.0);
  add_sine(&two, 1000.0, 0.005, 2.0, 0.0);
  assert_between(learn_likeness(one.samples, SOUND_FRAMES, two.samples, SOUND_FRAMES), 0.0, 1e-3);
  assert_between(learn_likeness(one.samples, 60000, two.samples, 44000), 0.0, 0.05);
  assert_at_least(learn_likeness(one.samples, 63000, two.samples, 44000), 0.5);
  assert_true(learn_likeness(one.samples, 5000, two.samples, SOUND_FRAMES) < 0.0);
}

int main(void)
{
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(a_fading_tone_is_shared_between_its_two_bands),
      cmocka_unit_test(the_distance_is_the_mean_over_heard_cells_at_the_best_gain),
      cmocka_unit_test(level_and_a_recordings_last_tenth_of_a_second_do_not_count),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
