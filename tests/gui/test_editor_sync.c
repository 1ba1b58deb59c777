// The editor in a host that loses messages, or is not running the plugin.
#include "gui/status.h"
#include "tests/gui/fixture.h"

static int open_unanswered(void** state)
{
  *state = desk_new_unanswered(CG_KIND_STRING, 1.25);
  return 0;
}

#define UNANSWERED_TEST(name) cmocka_unit_test_setup_teardown(name, open_unanswered, close_desk)

// The plugin's answer is a message for each property, and then the pitches.
static void answer_with(Desk* desk, Property part)
{
  const Uris* uris = &desk->editor.link.uris;
  if (part < PROPERTY_SCALE) {
    desk_report_stroke(desk, (CgCurveKind)part);
    return;
  }
  if (part < PROPERTY_COUNT) {
    write_path(desk_forge(desk), uris, part, "");
  } else {
    write_tuning(desk_forge(desk), uris, &(Tuning){.temperament = cg_equal_temperament()});
  }
  desk_notify(desk, desk->message);
}

static int gets_in(Desk* desk, double seconds)
{
  desk->gets = 0;
  desk_wait(desk, seconds);
  return desk->gets;
}

static void it_asks_until_it_has_every_part(void** state)
{
  (void)state;
  for (Property lost = 0; lost <= PROPERTY_COUNT; ++lost) {
    Desk* desk = desk_new_unanswered(CG_KIND_STRING, 1);
    assert_int_equal(gets_in(desk, 0.1), 1);
    for (Property part = 0; part <= PROPERTY_COUNT; ++part) {
      if (part != lost) {
        answer_with(desk, part);
      }
    }
    assert_between(gets_in(desk, 2), 3, 4);
    answer_with(desk, lost);
    assert_int_equal(gets_in(desk, 2), 0);
    free(desk);
  }
}

static void try_every_edit(Desk* desk)
{
  for (Button button = 0; button < BUTTON_COUNT; ++button) {
    if (buttons[button].bar != BAR_TUNING) {
      desk_push(desk, button);
    }
    if (desk->editor.menu.rows > 0) {
      desk_choose(desk, 0);
    }
  }
  for (int lane = 0; lane < LANE_COUNT; ++lane) {
    desk_drag(desk, desk_on_lane(desk, lane, 0.3, 0.5), desk_on_lane(desk, lane, 0.6, 0.5));
  }
  input_shortcut(&desk->editor, 'z', false);
  input_shortcut(&desk->editor, 'z', true);
}

static void nothing_replaces_a_drawing_that_has_not_been_seen(void** state)
{
  Desk* desk = *state;
  try_every_edit(desk);
  desk_report_stroke(desk, CG_DISPLACEMENT);
  desk->drawing.curve[CG_VELOCITY] = (CgCurve){.count = 3, .points = {0, NAN, 0}};
  desk_report_stroke(desk, CG_VELOCITY);
  try_every_edit(desk);
  assert_int_equal(desk->stroke_writes + desk->control_writes, 0);
  assert_string_equal(status_of(&desk->editor).title, "Waiting for the plugin's drawing");

  desk->drawing.curve[CG_VELOCITY].points[1] = 0.5F;
  desk_report_stroke(desk, CG_VELOCITY);
  desk_push(desk, BUTTON_CLEAR);
  assert_int_equal(desk->stroke_writes, 2);
  desk_push(desk, BUTTON_UNDO);
  assert_near(desk->drawing.curve[CG_VELOCITY].points[1], 0.5, 0);
}

static void the_controls_work_meanwhile(void** state)
{
  Desk* desk = *state;
  const Point knob = rect_centre(desk->editor.layout.control[CG_DECAY]);
  input_scroll(&desk->editor, desk_pointer(desk, knob), 1);
  assert_int_equal(desk->control_writes, 1);
}

static void it_asks_again_after_it_was_hidden(void** state)
{
  Desk* desk = *state;
  desk_push(desk, BUTTON_CLEAR);
  editor_let_go(&desk->editor);
  desk->stroke_writes = 0;
  try_every_edit(desk);
  assert_int_equal(desk->stroke_writes, 0);
  assert_int_equal(gets_in(desk, 0.1), 1);
}

static void the_resonator_has_no_drawing_to_wait_for(void** state)
{
  (void)state;
  Desk* desk = desk_new_unanswered(CG_KIND_RESONATOR, 1);
  assert_true(button_is_usable(&desk->editor, BUTTON_PRESET));
  free(desk);
}

int main(void)
{
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(it_asks_until_it_has_every_part),
      UNANSWERED_TEST(nothing_replaces_a_drawing_that_has_not_been_seen),
      UNANSWERED_TEST(the_controls_work_meanwhile),
      DESK_TEST(it_asks_again_after_it_was_hidden),
      cmocka_unit_test(the_resonator_has_no_drawing_to_wait_for),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
