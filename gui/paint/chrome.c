// What surrounds the views: the header, buttons, menus, the status line and the keyboard.
#include "gui/actions.h"
#include "gui/browser.h"
#include "gui/menu.h"
#include "gui/model/stock.h"
#include "gui/paint/icons.h"
#include "gui/paint/panels.h"
#include "gui/status.h"
#include "gui/text.h"
#include "gui/tuner.h"

#include <string.h>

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
  const Preset* preset = browser_preset(editor->layout.kind, editor->browser.number);
  draw_icon(cr, ICON_CHEVRON, rect_centre(cut_right(&box, 24)), INK_BRASS);
  cut_left(&box, 8);
  if (!preset) {
    draw_text(cr, box, ALIGN_LEFT, FONT_BODY, INK_SOFT, "Choose a preset");
    return;
  }
  const bool is_edited = editor->browser.is_edited;
  cut_right(&box, 8 + draw_text(cr, box, ALIGN_RIGHT, FONT_LABEL, is_edited ? INK_CORAL : INK_FAINT,
                                is_edited ? "edited" : preset_banks[preset->bank].label));
  draw_text(cr, box, ALIGN_LEFT, FONT_HEADING, is_edited ? INK_SOFT : INK_BONE, preset->label);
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
    text_copy(name, room, tuner_name(editor, file), sizeof name);
  } while (text_width(cr, FONT_BODY, name) > box.w && --room > 8);
  draw_text(cr, box, ALIGN_LEFT, FONT_BODY, tuner_can_clear(editor, file) ? INK_BONE : INK_SOFT,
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
    if (panel_of_button(button) != panel) {
      continue;
    }
    if (buttons[button].starts_run) {
      fill_rounded(cr, run_from(&editor->layout, button), 6, INK_CARD);
      outline_rounded(cr, run_from(&editor->layout, button), 6, INK_RAISED);
    }
    paint_button(cr, editor, button);
  }
}

static Ink row_ink(const Editor* editor, int row)
{
  if (editor->menu.kind == MENU_FILES) {
    const RowKind kind = editor->tuner.folder.rows[row].kind;
    return kind == ROW_FILE ? INK_BONE : kind == ROW_FOLDER ? INK_BRASS : INK_FAINT;
  }
  return menu_row_is_chosen(editor, row) ? INK_BRASS : INK_BONE;
}

void paint_menu(cairo_t* cr, const Editor* editor)
{
  const Menu* menu = &editor->menu;
  const bool is_stock = menu->kind == MENU_SHAPES;
  fill_rounded(cr, menu->box, 4, INK_RAISED);
  outline_rounded(cr, menu->box, 4, INK_RIM);
  for (int row = 0; row < menu->rows; ++row) {
    const Rect box = menu_row_box(editor, row);
    const char* heading = menu_row_heading(editor, row);
    if (target_is(editor->hover, TARGET_MENU_ROW, row)) {
      fill_rounded(cr, box, 3, INK_EDGE);
    }
    Rect line = rect_inset(box, 8, 0);
    if (heading) {
      draw_text(cr, (Rect){line.x, line.y - line.h, line.w, line.h}, ALIGN_LEFT, FONT_MOTTO,
                INK_BRASS, heading);
      draw_rule(cr, (Rect){line.x, line.y - 1, line.w, 0}, INK_EDGE, 1);
    }
    if (is_stock && stock_shapes[row].from_paper) {
      draw_text(cr, cut_right(&line, 34), ALIGN_RIGHT, FONT_MOTTO, INK_BRASS, "paper");
    }
    draw_text(cr, line, ALIGN_LEFT, FONT_BODY, row_ink(editor, row), menu_row_name(editor, row));
  }
}

// A long complaint breaks at the first space past its middle.
static void paint_complaint(cairo_t* cr, Rect box, char* text)
{
  char* rest =
      text_width(cr, FONT_BODY, text) > box.w ? strchr(text + strlen(text) / 2, ' ') : NULL;
  if (rest) {
    *rest = '\0';
    draw_text(cr, cut_bottom(&box, box.h / 2), ALIGN_LEFT, FONT_BODY, INK_CORAL, rest + 1);
  }
  draw_text(cr, box, ALIGN_LEFT, FONT_BODY, INK_CORAL, text);
}

void paint_status(cairo_t* cr, const Editor* editor)
{
  Status status = status_of(editor);
  Rect box = rect_inset(editor->layout.panel[PANEL_STATUS], 2, 0);
  if (status.is_complaint) {
    paint_complaint(cr, box, status.help);
    return;
  }
  Rect line = cut_top(&box, box.h / 2);
  flow_text(cr, &line, FONT_HEADING, INK_GUT, status.title, 10);
  flow_text(cr, &line, FONT_LABEL, INK_FAINT, status.note, 0);
  draw_text(cr, box, ALIGN_LEFT, FONT_BODY, INK_SOFT, status.help);
}

static void paint_key(cairo_t* cr, const Editor* editor, int key)
{
  Rect box = rect_inset(layout_key(&editor->layout, key), 0.5, 0);
  const bool is_down =
      key == editor->sounding_key || cg_glimpse_is_ringing(&editor->live.glimpse, (unsigned)key);
  const bool is_black = key_is_black(key);
  box.y -= 3; // The panel's edge squares off the back of the key
  box.h += 3;
  trace_rounded(cr, box, 2);
  const Ink at_rest = !key_is_mapped(editor, key) ? INK_RIM : is_black ? INK_CARD : INK_BONE;
  set_gradient(cr, rect_at(box, 0, 0), is_black ? INK_WELL : INK_FAINT, rect_at(box, 0, 0.9),
               is_down ? INK_BRASS : at_rest);
  cairo_fill(cr);
  if (key % 12 == 0) {
    draw_text(cr, rect_inset(cut_bottom(&box, 12), 1.5, 0), ALIGN_CENTRE, FONT_SMALL, INK_EDGE,
              key_note(editor, key).text);
  }
}

void paint_keyboard(cairo_t* cr, const Editor* editor)
{
  for (int black = 0; black < 2; ++black) {
    for (int key = LOWEST_KEY; key <= HIGHEST_KEY; ++key) {
      if (key_is_black(key) == black) {
        paint_key(cr, editor, key);
      }
    }
  }
}
