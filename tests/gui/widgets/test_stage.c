// The meter, the count of voices, the panic button and the keys.
#include "plugin/scope_messages.h"
#include "tests/gui/fixture.h"

static void hear(Harness* harness, unsigned voices, float left, float right)
{
  const CgScope scope = {.key = NO_KEY, .voices = voices, .peak = {left, right}};
  write_scope(harness_forge(harness), &harness->editor.link.uris, &scope);
  harness_notify(harness, harness->message);
}

static void each_bar_rises_at_once_falls_slowly_and_then_rests(void** state)
{
  Harness* harness = *state;
  Editor* editor = &harness->editor;
  const Meter* meter = &editor->live.meter;
  harness_wait(harness, 0.1);
  hear(harness, 3, 0.1F, 0.01F);
  assert_near(METER_FLOOR_DB + meter->height[0], -20.0, 1e-3);
  assert_near(METER_FLOOR_DB + meter->height[1], -40.0, 1e-3);
  assert_int_equal(editor->live.scope.voices, 3);
  harness_wait(harness, 0.5);
  assert_near(METER_FLOOR_DB + meter->height[0], -35.0, 1.0);
  harness_wait(harness, 2.0);
  assert_int_equal(editor->live.scope.voices, 0); // The plugin has stopped running
  editor->dirty = 0;
  hear(harness, 0, 1e-4F, 1e-4F);
  harness_wait(harness, 0.1);
  assert_int_equal(editor->dirty, 0);
}

static void the_clip_light_stays_until_it_is_clicked(void** state)
{
  Harness* harness = *state;
  const Meter* meter = &harness->editor.live.meter;
  hear(harness, 1, 1.0F, 0.5F);
  assert_false(meter_has_clipped(meter));
  hear(harness, 1, 0.5F, 1.01F);
  hear(harness, 1, NAN, INFINITY);
  harness_wait(harness, 10.0);
  assert_true(meter_has_clipped(meter));
  assert_near(METER_FLOOR_DB + meter->highest, 20.0 * log10(1.01), 1e-3);
  harness_push(harness, BUTTON_PEAK);
  assert_false(meter_has_clipped(meter));
}

static void panic_reaches_the_plugin_from_every_page(void** state)
{
  Harness* harness = *state;
  for (Page page = 0; page < PAGE_COUNT; ++page) {
    editor_show_page(&harness->editor, page);
    harness_push(harness, BUTTON_PANIC);
  }
  assert_int_equal(harness->panics, PAGE_COUNT);
}

static void the_keys_reach_both_ends_of_a_piano(void** state)
{
  Harness* harness = *state;
  for (int key = 21; key <= 108; key += 87) {
    harness_press(harness, rect_at(layout_key(&harness->editor.layout, key), 0.5, 0.9));
    assert_at_least(harness->velocity[key], 100);
  }
}

int main(void)
{
  const struct CMUnitTest tests[] = {
      HARNESS_TEST(each_bar_rises_at_once_falls_slowly_and_then_rests),
      HARNESS_TEST(the_clip_light_stays_until_it_is_clicked),
      HARNESS_TEST(panic_reaches_the_plugin_from_every_page),
      RESONATOR_TEST(panic_reaches_the_plugin_from_every_page),
      HARNESS_TEST(the_keys_reach_both_ends_of_a_piano),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
