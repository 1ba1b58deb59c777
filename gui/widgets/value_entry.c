#include "gui/widgets/value_entry.h"

#include "gui/base/control_format.h"
#include "gui/state/complaints.h"
#include "gui/state/update.h"

#include <stdio.h>
#include <string.h>

static void redraw(Editor* editor)
{
  editor_redraw(editor, panel_of_control(editor->entry.control));
  editor_redraw(editor, PANEL_STATUS);
}

void value_entry_open(Editor* editor, CgControl control)
{
  editor->entry = (ValueEntry){.is_open = true, .control = control};
  redraw(editor);
}

void value_entry_type(Editor* editor, uint32_t character)
{
  char* text = editor->entry.text;
  const size_t length = strlen(text);
  if (character == KEY_ENTER || character == KEY_ESCAPE) {
    value_entry_close(editor, character == KEY_ENTER);
  } else if (character == KEY_BACKSPACE && length > 0) {
    text[length - 1] = '\0';
  } else if (character >= ' ' && character <= '~' && length + 1 < sizeof editor->entry.text) {
    text[length] = (char)character;
  }
  redraw(editor);
}

static void apply(Editor* editor, const ValueEntry* entry)
{
  float value = 0;
  if (value_parse(entry->control, entry->text, &value)) {
    editor_set_control(editor, entry->control, value);
  } else {
    char text[COMPLAINT_SIZE];
    snprintf(text, sizeof text, "“%s” is not a number, so %s is unchanged.", entry->text,
             cg_controls[entry->control].name);
    complaint_add(editor, text, sizeof text);
  }
}

void value_entry_close(Editor* editor, bool keeps_value)
{
  ValueEntry* entry = &editor->entry;
  if (entry->is_open) {
    entry->is_open = false;
    redraw(editor);
    if (keeps_value && entry->text[0]) {
      apply(editor, entry);
    }
  }
}
