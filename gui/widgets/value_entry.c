#include "gui/widgets/value_entry.h"

#include "gui/base/control_format.h"
#include "gui/state/complaints.h"
#include "gui/state/update.h"
#include "gui/state/zone_edit.h"

#include <stdio.h>
#include <string.h>

static void redraw(Editor* editor)
{
  editor_redraw(editor, editor->entry.readout.panel);
  editor_redraw(editor, PANEL_STATUS);
}

void value_entry_open(Editor* editor, Target knob)
{
  const CgControl control = control_of_target(knob);
  const Target readout =
      target_is_of_zone_knob(knob)
          ? (Target){.kind = TARGET_ZONE_READOUT, .index = knob.index, .panel = knob.panel}
          : (Target){
                .kind = TARGET_READOUT, .index = (int)control, .panel = panel_of_control(control)};
  editor->entry =
      (ValueEntry){.is_open = true, .readout = readout, .zone = editor->zone_choice.place};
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

static const char not_a_number[] = "is not a number";

// These two return null, or what is wrong with the text.
static const char* set_control(Editor* editor, CgControl control, const char* text)
{
  float value = 0;
  if (!value_parse(control, text, &value)) {
    return not_a_number;
  }
  editor_set_control(editor, control, value);
  return NULL;
}

static const char* set_zone_knob(Editor* editor, ZoneKnob knob, const char* text)
{
  double value = 0;
  if (!zone_value_parse(knob, text, &value)) {
    return knob == ZONE_KEY ? "is not a note or a number" : not_a_number;
  }
  if (!zone_chosen(editor) || !zone_can_edit(editor) ||
      !places_match(editor->zone_choice.place, editor->entry.zone)) {
    return "is for a zone that has gone";
  }
  zone_turn_knob(editor, knob, value);
  zone_end_gesture(editor);
  const bool is_blocked = knob <= ZONE_VELOCITY && zone_knob_value(&editor->zone_choice, knob) !=
                                                       zone_knob_clamp(knob, value);
  return is_blocked ? "is where another zone lies" : NULL;
}

static const char* name_of(Target readout)
{
  return readout.kind == TARGET_READOUT ? cg_controls[readout.index].name
                                        : zone_knobs[readout.index].name;
}

static void apply(Editor* editor, const ValueEntry* entry)
{
  const Target readout = entry->readout;
  const char* fault = readout.kind == TARGET_READOUT
                          ? set_control(editor, (CgControl)readout.index, entry->text)
                          : set_zone_knob(editor, (ZoneKnob)readout.index, entry->text);
  if (fault) {
    char text[COMPLAINT_SIZE];
    snprintf(text, sizeof text, "“%s” %s, so %s is unchanged.", entry->text, fault,
             name_of(readout));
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

static Label limit_of(Target readout, bool is_upper)
{
  if (readout.kind == TARGET_READOUT) {
    const CgControlInfo* info = &cg_controls[readout.index];
    return value_label((CgControl)readout.index, is_upper ? info->maximum : info->minimum);
  }
  const ZoneKnobInfo* info = &zone_knobs[readout.index];
  return zone_value_label((ZoneKnob)readout.index, is_upper ? info->maximum : info->minimum);
}

Status about_entry(const Editor* editor)
{
  const Target readout = editor->entry.readout;
  Status status = status_say(name_of(readout), "",
                             "Type a value. Enter keeps it, and Escape leaves it as it was.");
  snprintf(status.note, sizeof status.note, "%s to %s", limit_of(readout, false).text,
           limit_of(readout, true).text);
  return status;
}
