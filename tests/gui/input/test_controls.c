// Knobs, lists, handles and keys, judged by what the host is told.
#include "gui/base/control_format.h"
#include "gui/layout/handles.h"
#include "gui/model/inactive_controls.h"
#include "gui/widgets/status.h"
#include "tests/gui/fixture.h"
#include "tests/support/random.h"

#include <string.h>

static Point knob(const Harness* harness, CgControl control, double raised)
{
  const Point centre = rect_centre(harness->editor.layout.control[control]);
  return (Point){centre.x, centre.y - raised};
}

static void type_into(Harness* harness, CgControl control, const char* text)
{
  harness_click(harness, rect_centre(layout_readout(&harness->editor.layout, control)));
  harness_type(harness, text);
}

static void every_knob_reaches_both_ends_within_a_touch(void** state)
{
  Harness* harness = *state;
  for (CgControl c = 0; c < CG_CONTROL_COUNT; ++c) {
    if (has_widget(harness->editor.layout.kind, c) && widget_of(c) == WIDGET_KNOB) {
      harness_drag(harness, knob(harness, c, 0), knob(harness, c, 300));
      assert_near(harness->settings.value[c], cg_controls[c].maximum, 1e-4);
      harness_drag(harness, knob(harness, c, 0), knob(harness, c, -300));
      assert_near(harness->settings.value[c], cg_controls[c].minimum, 1e-6);
      assert_int_equal(harness->touched[c], 0);
    }
  }
  assert_int_equal(harness->untouched_writes, 0);
}

static void a_fine_drag_is_a_tenth_and_ignores_automation(void** state)
{
  Harness* harness = *state;
  harness_automate(harness, CG_DAMPING, 0.25F);
  harness_press(harness, knob(harness, CG_DAMPING, 0));
  harness_automate(harness, CG_DAMPING, 0.9F);
  assert_near(harness->editor.settings.value[CG_DAMPING], 0.25, 0);
  Pointer pointer = harness_pointer(harness, knob(harness, CG_DAMPING, 100));
  pointer.is_fine = true;
  input_move(&harness->editor, pointer);
  assert_near(harness->settings.value[CG_DAMPING], 0.30, 1e-6);
}

static void a_double_click_resets(void** state)
{
  Harness* harness = *state;
  harness_automate(harness, CG_DECAY, 20);
  harness_click(harness, knob(harness, CG_DECAY, 0));
  harness_click(harness, knob(harness, CG_DECAY, 0));
  assert_int_equal(harness->control_writes, 0);
  input_press(&harness->editor, harness_pointer(harness, knob(harness, CG_DECAY, 0)));
  assert_near(harness->settings.value[CG_DECAY], cg_controls[CG_DECAY].initial, 0);
}

static void the_wheel_adds_up_parts_of_a_notch(void** state)
{
  Harness* harness = *state;
  harness_automate(harness, CG_VOICES, 8);
  harness_automate(harness, CG_SPREAD, 0.5F);
  for (int i = 0; i < 8; ++i) {
    input_scroll(&harness->editor, harness_pointer(harness, knob(harness, CG_VOICES, 0)), 0.25);
    input_scroll(&harness->editor, harness_pointer(harness, knob(harness, CG_SPREAD, 0)), -0.25);
  }
  assert_near(harness->settings.value[CG_VOICES], 10, 0);
  assert_near(harness->settings.value[CG_SPREAD], 0.46, 1e-5);
}

static void typed_values_are_read_in_the_unit_shown(void** state)
{
  static const struct {
    CgControl control;
    const char* keys;
    double value;
  } cases[] = {
      {CG_DECAY, "2.5\r", 2.5},    {CG_DECAY, "1,25 s\r", 1.25},
      {CG_DECAY, "300ms\r", 0.3},  {CG_DECAY, "9\x1b", 0.3},
      {CG_DECAY, "\r", 0.3},       {CG_DECAY, "1e3\r", 0.3},
      {CG_DECAY, "78\b\r", 7},     {CG_DECAY, "400 MS\r", 0.4},
      {CG_DECAY, "0.5 min\r", 30}, {CG_POSITION, "25\r", 0.25},
      {CG_GAIN, " -12 dB\r", -12}, {CG_VOICES, "99999999999999999999\r", 128},
  };
  Harness* harness = *state;
  for (size_t i = 0; i < COUNT_OF(cases); ++i) {
    type_into(harness, cases[i].control, cases[i].keys);
    assert_near(harness->settings.value[cases[i].control], cases[i].value, 1e-6);
    assert_false(harness->editor.entry.is_open);
  }
  type_into(harness, CG_GAIN, "%s%n\r");
  assert_string_equal(status_of(&harness->editor).help,
                      "“%s%n” is not a number, so Gain is unchanged.");
}

static void a_label_typed_back_gives_the_same_label(void** state)
{
  (void)state;
  Random random = random_seed(1);
  for (int i = 0; i < 2000; ++i) {
    const CgControl control = (CgControl)random_below(&random, CG_CONTROL_COUNT);
    const float value = value_of_travel(control, random_uniform(&random, 0, 1));
    const Label label = value_label(control, value);
    float parsed = NAN;
    assert_true(value_parse(control, label.text, &parsed));
    const Label again = value_label(control, parsed);
    assert_string_equal(again.text, label.text);
    assert_near(value_of_travel(control, travel_of_value(control, value)), value, 1e-4);
  }
}

static void every_choice_can_be_made(void** state)
{
  Harness* harness = *state;
  const Layout* layout = &harness->editor.layout;
  for (CgControl c = 0; c < CG_CONTROL_COUNT; ++c) {
    for (int i = 0;
         has_widget(layout->kind, c) && widget_of(c) != WIDGET_KNOB && i < choice_count(c); ++i) {
      if (widget_of(c) == WIDGET_MENU) {
        harness_click(harness, rect_centre(layout_menu_box(layout, c)));
        harness_choose(harness, i);
      } else {
        harness_click(harness, rect_centre(layout_choice(layout, c, i)));
      }
      assert_near(harness->settings.value[c], i, 0);
    }
  }
}

static void a_choice_wakes_the_control_that_needs_it(void** state)
{
  Harness* harness = *state;
  harness_automate(harness, CG_PICKUP, CG_PICKUP_BRIDGE);
  harness_move(harness, knob(harness, CG_PICKUP_POSITION, 0));
  assert_non_null(strstr(status_of(&harness->editor).note, "needs the magnetic pickup"));
  harness_click(harness,
                rect_centre(layout_choice(&harness->editor.layout, CG_PICKUP, CG_PICKUP_MAGNETIC)));
  assert_near(harness->settings.value[CG_PICKUP], CG_PICKUP_MAGNETIC, 0);
  assert_null(why_inactive(CG_KIND_STRING, &harness->editor.settings, CG_PICKUP_POSITION));
}

static void slide(Harness* harness, Handle handle, double toward_nut)
{
  const Layout* layout = &harness->editor.layout;
  const Point from = handle_centre(layout, &harness->editor.settings, handle);
  harness_drag(harness, from, (Point){from.x - toward_nut * layout->rail.w, from.y});
}

static void handles_follow_the_pointer(void** state)
{
  Harness* harness = *state;
  harness_automate(harness, CG_POSITION, 0.2F);
  harness_automate(harness, CG_WIDTH, 0);
  slide(harness, HANDLE_POSITION, 0.3);
  assert_near(harness->settings.value[CG_POSITION], 0.5, 1e-6);
  assert_near(harness->editor.sketch.curve[CG_DISPLACEMENT][SKETCH_POINTS / 2], 1, 0.01);
  slide(harness, HANDLE_BRIDGE_EDGE, -0.1);
  assert_near(harness->settings.value[CG_WIDTH], 0.2, 1e-6);
  assert_int_equal(harness->curve_writes, 0);
}

static void closing_leaves_no_note_or_touch_behind(void** state)
{
  Harness* harness = *state;
  harness_press(harness, rect_at(layout_key(&harness->editor.layout, 60), 0.3, 0.99));
  assert_between(harness->velocity[60], 120, 127);
  harness_move(harness, rect_at(layout_key(&harness->editor.layout, 61), 0.5, 0.01));
  assert_int_equal(harness->velocity[60], 0);
  assert_between(harness->velocity[61], 1, 50);
  editor_let_go(&harness->editor);
  assert_int_equal(harness->velocity[61], 0);
  harness_press(harness, knob(harness, CG_GAIN, 0));
  assert_int_equal(harness->touched[CG_GAIN], 1);
  editor_let_go(&harness->editor);
  assert_int_equal(harness->touched[CG_GAIN], 0);
}

int main(void)
{
  const struct CMUnitTest tests[] = {
      HARNESS_TEST(every_knob_reaches_both_ends_within_a_touch),
      RESONATOR_TEST(every_knob_reaches_both_ends_within_a_touch),
      HARNESS_TEST(a_fine_drag_is_a_tenth_and_ignores_automation),
      HARNESS_TEST(a_double_click_resets),
      HARNESS_TEST(the_wheel_adds_up_parts_of_a_notch),
      HARNESS_TEST(typed_values_are_read_in_the_unit_shown),
      cmocka_unit_test(a_label_typed_back_gives_the_same_label),
      HARNESS_TEST(every_choice_can_be_made),
      RESONATOR_TEST(every_choice_can_be_made),
      HARNESS_TEST(a_choice_wakes_the_control_that_needs_it),
      HARNESS_TEST(handles_follow_the_pointer),
      HARNESS_TEST(closing_leaves_no_note_or_touch_behind),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
