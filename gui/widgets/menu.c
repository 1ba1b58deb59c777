#include "gui/widgets/menu.h"

#include "gui/base/control_format.h"
#include "gui/model/stock.h"
#include "gui/state/preset_list.h"
#include "gui/widgets/preset_menu.h"

static MenuCell cell_of(const Editor* editor, int row)
{
  return editor->menu.kind == MENU_PRESETS ? preset_menu_cell(editor, row) : (MenuCell){0, row};
}

static void lay_out(Editor* editor, Rect anchor, MenuCell size)
{
  editor->menu.box = layout_menu(&editor->layout, anchor, size.column, size.line);
  editor->hover = NO_TARGET; // It may have been a row of another page
  editor->dirty |= DIRTY_WINDOW;
}

void menu_open(Editor* editor, MenuKind kind, CgControl control)
{
  const Layout* layout = &editor->layout;
  Menu* menu = &editor->menu;
  *menu = (Menu){.kind = kind, .control = control};
  if (kind == MENU_PRESETS) {
    menu_turn(editor, preset_menu_page_of(editor, editor->preset_match.number));
    return;
  }
  const bool is_stock = kind == MENU_SHAPES;
  menu->rows = is_stock ? STOCK_COUNT : choice_count(control);
  lay_out(editor, is_stock ? layout->button[BUTTON_SHAPES] : layout_menu_box(layout, control),
          (MenuCell){1, menu->rows});
}

void menu_turn(Editor* editor, int pages)
{
  Menu* menu = &editor->menu;
  const int count = preset_menu_pages(editor);
  menu->page = ((menu->page + pages) % count + count) % count;
  menu->rows = preset_list_count(editor) + (count > 1);
  lay_out(editor, editor->layout.button[BUTTON_PRESET], preset_menu_size(editor));
}

void menu_close(Editor* editor)
{
  editor->menu.rows = 0;
  editor->hover = NO_TARGET;
  editor->dirty |= DIRTY_WINDOW;
}

bool menu_is_open(const Editor* editor, MenuKind kind)
{
  return editor->menu.rows > 0 && editor->menu.kind == kind;
}

Rect menu_row_box(const Editor* editor, int row)
{
  const MenuCell cell = cell_of(editor, row);
  return cell.line < 0 ? (Rect){0} : layout_menu_cell(editor->menu.box, cell.column, cell.line);
}

const char* menu_row_heading(const Editor* editor, int row)
{
  return editor->menu.kind == MENU_PRESETS ? preset_menu_heading(editor, row) : NULL;
}

const char* menu_row_name(const Editor* editor, int row)
{
  const Menu* menu = &editor->menu;
  if (menu->kind == MENU_PRESETS) {
    return preset_menu_is_turn(editor, row) ? "Next page" : preset_label(editor, row);
  }
  return menu->kind == MENU_SHAPES ? stock_shapes[row].name : choice_name(menu->control, row);
}

bool menu_row_is_chosen(const Editor* editor, int row)
{
  const Menu* menu = &editor->menu;
  return menu->kind == MENU_CHOICES
             ? (int)editor->settings.value[menu->control] == row
             : menu->kind == MENU_PRESETS && editor->preset_match.number == row;
}
