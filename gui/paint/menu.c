// The open menu, over the panels.
#include "gui/widgets/menu.h"

#include "gui/model/stock.h"
#include "gui/paint/lists.h"
#include "gui/paint/panels.h"
#include "gui/state/preset_list.h"
#include "gui/widgets/preset_menu.h"

#include <stdio.h>

static Ink row_ink(const Editor* editor, int row)
{
  const UserPreset* own = editor->menu.kind == MENU_PRESETS ? user_preset(editor, row) : NULL;
  return own && own->fault[0] ? INK_CORAL : menu_row_is_chosen(editor, row) ? INK_BRASS : INK_BONE;
}

static void paint_row(cairo_t* cr, const Editor* editor, int row, Rect box)
{
  const Menu* menu = &editor->menu;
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
  if (menu->kind == MENU_SHAPES && stock_shapes[row].from_paper) {
    draw_text(cr, cut_right(&line, 34), ALIGN_RIGHT, FONT_MOTTO, INK_BRASS, "paper");
  }
  if (menu->kind == MENU_PRESETS && preset_menu_is_turn(editor, row)) {
    char page[32];
    snprintf(page, sizeof page, "%d of %d", menu->page + 1, preset_menu_pages(editor));
    draw_rule(cr, (Rect){line.x, line.y, line.w, 0}, INK_EDGE, 1);
    draw_text(cr, line, ALIGN_RIGHT, FONT_LABEL, INK_FAINT, page);
    draw_text(cr, line, ALIGN_LEFT, FONT_VALUE, INK_BRASS, menu_row_name(editor, row));
  } else {
    draw_name(cr, line, FONT_BODY, row_ink(editor, row), menu_row_name(editor, row));
  }
}

void paint_menu(cairo_t* cr, const Editor* editor)
{
  const Menu* menu = &editor->menu;
  fill_rounded(cr, menu->box, 4, INK_RAISED);
  outline_rounded(cr, menu->box, 4, INK_RIM);
  for (int row = 0; row < menu->rows; ++row) {
    const Rect box = menu_row_box(editor, row);
    if (box.w > 0) {
      paint_row(cr, editor, row, box);
    }
  }
}
