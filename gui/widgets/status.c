#include "gui/widgets/status.h"

#include "gui/base/control_format.h"
#include "gui/base/text.h"
#include "gui/model/captions.h"
#include "gui/model/inactive_controls.h"
#include "gui/model/stock.h"
#include "gui/state/preset_match.h"
#include "gui/state/tuning.h"
#include "gui/widgets/button_state.h"
#include "gui/widgets/menu.h"

#include <stdio.h>

static Status say(const char* title, const char* note, const char* help)
{
  Status status = {0};
  snprintf(status.title, sizeof status.title, "%s", title);
  snprintf(status.note, sizeof status.note, "%s", note);
  snprintf(status.help, sizeof status.help, "%s", help);
  return status;
}

static Status about_waiting(void)
{
  return say(
      "Waiting for the plugin's drawing", "Drawing and presets are off until it comes.",
      "If this lasts, the host is not running the plugin. Switch it on, or start the audio.");
}

static Status about_zones(const Editor* editor)
{
  const size_t count = editor->zones.held->count;
  Status status = say("", "",
                      "To hear what you draw, first choose a preset that has no zones, such as one "
                      "in the Drawn bank.");
  snprintf(status.title, sizeof status.title, "%zu %s in place of the drawing", count,
           count == 1 ? "zone plays" : "zones play");
  return status;
}

static Status about_control(const Editor* editor, CgControl control)
{
  const char* why = why_inactive(editor->link.host.kind, &editor->settings, control);
  Status status = say(cg_controls[control].name, "", cg_controls[control].help);
  if (why) {
    snprintf(status.note, sizeof status.note, "No effect now: %s.", why);
  } else if (widget_of(control) == WIDGET_KNOB) {
    snprintf(status.note, sizeof status.note,
             "%s  ·  Shift for fine  ·  double-click to reset  ·  click the value to type",
             value_label(control, editor->settings.value[control]).text);
  }
  return status;
}

static Status about_preset(const Editor* editor, int number)
{
  const Preset* preset = plugin_preset(editor->link.host.kind, number);
  return say(preset->label, preset_banks[preset->bank].label, preset->description);
}

static Status about_button(const Editor* editor, Button button)
{
  if (button_awaits_drawing(editor, button)) {
    return about_waiting();
  }
  if (buttons[button].bar == BAR_PRESETS && !editor->preset_match.is_edited) {
    return about_preset(editor, editor->preset_match.number);
  }
  if (buttons[button].bar == BAR_TUNING) {
    return say(buttons[button].title, tuning_file_label(editor, file_of_button(button)),
               buttons[button].help);
  }
  const bool is_idle = button_needs_drawing(button) && !editor_can_draw(editor);
  return say(buttons[button].title, is_idle ? "No effect: the resonator has no drawing." : "",
             buttons[button].help);
}

static Status about_entry(CgControl control)
{
  const CgControlInfo* info = &cg_controls[control];
  Status status =
      say(info->name, "", "Type a value. Enter keeps it, and Escape leaves it as it was.");
  snprintf(status.note, sizeof status.note, "%s to %s", value_label(control, info->minimum).text,
           value_label(control, info->maximum).text);
  return status;
}

static Status about_partial(const Editor* editor, size_t index)
{
  const Forecast* forecast = &editor->forecast;
  Status status = say("", "", excitation_captions[editor_excitation(editor)].levels);
  snprintf(status.title, sizeof status.title, "Partial %zu", index + 1);
  if (index < forecast->partial_count) {
    const ForecastPartial* partial = &forecast->partials[index];
    snprintf(status.note, sizeof status.note, "%.0f Hz  ·  %.1f dB  ·  %s", partial->frequency,
             partial->level, seconds_label(partial->t60).text);
  }
  return status;
}

static Status about_lane(const Editor* editor, int lane)
{
  if (editor_plays_zones(editor)) {
    return about_zones(editor);
  }
  if (editor->shows_slices) {
    return say(lane ? "One sample ago" : "Now", "",
               "Draw on either slice. The FDTD finds each next one from these two alone.");
  }
  return lane ? say("Velocity", "",
                    "Draw how fast each point is moving, as a hammer would leave it.")
              : say("Shape", "", "Draw where the string is as you let go. Corners make it bright.");
}

static Status about_key(const Editor* editor, int key)
{
  const char* help = editor_excitation(editor) == EXCITATION_INPUT
                         ? "Hold it to open its string to the input."
                         : "Click to play. The front of a key is louder.";
  return say(key_label(editor, key).text, "",
             key_is_mapped(editor, key) ? help : "The keymap leaves this key out.");
}

// The second line is the folder, or the whole name of the file under the pointer.
static Status about_folder(const Editor* editor)
{
  enum { PATH_ROOM = 110 };
  const DirListing* listing = &editor->picker.listing;
  Status status = {0};
  const char* const* suffixes = listing->suffixes.text;
  snprintf(status.title, sizeof status.title, "Choose a %s%s%s file", suffixes[0],
           suffixes[1] ? " or " : "", suffixes[1] ? suffixes[1] : "");
  if (listing->pages > 1) {
    snprintf(status.note, sizeof status.note, "Page %d of %d  ·  the wheel turns it",
             listing->page + 1, listing->pages);
  }
  const ListingRow* row =
      editor->hover.kind == TARGET_MENU_ROW ? &listing->rows[editor->hover.index] : NULL;
  text_copy(status.help, PATH_ROOM, row && row->kind == ROW_FILE ? row->name : listing->path,
            PATH_MAX);
  return status;
}

static Status about_panel(const Editor* editor, Panel panel)
{
  switch (panel) {
  case PANEL_TRANSFORM:
  case PANEL_W:
    return say(
        "Travelling waves", "",
        "Any state of the string is the sum of two waves. Playing it only slides them along.");
  case PANEL_BRIDGE:
    return say("Bridge filter", "",
               "How much of each frequency survives one trip along the string and back.");
  default:
    if (editor_awaits_drawing(editor)) {
      return about_waiting();
    }
    if (editor_plays_zones(editor)) {
      return about_zones(editor);
    }
    return say(editor_can_draw(editor) ? "Draw on the string, then play a key"
                                       : "Send it a sound, then hold a key or choose a drone",
               "", "Point at anything to learn what it does.");
  }
}

static Status about_target(const Editor* editor, Target target)
{
  const CgControl control =
      target.kind == TARGET_MENU_ROW ? editor->menu.control : control_of_target(target);
  if (control != CG_CONTROL_COUNT) {
    return about_control(editor, control);
  }
  switch (target.kind) {
  case TARGET_BUTTON:
    return about_button(editor, (Button)target.index);
  case TARGET_MENU_ROW:
    return editor->menu.kind == MENU_PRESETS
               ? about_preset(editor, target.index)
               : say(stock_shapes[target.index].name, "", stock_shapes[target.index].help);
  case TARGET_LANE:
    return about_lane(editor, target.index);
  case TARGET_KEY:
    return about_key(editor, target.index);
  case TARGET_PARTIAL:
    return about_partial(editor, (size_t)target.index);
  default:
    return about_panel(editor, target.kind == TARGET_PANEL ? (Panel)target.index : PANEL_HEADER);
  }
}

static Status about_complaints(const Complaints* complaints)
{
  Status status = say("", "", complaints->text[complaints->count - 1]);
  status.is_complaint = true;
  if (complaints->count > 1) {
    snprintf(status.note, sizeof status.note, "Click: %d more", complaints->count - 1);
  }
  return status;
}

Status status_of(const Editor* editor)
{
  if (editor->entry.is_open) {
    return about_entry(editor->entry.control);
  }
  if (editor->complaints.count > 0) {
    return about_complaints(&editor->complaints);
  }
  return menu_is_open(editor, MENU_FILES) ? about_folder(editor)
                                          : about_target(editor, editor->hover);
}
