// The header, and the buttons of every panel.
#include "gui/base/text.h"
#include "gui/paint/icons.h"
#include "gui/paint/lists.h"
#include "gui/paint/panels.h"
#include "gui/state/tuning.h"
#include "gui/widgets/button_state.h"
#include "gui/widgets/sound_title.h"

void paint_header(cairo_t* cr, const Editor* editor)
{
  Rect line = rect_inset(editor->layout.panel[PANEL_HEADER], 2, 0);
  flow_text(cr, &line, FONT_WORDMARK, INK_GUT, "Catgut", 14);
  line.y += 4;
  if (editor->settings.value[CG_ENABLED] == 0) {
    const Rect badge = rect_inset(cut_left(&line, 204), 0, 11);
    fill_rounded(cr, badge, 5, INK_CORAL);
    draw_text(cr, rect_inset(badge, 6, 0), ALIGN_CENTRE, FONT_VALUE, INK_WELL,
              "Resonator bypassed by the host");
    return;
  }
  flow_text(cr, &line, FONT_MOTTO, INK_FAINT,
            editor_can_draw(editor) ? "draw a string, and hear it let go"
                                    : "resonator: strings that answer",
            0);
}

static void paint_preset_name(cairo_t* cr, const Editor* editor, Rect box)
{
  const SoundTitle title = sound_title(editor);
  draw_icon(cr, ICON_CHEVRON, rect_centre(cut_right(&box, 24)), INK_BRASS);
  cut_left(&box, 8);
  if (!title.name) {
    draw_text(cr, box, ALIGN_LEFT, FONT_BODY, INK_SOFT, "Choose a preset");
    return;
  }
  cut_right(&box, 8 + draw_text(cr, box, ALIGN_RIGHT, FONT_LABEL,
                                title.is_saved ? INK_FAINT : INK_CORAL, title.remark));
  draw_name(cr, box, FONT_HEADING, title.is_saved ? INK_BONE : INK_SOFT, title.name);
}

// A long name is cut short; the status line has all of it.
static void paint_tuning_name(cairo_t* cr, const Editor* editor, Button button)
{
  const FileKind file = file_of_button(button);
  Rect box = editor->layout.button[button];
  cut_left(&box, 10);
  flow_text(cr, &box, FONT_LABEL, INK_FAINT, buttons[button].title, 8);
  char name[SCALA_NAME_SIZE];
  size_t room = sizeof name;
  do {
    text_copy(name, room, tuning_file_label(editor, file), sizeof name);
  } while (text_width(cr, FONT_BODY, name) > box.w && --room > 8);
  draw_text(cr, box, ALIGN_LEFT, FONT_BODY, tuning_has_file(editor, file) ? INK_BONE : INK_SOFT,
            name);
}

static void paint_button(cairo_t* cr, const Editor* editor, Button button)
{
  Rect box = editor->layout.button[button];
  const bool is_on = button_is_on(editor, button);
  const bool is_usable = button_is_usable(editor, button);
  const bool is_hot = is_usable && target_is(editor->hover, TARGET_BUTTON, (int)button);
  if (is_on || is_hot) {
    fill_rounded(cr, rect_inset(box, 2, 2), 4, is_on ? INK_BRASS : INK_EDGE);
  }
  const Ink ink = is_on ? INK_WELL : is_hot ? INK_BONE : is_usable ? INK_SOFT : INK_EDGE;
  const char* icon = button_icon(button, is_on);
  const char* label = buttons[button].label;
  if (icon) {
    draw_icon(cr, icon, label ? rect_at(cut_left(&box, 24), 0.68, 0.5) : rect_centre(box), ink);
  }
  if (label) {
    draw_text(cr, rect_inset(box, 5, 0), ALIGN_CENTRE, FONT_LABEL, ink, label);
  }
  if (button == BUTTON_PRESET) {
    paint_preset_name(cr, editor, box);
  } else if (button == BUTTON_PEAK) {
    paint_peak(cr, editor, box);
  } else if (button == BUTTON_SCALE || button == BUTTON_KEYMAP) {
    paint_tuning_name(cr, editor, button);
  }
}

static Rect run_from(const Layout* layout, Button first)
{
  Rect run = layout->button[first];
  for (Button b = first + 1; b < BUTTON_COUNT && !buttons[b].starts_run; ++b) {
    run.w += layout->button[b].w;
  }
  return run;
}

void paint_buttons(cairo_t* cr, const Editor* editor, Panel panel)
{
  for (Button button = 0; button < BUTTON_COUNT; ++button) {
    if (panel_of_button(button) != panel || button_is_hidden(editor, button)) {
      continue;
    }
    if (buttons[button].starts_run) {
      fill_rounded(cr, run_from(&editor->layout, button), 6, INK_CARD);
      outline_rounded(cr, run_from(&editor->layout, button), 6, INK_RAISED);
    }
    paint_button(cr, editor, button);
  }
}
