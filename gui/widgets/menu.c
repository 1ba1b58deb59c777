#include "gui/widgets/menu.h"

#include "gui/base/control_format.h"
#include "gui/model/stock.h"
#include "gui/state/preset_match.h"

// Banks run down a column, and the next starts a new one once it has this many lines.
enum { FULL_COLUMN = 9 };

typedef struct {
  int column;
  int line;
} Cell;

static const Preset* preset_at(const Editor* editor, int row)
{
  return plugin_preset(editor->link.host.kind, row);
}

const char* menu_row_heading(const Editor* editor, int row)
{
  if (editor->menu.kind != MENU_PRESETS) {
    return NULL;
  }
  const PresetBank bank = preset_at(editor, row)->bank;
  return row == 0 || preset_at(editor, row - 1)->bank != bank ? preset_banks[bank].label : NULL;
}

static Cell cell_of(const Editor* editor, int row)
{
  Cell cell = {0, -1};
  for (int i = 0; i <= row; ++i) {
    const bool starts_bank = menu_row_heading(editor, i) != NULL;
    if (starts_bank && cell.line + 1 >= FULL_COLUMN) {
      cell = (Cell){cell.column + 1, -1};
    }
    cell.line += 1 + starts_bank;
  }
  return cell;
}

void menu_open(Editor* editor, MenuKind kind, CgControl control)
{
  const Layout* layout = &editor->layout;
  Menu* menu = &editor->menu;
  if (kind == MENU_CHOICES) {
    *menu = (Menu){choice_count(control), kind, control, layout_menu_box(layout, control)};
  } else if (kind == MENU_SHAPES) {
    *menu = (Menu){STOCK_COUNT, kind, control, layout->button[BUTTON_SHAPES]};
  } else {
    *menu = (Menu){plugin_preset_count(layout->kind), kind, control, layout->button[BUTTON_PRESET]};
  }
  int lines = 0;
  for (int row = 0; row < menu->rows; ++row) {
    const int line = cell_of(editor, row).line;
    lines = line < lines ? lines : line + 1;
  }
  menu->box = layout_menu(layout, menu->box, cell_of(editor, menu->rows - 1).column + 1, lines);
  editor->hover = NO_TARGET; // It may have been a row of another listing
  editor->dirty |= DIRTY_WINDOW;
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
  const Cell cell = cell_of(editor, row);
  return layout_menu_cell(editor->menu.box, cell.column, cell.line);
}

const char* menu_row_name(const Editor* editor, int row)
{
  const Menu* menu = &editor->menu;
  if (menu->kind == MENU_CHOICES) {
    return choice_name(menu->control, row);
  }
  return menu->kind == MENU_SHAPES ? stock_shapes[row].name : preset_at(editor, row)->label;
}

bool menu_row_is_chosen(const Editor* editor, int row)
{
  const Menu* menu = &editor->menu;
  return menu->kind == MENU_CHOICES
             ? (int)editor->settings.value[menu->control] == row
             : menu->kind == MENU_PRESETS && editor->preset_match.number == row;
}
