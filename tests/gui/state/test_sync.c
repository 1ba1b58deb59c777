// The editor in a host that loses messages, or is not running the plugin.
#include "gui/widgets/status.h"
#include "tests/gui/fixture.h"

static int open_unanswered(void** state)
{
  *state = harness_new_unanswered(CG_KIND_STRING, 1.25);
  return 0;
}

#define UNANSWERED_TEST(name) cmocka_unit_test_setup_teardown(name, open_unanswered, close_harness)

// The plugin's answer is a message for each property, and then the pitches.
static void answer_with(Harness* harness, Property part)
{
  const Uris* uris = &harness->editor.link.uris;
  if (part < PROPERTY_SCALE) {
    harness_report_curve(harness, (CgCurveKind)part);
    return;
  }
  if (part <= PROPERTY_KEYMAP) {
    write_path(harness_forge(harness), uris, part, "");
  } else {
    write_tuning(harness_forge(harness), uris, &(Tuning){.temperament = cg_equal_temperament()});
  }
  harness_notify(harness, harness->message);
}

static int gets_in(Harness* harness, double seconds)
{
  harness->gets = 0;
  harness_wait(harness, seconds);
  return harness->gets;
}

static void it_asks_until_it_has_every_part(void** state)
{
  (void)state;
  for (Property lost = 0; lost < (Property)REVISION_PARTS; ++lost) {
    Harness* harness = harness_new_unanswered(CG_KIND_STRING, 1);
    assert_int_equal(gets_in(harness, 0.1), 1);
    for (Property part = 0; part < (Property)REVISION_PARTS; ++part) {
      if (part != lost) {
        answer_with(harness, part);
      }
    }
    assert_between(gets_in(harness, 2), 3, 4);
    answer_with(harness, lost);
    assert_int_equal(gets_in(harness, 2), 0);
    harness_free(harness);
  }
}

static void try_every_edit(Harness* harness)
{
  for (Button button = 0; button < BUTTON_COUNT; ++button) {
    if (buttons[button].bar != BAR_TUNING) {
      harness_push(harness, button);
    }
    if (harness->editor.menu.rows > 0) {
      harness_choose(harness, 0);
    }
  }
  for (int lane = 0; lane < LANE_COUNT; ++lane) {
    harness_drag(harness, harness_on_lane(harness, lane, 0.3, 0.5),
                 harness_on_lane(harness, lane, 0.6, 0.5));
  }
  input_shortcut(&harness->editor, 'z', false);
  input_shortcut(&harness->editor, 'z', true);
}

static void nothing_replaces_a_drawing_that_has_not_been_seen(void** state)
{
  Harness* harness = *state;
  try_every_edit(harness);
  harness_report_curve(harness, CG_DISPLACEMENT);
  harness->drawing.curve[CG_VELOCITY] = (CgCurve){.count = 3, .points = {0, NAN, 0}};
  harness_report_curve(harness, CG_VELOCITY);
  try_every_edit(harness);
  assert_int_equal(harness->curve_writes + harness->control_writes, 0);
  assert_string_equal(status_of(&harness->editor).title, "Waiting for the plugin's drawing");

  harness->drawing.curve[CG_VELOCITY].points[1] = 0.5F;
  harness_report_curve(harness, CG_VELOCITY);
  harness_push(harness, BUTTON_CLEAR);
  assert_int_equal(harness->curve_writes, 2);
  harness_push(harness, BUTTON_UNDO);
  assert_near(harness->drawing.curve[CG_VELOCITY].points[1], 0.5, 0);
}

static void the_controls_work_meanwhile(void** state)
{
  Harness* harness = *state;
  const Point knob = rect_centre(harness->editor.layout.control[CG_DECAY]);
  input_scroll(&harness->editor, harness_pointer(harness, knob), 1);
  assert_int_equal(harness->control_writes, 1);
}

static void it_asks_again_after_it_was_hidden(void** state)
{
  Harness* harness = *state;
  harness_push(harness, BUTTON_CLEAR);
  editor_let_go(&harness->editor);
  harness->curve_writes = 0;
  try_every_edit(harness);
  assert_int_equal(harness->curve_writes, 0);
  assert_int_equal(gets_in(harness, 0.1), 1);
}

// What a watched plugin sends, if its displacement is `curve` and the rest is as the editor heard.
static void report_revision(Harness* harness, const CgCurve* curve)
{
  const Uris* uris = &harness->editor.link.uris;
  Revision revision = harness->editor.sync.heard;
  write_curve(harness_forge(harness), uris, CG_DISPLACEMENT, curve);
  revision_note(&revision, uris, (const LV2_Atom*)harness->message);
  write_revision(harness_forge(harness), uris, &revision);
  harness_notify(harness, harness->message);
}

static void it_notices_a_drawing_that_it_missed(void** state)
{
  Harness* harness = *state;
  CgCurve* curve = &harness->drawing.curve[CG_DISPLACEMENT];
  harness_report_curve(harness, CG_DISPLACEMENT);
  report_revision(harness, curve);
  assert_int_equal(gets_in(harness, 1), 0);

  *curve = (CgCurve){.count = 3, .points = {0, 0.25F, 0}};
  report_revision(harness, curve);
  try_every_edit(harness);
  assert_int_equal(harness->curve_writes, 0);
  assert_int_equal(gets_in(harness, 0.1), 1);

  harness_report_curve(harness, CG_DISPLACEMENT);
  report_revision(harness, curve);
  assert_int_equal(gets_in(harness, 1), 0);
  harness_push(harness, BUTTON_CLEAR);
  harness_push(harness, BUTTON_UNDO);
  assert_near(curve->points[1], 0.25, 0);
}

static void a_revision_does_not_interrupt_a_stroke(void** state)
{
  Harness* harness = *state;
  harness_press(harness, harness_on_lane(harness, 0, 0.3, 0.5));
  harness_move(harness, harness_on_lane(harness, 0, 0.6, 0.5));
  report_revision(harness, &(CgCurve){.count = 3, .points = {0, 0.25F, 0}});
  assert_true(editor_is_drawing(&harness->editor));
  assert_false(editor_awaits_drawing(&harness->editor));
}

static void the_resonator_has_no_drawing_to_wait_for(void** state)
{
  (void)state;
  Harness* harness = harness_new_unanswered(CG_KIND_RESONATOR, 1);
  assert_true(button_is_usable(&harness->editor, BUTTON_PRESET));
  harness_free(harness);
}

int main(void)
{
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(it_asks_until_it_has_every_part),
      UNANSWERED_TEST(nothing_replaces_a_drawing_that_has_not_been_seen),
      UNANSWERED_TEST(the_controls_work_meanwhile),
      HARNESS_TEST(it_asks_again_after_it_was_hidden),
      HARNESS_TEST(it_notices_a_drawing_that_it_missed),
      HARNESS_TEST(a_revision_does_not_interrupt_a_stroke),
      cmocka_unit_test(the_resonator_has_no_drawing_to_wait_for),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
