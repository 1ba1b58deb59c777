// What the editor makes of the host's and the plugin's messages, whole or broken.
#include "gui/base/text.h"
#include "gui/widgets/status.h"
#include "tests/gui/fixture.h"
#include "tests/support/random.h"

#include <lv2/atom/util.h>

#include <stdio.h>
#include <string.h>

static LV2_Atom* triangle_message(Harness* harness, float height)
{
  static CgCurve curve = {.count = 3};
  curve.points[1] = height;
  write_curve(harness_forge(harness), &harness->editor.link.uris, CG_DISPLACEMENT, &curve);
  return (LV2_Atom*)harness->message;
}

static double shown_middle(const Harness* harness)
{
  return harness->editor.sketch.curve[CG_DISPLACEMENT][SKETCH_POINTS / 2];
}

static void it_follows_the_plugin_and_writes_nothing_back(void** state)
{
  Harness* harness = *state;
  harness_notify(harness, triangle_message(harness, -0.5F));
  harness_automate(harness, CG_EXCITER, CG_EXCITER_DRAWN);
  assert_near(shown_middle(harness), -0.5, 1e-6);
  harness_notify(harness, triangle_message(harness, 0.25F));
  assert_near(shown_middle(harness), 0.25, 1e-6);
  harness_automate(harness, CG_GAIN, INFINITY);
  assert_near(harness->editor.settings.value[CG_GAIN], cg_controls[CG_GAIN].maximum, 0);
  harness_wait(harness, 2);
  assert_int_equal(harness->control_writes + harness->curve_writes, 0);
  assert_between(harness->heartbeats, 4, 5);
}

static void a_late_echo_does_not_spoil_a_drag(void** state)
{
  Harness* harness = *state;
  const Point place = harness_on_lane(harness, 0, 0.5, 0.75);
  harness_click(harness, place);
  const CgDrawing undisturbed = harness->drawing;
  harness_push(harness, BUTTON_UNDO);

  harness_press(harness, place);
  harness_notify(harness, triangle_message(harness, -0.5F));
  harness_automate(harness, CG_EXCITER, CG_EXCITER_PLUCK);
  input_cancel(&harness->editor);
  assert_memory_equal(&harness->drawing, &undisturbed, sizeof undisturbed);
  // Freehand rounds the tip
  assert_near(harness->drawing.curve[CG_DISPLACEMENT].points[SKETCH_POINTS / 2], 0.75, 0.01);
  assert_near(harness->settings.value[CG_EXCITER], CG_EXCITER_DRAWN, 0);
}

static void malformed_events_change_nothing(void** state)
{
  Harness* harness = *state;
  Editor* editor = &harness->editor;
  const LV2_URID transfer = editor->link.event_transfer;
  harness_automate(harness, CG_EXCITER, CG_EXCITER_DRAWN);
  editor->dirty = 0;
  harness_notify(harness, triangle_message(harness, NAN));
  const LV2_Atom* good = triangle_message(harness, -0.5F);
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
  Harness* harness = *state;
  Random random = random_seed(3);
  harness_automate(harness, CG_EXCITER, CG_EXCITER_DRAWN);
  for (int i = 0; i < 3000; ++i) {
    const uint32_t size = lv2_atom_total_size(triangle_message(harness, 1));
    uint8_t* copy = memcpy(malloc(size), harness->message, size); // Exact, for the sanitizer's sake
    copy[random_below(&random, size)] = (uint8_t)random_next(&random);
    editor_receive(&harness->editor, PORT_NOTIFY, size, harness->editor.link.event_transfer, copy);
    free(copy);
    assert_between(shown_middle(harness), -64, 64);
  }
}

static void a_complaint_is_shown_as_text_until_the_next_click(void** state)
{
  Harness* harness = *state;
  write_complaint(harness_forge(harness), &harness->editor.link.uris,
                  &(Complaint){.text = "100%s caf\xc3\xa9 caf\xe9\n\xed\xa0\x80"});
  harness_notify(harness, harness->message);
  const Status status = status_of(&harness->editor);
  assert_string_equal(status.help, "100%s café caf?????");
  harness_click(harness, (Point){1, 1});
  assert_false(status_of(&harness->editor).is_complaint);
}

static void complain(Harness* harness, int number)
{
  Complaint complaint = {0};
  snprintf(complaint.text, sizeof complaint.text, "%d", number);
  write_complaint(harness_forge(harness), &harness->editor.link.uris, &complaint);
  harness_notify(harness, harness->message);
}

static void each_complaint_is_shown_once_however_often_it_comes(void** state)
{
  Harness* harness = *state;
  for (int i = 0; i < 6; ++i) {
    complain(harness, i % 3);
  }
  assert_string_equal(status_of(&harness->editor).note, "Click: 2 more");
  for (int i = 2; i >= 0; --i) {
    assert_int_equal(status_of(&harness->editor).help[0], '0' + i);
    harness_click(harness, (Point){1, 1});
  }
  assert_false(status_of(&harness->editor).is_complaint);
}

static void a_flood_of_complaints_keeps_the_newest(void** state)
{
  Harness* harness = *state;
  for (int i = 0; i < 100; ++i) {
    complain(harness, i);
  }
  for (int i = 1; i <= MAX_COMPLAINTS; ++i) {
    assert_int_equal(strtol(status_of(&harness->editor).help, NULL, 10), 100 - i);
    harness_click(harness, (Point){1, 1});
  }
  assert_false(status_of(&harness->editor).is_complaint);
}

static void the_live_string_goes_when_the_plugin_falls_silent_or_stops(void** state)
{
  Harness* harness = *state;
  const LiveString* live = &harness->editor.live;
  harness_scope(harness, 64, 0);
  assert_int_equal(harness->editor.last_key, 64);
  assert_near(live->trail[0][CG_SCOPE_NODES / 2], 0.6, 1e-6);
  harness_scope(harness, NO_KEY, 0);
  assert_int_equal(live->trail_length, 0);
  harness_scope(harness, 64, 0);
  harness_wait(harness, 0.5);
  assert_int_equal(live->trail_length, 1);
  harness_wait(harness, 1);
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
      HARNESS_TEST(it_follows_the_plugin_and_writes_nothing_back),
      HARNESS_TEST(a_late_echo_does_not_spoil_a_drag),
      HARNESS_TEST(malformed_events_change_nothing),
      HARNESS_TEST(damaged_messages_leave_the_views_finite),
      HARNESS_TEST(a_complaint_is_shown_as_text_until_the_next_click),
      HARNESS_TEST(each_complaint_is_shown_once_however_often_it_comes),
      HARNESS_TEST(a_flood_of_complaints_keeps_the_newest),
      HARNESS_TEST(the_live_string_goes_when_the_plugin_falls_silent_or_stops),
      cmocka_unit_test(every_control_character_is_shown_as_a_question_mark),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
