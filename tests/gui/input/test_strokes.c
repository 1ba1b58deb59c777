// A stroke joins the curve under it, so that it does not buzz.
#include "dsp/design/shape.h"
#include "tests/gui/fixture.h"
#include "tests/support/random.h"

enum { TRIALS = 60, MOVES = 40 };

// In dB an octave at the bridge, from partials 2 to 7 up to partials 16 to 63. A pluck has -6.
static double spectral_slope(const Harness* harness)
{
  static CgAnalyser analyser;
  cg_analyser_init(&analyser, CG_FINE_GRID);
  const CgHarmonics wave =
      cg_harmonics_of_exciter(&analyser, &harness->settings, &harness->drawing);
  double low = 0;
  double high = 0;
  for (int k = 2; k < 64; ++k) {
    const double power = pow(hypotf(wave.real[k - 1], wave.imaginary[k - 1]), 2);
    low += k < 8 ? power / 6 : 0;
    high += k >= 16 ? power / 48 : 0;
  }
  return 10 * log10(high / low) / 3;
}

static Point on_a_pixel(const Harness* harness, double x, double height)
{
  const Point place = harness_on_lane(harness, 0, x, height);
  return (Point){round(place.x), round(place.y)};
}

// An arc that starts and ends anywhere, and may turn back on itself.
static void draw_an_arc(Harness* harness, Random* random, bool turns_back)
{
  const double from = random_uniform(random, 0, 0.45);
  const double span = random_uniform(random, 0.3, 1 - from);
  const double phase = random_uniform(random, 0, 6.3);
  const double bend = random_uniform(random, 1, 4);
  for (int move = 0; move <= MOVES; ++move) {
    const double t = (double)move / MOVES;
    const double along = turns_back ? 1 - fabs(1 - 1.5 * t) : t;
    (move ? harness_move : harness_press)(
        harness, on_a_pixel(harness, from + span * along, 0.8 * sin(phase + bend * t)));
  }
  input_cancel(&harness->editor);
}

static double largest_step(const Harness* harness)
{
  const CgCurve* curve = &harness->drawing.curve[CG_DISPLACEMENT];
  double step = 0;
  for (size_t i = 1; i < curve->count; ++i) {
    step = fmax(step, fabsf(curve->points[i] - curve->points[i - 1]));
  }
  return step;
}

static void a_first_stroke_is_no_brighter_than_a_pluck(void** state)
{
  Harness* harness = *state;
  Random random = random_seed(14);
  Worst slope = {.what = "slope above a pluck's, dB an octave", .limit = 1.5};
  double mean = 0;
  for (int trial = 0; trial < TRIALS; ++trial) {
    draw_an_arc(harness, &random, trial % 3 == 0);
    worst_note(&slope, fmax(spectral_slope(harness) + 6, 0), "stroke %d", trial);
    mean += spectral_slope(harness) / TRIALS;
    harness_push(harness, BUTTON_UNDO);
  }
  print_message("mean slope: %.1f dB an octave\n", mean);
  assert_worst(&slope);
  assert_at_most(mean, -6);
}

static void a_line_has_corners_but_no_steps(void** state)
{
  Harness* harness = *state;
  harness_push(harness, BUTTON_CLEAR);
  harness_push(harness, BUTTON_LINE);
  harness_drag(harness, harness_on_lane(harness, 0, 0.375, 0.5),
               harness_on_lane(harness, 0, 0.625, 0.5));
  const float* y = harness->drawing.curve[CG_DISPLACEMENT].points;
  assert_near(y[96], 0.5, 1e-6);
  assert_near(y[97], 0.5, 1e-6);
  assert_between(y[96] - y[95], 0.005, 0.02);
  assert_near(y[96] - y[95], y[80] - y[79], 1e-6);
  assert_near(y[20], 0, 0);

  Random random = random_seed(4);
  for (int trial = 0; trial < TRIALS; ++trial) {
    harness_push(harness, BUTTON_CLEAR);
    draw_an_arc(harness, &random, false);
    assert_between(largest_step(harness), 1e-4, 0.1);
  }
}

static void a_click_pulls_a_hump_up_to_the_pointer(void** state)
{
  Harness* harness = *state;
  harness_push(harness, BUTTON_CLEAR);
  harness_click(harness, harness_on_lane(harness, 0, 0.5, 0.8));
  assert_near(harness->drawing.curve[CG_DISPLACEMENT].points[128], 0.8, 0.01);
  assert_at_most(largest_step(harness), 0.03);
}

int main(void)
{
  const struct CMUnitTest tests[] = {
      HARNESS_TEST(a_first_stroke_is_no_brighter_than_a_pluck),
      HARNESS_TEST(a_line_has_corners_but_no_steps),
      HARNESS_TEST(a_click_pulls_a_hump_up_to_the_pointer),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
