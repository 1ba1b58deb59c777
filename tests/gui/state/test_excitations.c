// The hammer, the bow, the touch and the resonator's input, and what the views say of them.
#include "dsp/base/numbers.h"
#include "gui/layout/handles.h"
#include "gui/model/captions.h"
#include "gui/model/inactive_controls.h"
#include "gui/widgets/status.h"
#include "tests/gui/fixture.h"
#include "tests/support/random.h"

#include <string.h>

static void only_the_two_plugins_are_served(void** state)
{
  (void)state;
  assert_int_equal(kind_of_plugin("urn:catgut:string"), CG_KIND_STRING);
  assert_int_equal(kind_of_plugin("urn:catgut:resonator"), CG_KIND_RESONATOR);
  assert_int_equal(kind_of_plugin("urn:catgut:strings"), CG_KIND_COUNT);
  assert_int_equal(kind_of_plugin(NULL), CG_KIND_COUNT);
}

static void the_resonator_cannot_be_drawn_on(void** state)
{
  Harness* harness = *state;
  harness_drag(harness, harness_on_lane(harness, 0, 0.2, 0.5),
               harness_on_lane(harness, 0, 0.6, -0.5));
  assert_null(strstr(status_of(&harness->editor).title, "Draw"));
  for (Button button = BUTTON_FREEHAND; button <= BUTTON_REDO; ++button) {
    harness_push(harness, button);
    assert_int_equal(harness->editor.menu.rows, 0);
  }
  assert_int_equal(harness->curve_writes + harness->control_writes, 0);
  assert_memory_equal(&harness->editor.sketch, &(Sketch){0}, sizeof(Sketch));
}

static void bypass_redraws_the_header(void** state)
{
  Harness* harness = *state;
  harness->editor.dirty = 0;
  harness_automate(harness, CG_ENABLED, 0);
  assert_true(harness->editor.dirty & 1U << PANEL_HEADER);
}

static double forecast_level(Harness* harness, int partial)
{
  editor_catch_up(&harness->editor);
  const ForecastPartial* partials = harness->editor.forecast.partials;
  return partials[partial - 1].level - partials[0].level;
}

static void the_input_is_forecast_as_a_point_whatever_the_exciter(void** state)
{
  Harness* harness = *state;
  harness_automate(harness, CG_EXCITER, CG_EXCITER_DRAWN);
  harness_automate(harness, CG_WIDTH, 0.3F);
  harness_automate(harness, CG_POSITION, 0.13F);
  harness_automate(harness, CG_BODY, 0);
  harness_automate(harness, CG_STIFFNESS, 0);
  for (int k = 2; k <= 12; ++k) {
    const double ratio = fabs(sin(k * CG_PI * 0.13) / sin(CG_PI * 0.13));
    assert_near(forecast_level(harness, k), 20 * log10(ratio), 0.3); // It has faded a little
  }
}

static void the_bow_is_forecast_as_a_sawtooth(void** state)
{
  Harness* harness = *state;
  harness_automate(harness, CG_EXCITER, CG_EXCITER_BOW);
  harness_automate(harness, CG_BODY, 0);
  harness_automate(harness, CG_POSITION, 1.0F / 7);
  for (int k = 2; k <= 5; ++k) {
    assert_near(forecast_level(harness, k), -20 * log10(k), 1);
  }
  assert_at_most(forecast_level(harness, 7), -20 * log10(7) - 3); // The bow is on its node
}

static void stiffness_stretches_the_forecast(void** state)
{
  Harness* harness = *state;
  harness_automate(harness, CG_STIFFNESS, 4);
  editor_catch_up(&harness->editor);
  const double law = 12 * 220 * sqrt((1 + 4e-4 * 144) / (1 + 4e-4));
  assert_near(1200 * log2(harness->editor.forecast.partials[11].frequency / law), 0, 3);
}

static void the_hammer_starts_at_rest_and_slow_motion_strikes(void** state)
{
  Harness* harness = *state;
  harness_automate(harness, CG_EXCITER, CG_EXCITER_HAMMER);
  assert_memory_equal(&harness->editor.sketch, &(Sketch){0}, sizeof(Sketch));
  harness_push(harness, BUTTON_STEP);
  assert_at_least(harness->editor.playback.reach, 0.01);
}

static void controls_are_dimmed_until_they_can_be_heard(void** state)
{
  static const struct {
    CgControl dimmed;
    CgControl by;
    float asleep;
    float awake;
  } cases[] = {
      {CG_DETUNE, CG_STRINGS, 1, 2},
      {CG_TOUCH_TYPE, CG_TOUCH, 0, 0.1F},
      {CG_TOUCH_POSITION, CG_TOUCH, 0, 0.1F},
      {CG_BODY_TYPE, CG_BODY, 0, 0.1F},
      {CG_WIDTH, CG_EXCITER, CG_EXCITER_BOW, CG_EXCITER_PLUCK},
      {CG_DYNAMICS, CG_EXCITER, CG_EXCITER_BOW, CG_EXCITER_DRAWN},
      {CG_TENSION, CG_EXCITER, CG_EXCITER_BOW, CG_EXCITER_STRIKE},
  };
  CgSettings* settings = &((Harness*)*state)->settings;
  for (size_t i = 0; i < COUNT_OF(cases); ++i) {
    settings->value[cases[i].by] = cases[i].asleep;
    assert_non_null(why_inactive(CG_KIND_STRING, settings, cases[i].dimmed));
    settings->value[cases[i].by] = cases[i].awake;
    assert_null(why_inactive(CG_KIND_STRING, settings, cases[i].dimmed));
  }
  settings->value[CG_EXCITER] = CG_EXCITER_DRAWN;
  assert_null(why_inactive(CG_KIND_RESONATOR, settings, CG_POSITION));
  assert_non_null(why_inactive(CG_KIND_RESONATOR, settings, CG_SYMPATHY));
}

static void the_touch_handle_moves_the_junction(void** state)
{
  Harness* harness = *state;
  const Layout* layout = &harness->editor.layout;
  harness_automate(harness, CG_TOUCH, 0.5F);
  harness_push(harness, BUTTON_FINE);
  Point from = handle_centre(layout, &harness->editor.settings, HANDLE_TOUCH);
  from.y -= 25; // By the knuckle
  harness_drag(harness, from, (Point){x_of_position(layout, 0.25), from.y});
  assert_near(harness->settings.value[CG_TOUCH_POSITION], 0.25, 1e-6);
  assert_int_equal(harness->curve_writes, 0);

  const CgModel* model = &harness->editor.playback.model.fdtd.model;
  assert_near(cg_model_scattering(model, 192).k_left, -0.95 / 4, 1e-6);
  assert_near(cg_model_scattering(model, 192).k_right, -0.95 / 4, 1e-6);
  harness_automate(harness, CG_TOUCH_TYPE, CG_TOUCH_SPLICE);
  assert_near(cg_model_scattering(model, 192).k_left, -0.4, 1e-6);
  assert_near(cg_model_scattering(model, 192).k_right, 0.4, 1e-6);
  harness_automate(harness, CG_TOUCH_TYPE, CG_TOUCH_MASS);
  assert_int_equal(model->junction_count, 0);
}

static void the_schemes_agree_and_stay_in_view_under_any_touch(void** state)
{
  Harness* harness = *state;
  Playback* playback = &harness->editor.playback;
  Random random = random_seed(7);
  for (int trial = 0; trial < 120; ++trial) {
    harness_push(harness, (Button)(BUTTON_FINE + random_below(&random, 2)));
    harness_automate(harness, CG_EXCITER, (float)random_below(&random, 5));
    harness_automate(harness, CG_TOUCH_TYPE, trial % 2 ? CG_TOUCH_FINGER : CG_TOUCH_SPLICE);
    harness_automate(harness, CG_TOUCH, (float)random_uniform(&random, 0.01, 1.3));
    harness_automate(harness, CG_TOUCH_POSITION, (float)random_uniform(&random, -0.1, 1.1));
    double swing = 0;
    for (size_t step = 0; step < 4 * playback->model.nodes; ++step) {
      for (size_t m = 0; m < playback->model.nodes; ++m) {
        swing = fmax(swing, fabs(playback->model.by_fdtd[m]));
      }
      button_press(&harness->editor, BUTTON_STEP);
    }
    assert_at_most(playback->model.largest_difference, 1e-9);
    assert_between(swing / playback->reach, 0.95, 1);
  }
}

static void captions_name_only_what_is_heard_and_left_out(void** state)
{
  CgSettings* settings = &((Harness*)*state)->settings;
  *settings = (CgSettings){0};
  settings->value[CG_TOUCH] = 0.5F;
  assert_string_equal(omitted_from_slow_motion(CG_KIND_STRING, settings).text, "");
  settings->value[CG_TOUCH_TYPE] = CG_TOUCH_MASS;
  settings->value[CG_DAMPING] = settings->value[CG_TENSION] = 0.5F;
  assert_string_equal(omitted_from_slow_motion(CG_KIND_STRING, settings).text,
                      "without damping, tension or the mass");
}

int main(void)
{
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(only_the_two_plugins_are_served),
      RESONATOR_TEST(the_resonator_cannot_be_drawn_on),
      RESONATOR_TEST(bypass_redraws_the_header),
      RESONATOR_TEST(the_input_is_forecast_as_a_point_whatever_the_exciter),
      HARNESS_TEST(the_bow_is_forecast_as_a_sawtooth),
      HARNESS_TEST(stiffness_stretches_the_forecast),
      HARNESS_TEST(the_hammer_starts_at_rest_and_slow_motion_strikes),
      HARNESS_TEST(controls_are_dimmed_until_they_can_be_heard),
      HARNESS_TEST(the_touch_handle_moves_the_junction),
      HARNESS_TEST(the_schemes_agree_and_stay_in_view_under_any_touch),
      HARNESS_TEST(captions_name_only_what_is_heard_and_left_out),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
