#include "gui/widgets/text_field.h"

#include "gui/widgets/value_entry.h"

#include <string.h>

enum { KEY_DELETE = 0x7F, LAST_CHARACTER = 0x10FFFF };

void text_field_focus(Editor* editor, TextField* field, Panel panel,
                      void (*on_change)(Editor* editor, bool is_entered))
{
  text_field_leave(editor);
  editor->typing = (Typing){field, panel, on_change};
  editor_redraw(editor, panel);
}

void text_field_leave(Editor* editor)
{
  if (editor->typing.field) {
    editor->typing.field = NULL;
    editor_redraw(editor, editor->typing.panel);
  }
}

static void erase_last(char* text)
{
  size_t length = strlen(text);
  while (length > 0 && ((unsigned char)text[--length] & 0xC0U) == 0x80U) {
  }
  text[length] = '\0';
}

// In UTF-8. A character that does not fit is left out.
static void append(TextField* field, uint32_t character)
{
  static const unsigned leads[] = {0x00, 0xC0, 0xE0, 0xF0};
  const size_t more = (size_t)(character >= 0x80) + (character >= 0x800) + (character >= 0x10000);
  char* end = field->text + strlen(field->text);
  if (end + more + 1 < field->text + sizeof field->text) {
    *end++ = (char)(leads[more] | character >> 6 * more);
    for (size_t i = more; i-- > 0;) {
      *end++ = (char)(0x80U | (character >> 6 * i & 0x3FU));
    }
    *end = '\0';
  }
}

static bool is_printable(uint32_t character)
{
  const bool is_surrogate = character >= 0xD800 && character <= 0xDFFF;
  return character >= ' ' && character != KEY_DELETE && character <= LAST_CHARACTER &&
         !is_surrogate;
}

void text_field_type(Editor* editor, uint32_t character)
{
  const Typing typing = editor->typing;
  TextField* field = typing.field;
  if (character == KEY_ENTER || character == KEY_ESCAPE) {
    text_field_leave(editor);
    if (character == KEY_ENTER) {
      typing.on_change(editor, true);
    }
  } else if (character == KEY_BACKSPACE || is_printable(character)) {
    if (field->is_selected) {
      *field = (TextField){0};
    }
    if (character == KEY_BACKSPACE) {
      erase_last(field->text);
    } else {
      append(field, character);
    }
    editor_redraw(editor, typing.panel);
    typing.on_change(editor, false);
  }
}
