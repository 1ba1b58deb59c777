// What the editor makes of the host's and the plugin's messages, whole or broken.
#include "gui/status.h"
#include "gui/text.h"
#include "tests/gui/fixture.h"
#include "tests/support/random.h"

#include <lv2/atom/util.h>

#include <stdio.h>
#include <string.h>

static LV2_Atom* triangle_message(Desk* desk, float height)
{
  static CgCurve stroke = {.count = 3};
  stroke.points[1] = height;
  write_curve(desk_forge(desk), &desk->editor.link.uris, CG_DISPLACEMENT, &stroke);
  return (LV2_Atom*)desk->message;
}

static double shown_middle(const Desk* desk)
{
  return desk->editor.sketch.curve[CG_DISPLACEMENT][SKETCH_POINTS / 2];
}

static void it_follows_the_plugin_and_writes_nothing_back(void** state)
{
  Desk* desk = *state;
  desk_notify(desk, triangle_message(desk, -0.5F));
  desk_automate(desk, CG_EXCITER, CG_EXCITER_DRAWN);
  assert_near(shown_middle(desk), -0.5, 1e-6);
  desk_notify(desk, triangle_message(desk, 0.25F));
  assert_near(shown_middle(desk), 0.25, 1e-6);
  desk_automate(desk, CG_GAIN, INFINITY);
  assert_near(desk->editor.settings.value[CG_GAIN], cg_controls[CG_GAIN].maximum, 0);
  desk_wait(desk, 2);
  assert_int_equal(desk->control_writes + desk->stroke_writes, 0);
  assert_between(desk->heartbeats, 4, 5);
}

static void a_late_echo_does_not_spoil_a_stroke(void** state)
{
  Desk* desk = *state;
  desk_press(desk, desk_on_lane(desk, 0, 0.5, 0.75));
  desk_notify(desk, triangle_message(desk, -0.5F));
  desk_automate(desk, CG_EXCITER, CG_EXCITER_PLUCK);
  input_cancel(&desk->editor);
  assert_near(desk->drawing.curve[CG_DISPLACEMENT].points[SKETCH_POINTS / 2], 0.75, 1e-6);
  assert_near(desk->settings.value[CG_EXCITER], CG_EXCITER_DRAWN, 0);
}

static void malformed_events_change_nothing(void** state)
{
  Desk* desk = *state;
  Editor* editor = &desk->editor;
  const LV2_URID transfer = editor->link.event_transfer;
  desk_automate(desk, CG_EXCITER, CG_EXCITER_DRAWN);
  editor->dirty = 0;
  desk_notify(desk, triangle_message(desk, NAN));
  const LV2_Atom* good = triangle_message(desk, -0.5F);
  const uint32_t size = lv2_atom_total_size(good);
  for (uint32_t shorter = 0; shorter < size; ++shorter) {
    editor_receive(editor, PORT_NOTIFY, shorter, transfer, good);
  }
  editor_receive(editor, PORT_NOTIFY, size, 0, good);
  editor_receive(editor, PORT_NOTIFY, size, transfer, NULL);
  editor_receive(editor, port_of_control(CG_KIND_STRING, CG_GAIN), 2, 0, good);
  editor_receive(editor, port_of_control(CG_KIND_STRING, CG_GAIN), sizeof(float), transfer, good);
  editor_receive(editor, port_of_control(CG_KIND_STRING, CG_CONTROL_COUNT), sizeof(float), 0, good);
  assert_int_equal(editor->dirty, 0);
}

static void damaged_messages_leave_the_views_finite(void** state)
{
  Desk* desk = *state;
  Random random = random_seed(3);
  desk_automate(desk, CG_EXCITER, CG_EXCITER_DRAWN);
  for (int i = 0; i < 3000; ++i) {
    const uint32_t size = lv2_atom_total_size(triangle_message(desk, 1));
    uint8_t* copy = memcpy(malloc(size), desk->message, size); // Exact, for the sanitizer's sake
    copy[random_below(&random, size)] = (uint8_t)random_next(&random);
    editor_receive(&desk->editor, PORT_NOTIFY, size, desk->editor.link.event_transfer, copy);
    free(copy);
    assert_between(shown_middle(desk), -64, 64);
  }
}

static void a_complaint_is_shown_as_text_until_the_next_click(void** state)
{
  Desk* desk = *state;
  write_complaint(desk_forge(desk), &desk->editor.link.uris,
                  &(Complaint){.text = "100%s caf\xc3\xa9 caf\xe9\n\xed\xa0\x80"});
  desk_notify(desk, desk->message);
  const Status status = status_of(&desk->editor);
  assert_string_equal(status.help, "100%s café caf?????");
  desk_click(desk, (Point){1, 1});
  assert_false(status_of(&desk->editor).is_complaint);
}

static void complain(Desk* desk, int number)
{
  Complaint complaint = {0};
  snprintf(complaint.text, sizeof complaint.text, "%d", number);
  write_complaint(desk_forge(desk), &desk->editor.link.uris, &complaint);
  desk_notify(desk, desk->message);
}

static void each_complaint_is_shown_once_however_often_it_comes(void** state)
{
  Desk* desk = *state;
  for (int i = 0; i < 6; ++i) {
    complain(desk, i % 3);
  }
  assert_string_equal(status_of(&desk->editor).note, "Click: 2 more");
  for (int i = 2; i >= 0; --i) {
    assert_int_equal(status_of(&desk->editor).help[0], '0' + i);
    desk_click(desk, (Point){1, 1});
  }
  assert_false(status_of(&desk->editor).is_complaint);
}

static void a_flood_of_complaints_keeps_the_newest(void** state)
{
  Desk* desk = *state;
  for (int i = 0; i < 100; ++i) {
    complain(desk, i);
  }
  for (int i = 1; i <= MAX_COMPLAINTS; ++i) {
    assert_int_equal(strtol(status_of(&desk->editor).help, NULL, 10), 100 - i);
    desk_click(desk, (Point){1, 1});
  }
  assert_false(status_of(&desk->editor).is_complaint);
}

static void the_live_string_goes_when_the_plugin_falls_silent_or_stops(void** state)
{
  Desk* desk = *state;
  const Live* live = &desk->editor.live;
  desk_scope(desk, 64, 0);
  assert_int_equal(desk->editor.last_key, 64);
  assert_near(live->trail[0][CG_SCOPE_NODES / 2], 0.6, 1e-6);
  desk_scope(desk, NO_KEY, 0);
  assert_int_equal(live->trail_length, 0);
  desk_scope(desk, 64, 0);
  desk_wait(desk, 0.5);
  assert_int_equal(live->trail_length, 1);
  desk_wait(desk, 1);
  assert_int_equal(live->trail_length, 0);
}

static void every_control_character_is_shown_as_a_question_mark(void** state)
{
  (void)state;
  static const char text[] = "\x1f ~\x7f\xc2\x9f\xc2\xa0";
  char shown[sizeof text];
  text_copy(shown, sizeof shown, text, sizeof text);
  assert_string_equal(shown, "? ~???\xc2\xa0");
}

int main(void)
{
  const struct CMUnitTest tests[] = {
      DESK_TEST(it_follows_the_plugin_and_writes_nothing_back),
      DESK_TEST(a_late_echo_does_not_spoil_a_stroke),
      DESK_TEST(malformed_events_change_nothing),
      DESK_TEST(damaged_messages_leave_the_views_finite),
      DESK_TEST(a_complaint_is_shown_as_text_until_the_next_click),
      DESK_TEST(each_complaint_is_shown_once_however_often_it_comes),
      DESK_TEST(a_flood_of_complaints_keeps_the_newest),
      DESK_TEST(the_live_string_goes_when_the_plugin_falls_silent_or_stops),
      cmocka_unit_test(every_control_character_is_shown_as_a_question_mark),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
