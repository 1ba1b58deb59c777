// Typing a line of text.
#include "gui/widgets/text_field.h"
#include "tests/gui/fixture.h"
#include "tests/support/random.h"

#include <string.h>

static int changes;
static int enters;

static void count(Editor* editor, bool is_entered)
{
  (void)editor;
  ++*(is_entered ? &enters : &changes);
}

static void typing_replaces_a_selection_and_ends_with_enter_escape_or_a_click(void** state)
{
  Harness* harness = *state;
  Editor* editor = &harness->editor;
  TextField field = {"Offered", true};
  text_field_focus(editor, &field, PANEL_HEADER, count);
  assert_true(editor_is_typing(editor));
  const uint32_t typed[] = {'a',     0xE9,     '\t', 0x20AC,    0xD800,
                            0x1F3BB, 0x110000, 0x7F, KEY_ENTER, 'z'};
  for (size_t i = 0; i < COUNT_OF(typed); ++i) {
    input_character(editor, typed[i]);
  }
  assert_string_equal(field.text, "aé€🎻");
  assert_int_equal(changes, 4);
  text_field_focus(editor, &field, PANEL_HEADER, count);
  input_character(editor, KEY_ESCAPE);
  assert_false(editor_is_typing(editor));
  text_field_focus(editor, &field, PANEL_HEADER, count);
  harness_click(harness, rect_centre(editor->layout.panel[PANEL_STATUS]));
  assert_false(editor_is_typing(editor));
  assert_int_equal(enters, 1);
}

static void backspace_takes_back_any_character_and_a_full_field_takes_no_more(void** state)
{
  Editor* editor = &((Harness*)*state)->editor;
  TextField field = {0};
  text_field_focus(editor, &field, PANEL_HEADER, count);
  Random random = random_seed(1);
  while (strlen(field.text) + 5 < sizeof field.text) {
    const TextField before = field;
    const uint32_t character = 0x40U << random_below(&random, 15);
    input_character(editor, character);
    input_character(editor, KEY_BACKSPACE);
    assert_string_equal(field.text, before.text);
    input_character(editor, character);
  }
  for (int i = 0; i < 8; ++i) {
    input_character(editor, 'x');
  }
  assert_int_equal(strlen(field.text), sizeof field.text - 1);
}

int main(void)
{
  const struct CMUnitTest tests[] = {
      HARNESS_TEST(typing_replaces_a_selection_and_ends_with_enter_escape_or_a_click),
      HARNESS_TEST(backspace_takes_back_any_character_and_a_full_field_takes_no_more),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
