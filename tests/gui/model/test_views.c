// What the editor shows, against what the bundle does: the bridge, slow motion, the live string.
#include "gui/model/forecast.h"
#include "gui/model/slow_motion.h"
#include "gui/model/stock.h"
#include "plugin/scope_messages.h"
#include "tests/support/rig.h"

#include <lv2/atom/util.h>

enum { POINT_STRIKE = 3 };

static CgSettings settings_of(Rig* rig)
{
  CgSettings settings = cg_default_settings();
  for (size_t i = 0; i < CG_CONTROL_COUNT; ++i) {
    const HostControl* control = host_control(rig->host, cg_controls[i].symbol);
    settings.value[i] = control ? control->value : settings.value[i];
  }
  return settings;
}

static void the_bridge_curve_is_the_papers(void** state)
{
  Rig* rig = *state;
  static Forecaster forecaster;
  static CgDrawing drawing;
  rig_set(rig, "brightness", 0.25);
  const CgSettings settings = settings_of(rig);
  Forecast forecast;
  forecast_note(&forecast, &forecaster,
                &(RehearsedNote){CG_KIND_STRING, &settings, &drawing, NULL, 57, 100, 0});
  forecaster_free(&forecaster);
  assert_near(forecast.h, 0.75, 1e-6);
  for (size_t i = 0; i < FORECAST_CURVE_POINTS; ++i) {
    const double omega = MEASURE_PI * (double)i / (FORECAST_CURVE_POINTS - 1);
    assert_near(forecast.bridge[i], forecast.g * (1.0 + 0.75 * cos(omega)) / 2, 1e-6);
  }
}

static void the_two_schemes_agree_in_slow_motion(void** state)
{
  Rig* rig = *state;
  static SlowMotion slow;
  for (size_t i = 0; i < (size_t)3 * STOCK_COUNT; ++i) {
    rig_set(rig, "bridge", (double)(i % BRIDGE_COUNT));
    const CgSettings settings = settings_of(rig);
    const Sketch sketch = stock_sketch(i % STOCK_COUNT);
    slow_motion_start(&slow, &sketch, &settings, (SlowGrid)(i / STOCK_COUNT));
    double peak = 0.0;
    while (slow.step < 1000) {
      slow_motion_step(&slow);
      peak = fmax(peak, fabs(slow.by_fdtd[slow.nodes / 3]));
    }
    assert_between(peak, 0.01, 4.0);
    assert_at_most(slow.largest_difference, 1e-11);
  }
}

static void one_subgrid_turns_a_spreading_step_into_a_comb(void** state)
{
  static SlowMotion slow;
  const CgSettings settings = settings_of(*state);
  const Sketch sketch = stock_sketch(POINT_STRIKE);
  for (SlowGrid grid = SLOW_COARSE; grid <= SLOW_ONE_SUBGRID; ++grid) {
    slow_motion_start(&slow, &sketch, &settings, grid);
    while (slow.step < 8) {
      slow_motion_step(&slow);
    }
    const double a = slow.by_fdtd[SLICE_LENGTH / 2];
    const double b = slow.by_fdtd[SLICE_LENGTH / 2 + 1];
    assert_near(fmin(a, b) / fmax(a, b), grid == SLOW_COARSE ? 1.0 : 0.0, 1e-9);
  }
}

static void send_empty(Rig* rig, const char* type)
{
  const LV2_Atom_Object_Body body = {0, host_map(rig->host, type)};
  assert_ok(host_send(rig->host, 0, host_map(rig->host, LV2_ATOM__Object), &body, sizeof body));
}

// Runs in blocks of `frames`, and returns how many scopes came.
static int watch(Rig* rig, int blocks, uint32_t frames, CgScope* last)
{
  Uris uris;
  LV2_URID_Map map = rig_urid_map(rig);
  uris_map(&uris, &map);
  int count = 0;
  for (int i = 0; i < blocks; ++i) {
    host_run(rig->host, frames, NULL, NULL, NULL);
    LV2_ATOM_SEQUENCE_FOREACH(host_notifications(rig->host), event)
    {
      count += read_scope(&uris, &event->body, last);
    }
  }
  return count;
}

static void the_live_string_has_the_shape_that_was_plucked(void** state)
{
  Rig* rig = *state;
  rig_set(rig, "position", 0.25);
  rig_set(rig, "decay", 60);
  rig_note_on(rig, 33, 127);
  send_empty(rig, "urn:catgut:Watch");
  CgScope scope = {0};
  // Half a period on, a pluck is upside down and at the other end.
  assert_int_equal(watch(rig, 1, (uint32_t)(RIG_RATE / 55.0 / 2), &scope), 1);
  assert_int_equal(scope.key, 33);
  assert_true(cg_scope_is_ringing(&scope, 33) && !cg_scope_is_ringing(&scope, 34));

  double y[CG_SCOPE_NODES];
  cg_scope_displacement(&scope, y);
  assert_between(y[32], -1.5, -0.5);
  for (int m = 0; m < CG_SCOPE_NODES; ++m) {
    assert_near(y[m] / y[32], m < 32 ? m / 32.0 : (128 - m) / 96.0, 0.02);
  }
}

static void scopes_come_only_while_an_editor_watches_a_sound(void** state)
{
  enum { BLOCK = RIG_RATE / 100 };
  Rig* rig = *state;
  CgScope scope = {0};
  rig_set(rig, "decay", 60);
  rig_note_on(rig, 57, 100);
  assert_int_equal(watch(rig, 50, BLOCK, &scope), 0);

  send_empty(rig, "urn:catgut:Watch");
  assert_near(watch(rig, 100, BLOCK, &scope), SCOPE_RATE, 1);
  (void)watch(rig, 100, BLOCK, &scope);
  assert_int_equal(watch(rig, 50, BLOCK, &scope), 0); // The editor died without a word

  send_empty(rig, "urn:catgut:Watch");
  send_empty(rig, "urn:catgut:Unwatch");
  assert_int_equal(watch(rig, 50, BLOCK, &scope), 0);

  send_empty(rig, "urn:catgut:Watch");
  rig_note_off(rig, 57);
  (void)watch(rig, 50, BLOCK, &scope);
  assert_int_equal(scope.key, -1);
  assert_int_equal(watch(rig, 50, BLOCK, &scope), 0);
}

int main(void)
{
  const struct CMUnitTest tests[] = {
      rig_test(the_bridge_curve_is_the_papers),
      rig_test(the_two_schemes_agree_in_slow_motion),
      rig_test(one_subgrid_turns_a_spreading_step_into_a_comb),
      rig_test(the_live_string_has_the_shape_that_was_plucked),
      rig_test(scopes_come_only_while_an_editor_watches_a_sound),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
