// The open menu, over the panels.
#include "gui/widgets/menu.h"

#include "gui/model/stock.h"
#include "gui/paint/panels.h"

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
    draw_text(cr, line, ALIGN_LEFT, FONT_BODY,
              menu_row_is_chosen(editor, row) ? INK_BRASS : INK_BONE, menu_row_name(editor, row));
  }
}
