#include "gui/widgets/status.h"

#include "gui/base/control_format.h"
#include "gui/model/inactive_controls.h"
#include "gui/model/stock.h"
#include "gui/state/preset_match.h"
#include "gui/state/tuning.h"
#include "gui/widgets/button_state.h"
#include "gui/widgets/file_chooser.h"
#include "gui/widgets/learn_page.h"
#include "gui/widgets/menu.h"
#include "gui/widgets/preset_menu.h"
#include "gui/widgets/save_page.h"
#include "gui/widgets/sound_help.h"
#include "gui/widgets/value_entry.h"
#include "gui/widgets/view_help.h"
#include "gui/widgets/zone_help.h"

#include <stdio.h>

static Status about_control(const Editor* editor, CgControl control)
{
  const char* why = why_inactive(editor->link.host.kind, &editor->settings, control);
  Status status = status_say(cg_controls[control].name, "", cg_controls[control].help);
  if (why) {
    snprintf(status.note, sizeof status.note, "No effect now: %s.", why);
  } else if (widget_of(control) == WIDGET_KNOB) {
    snprintf(status.note, sizeof status.note,
             "%s  ·  Shift for fine  ·  double-click to reset  ·  click the value to type",
             value_label(control, editor->settings.value[control]).text);
  }
  return status;
}

static Status about_button(const Editor* editor, Button button)
{
  if (button_awaits_drawing(editor, button)) {
    return about_waiting();
  }
  if (button_is_hidden(editor, button)) {
    return about_save(editor, NO_TARGET);
  }
  if (buttons[button].bar == BAR_PRESETS && !editor->preset_match.is_edited) {
    return about_preset(editor, editor->preset_match.number);
  }
  if (buttons[button].bar == BAR_TUNING) {
    return status_say(buttons[button].title, tuning_file_label(editor, file_of_button(button)),
                      buttons[button].help);
  }
  const bool is_idle = button_needs_drawing(button) && !editor_can_draw(editor) &&
                       button != BUTTON_UNDO && button != BUTTON_REDO;
  return status_say(buttons[button].title,
                    is_idle ? "No effect: the resonator has no drawing." : "",
                    buttons[button].help);
}

static Status (*const helps[PANEL_COUNT])(const Editor*, Target) = {
#define PANEL(id, page, paint, hit, help) help,
#include "gui/layout/panels.def"
#undef PANEL
};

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
               : status_say(stock_shapes[target.index].name, "", stock_shapes[target.index].help);
  default:
    return helps[target.panel] ? helps[target.panel](editor, target) : about_editor(editor);
  }
}

static Status about_complaints(const Complaints* complaints)
{
  Status status = status_say("", "", complaints->text[complaints->count - 1]);
  status.is_complaint = true;
  if (complaints->count > 1) {
    snprintf(status.note, sizeof status.note, "Click: %d more", complaints->count - 1);
  }
  return status;
}

Status status_of(const Editor* editor)
{
  if (editor->entry.is_open) {
    return about_entry(editor);
  }
  if (editor->complaints.count > 0) {
    return about_complaints(&editor->complaints);
  }
  return about_target(editor, editor->hover);
}
