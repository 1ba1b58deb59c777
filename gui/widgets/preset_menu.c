#include "gui/widgets/preset_menu.h"

#include "gui/base/text.h"
#include "gui/state/preset_list.h"

enum {
  FULL_COLUMN =
      9, // Our banks run down a column, and the next starts a new one after this many lines
  USER_LINES = 20,
  USER_COLUMNS = 2,
  PAGE_ROWS = USER_LINES * USER_COLUMNS,
};

static int our_count(const Editor* editor)
{
  return plugin_preset_count(editor->link.host.kind);
}

static int user_count(const Editor* editor)
{
  return (int)editor->user_presets.list.count;
}

// Where one of our presets lies. `lines` becomes the most that a column has, down to that one.
static MenuCell our_cell(CgKind kind, int row, int* lines)
{
  MenuCell cell = {0, -1};
  PresetBank bank = BANK_COUNT;
  for (size_t i = 0; i < preset_count && row >= 0; ++i) {
    if (preset_applies_to(&presets[i], kind)) {
      const bool starts_bank = presets[i].bank != bank;
      if (starts_bank && cell.line + 1 >= FULL_COLUMN) {
        cell = (MenuCell){cell.column + 1, -1};
      }
      cell.line += 1 + starts_bank;
      *lines = cell.line < *lines ? *lines : cell.line + 1;
      bank = presets[i].bank;
      --row;
    }
  }
  return cell;
}

static MenuCell our_size(const Editor* editor)
{
  int lines = 0;
  const MenuCell last = our_cell(editor->link.host.kind, our_count(editor) - 1, &lines);
  return (MenuCell){last.column + 1, lines};
}

int preset_menu_pages(const Editor* editor)
{
  return preset_menu_page_of(editor, preset_list_count(editor) - 1) + 1;
}

int preset_menu_page_of(const Editor* editor, int number)
{
  return user_preset(editor, number) ? (number - our_count(editor)) / PAGE_ROWS : 0;
}

bool preset_menu_is_turn(const Editor* editor, int row)
{
  return row == preset_list_count(editor);
}

MenuCell preset_menu_size(const Editor* editor)
{
  const MenuCell ours = our_size(editor);
  const int count = user_count(editor);
  const int columns = count > PAGE_ROWS ? USER_COLUMNS : (count + USER_LINES - 1) / USER_LINES;
  const int lines = 1 + (count > USER_LINES ? USER_LINES : count) + (count > PAGE_ROWS);
  return (MenuCell){ours.column + columns, lines > ours.line ? lines : ours.line};
}

MenuCell preset_menu_cell(const Editor* editor, int row)
{
  if (preset_menu_is_turn(editor, row)) {
    return (MenuCell){our_size(editor).column + USER_COLUMNS - 1, 1 + USER_LINES};
  }
  if (!user_preset(editor, row)) {
    int lines = 0;
    return our_cell(editor->link.host.kind, row, &lines);
  }
  const int place = row - our_count(editor) - editor->menu.page * PAGE_ROWS;
  return place < 0 || place >= PAGE_ROWS
             ? (MenuCell){0, -1}
             : (MenuCell){our_size(editor).column + place / USER_LINES, 1 + place % USER_LINES};
}

const char* preset_menu_heading(const Editor* editor, int row)
{
  const CgKind kind = editor->link.host.kind;
  const Preset* preset = plugin_preset(kind, row);
  const bool is_first = preset ? row == 0 || plugin_preset(kind, row - 1)->bank != preset->bank
                               : row == our_count(editor) + editor->menu.page * PAGE_ROWS;
  return is_first ? preset_bank_label(editor, row) : NULL;
}

Status about_preset(const Editor* editor, int row)
{
  if (preset_menu_is_turn(editor, row)) {
    return status_say("Next page", "", "Show more of your presets. The wheel turns either way.");
  }
  const UserPreset* own = user_preset(editor, row);
  if (!own) {
    return status_say(preset_label(editor, row), preset_bank_label(editor, row),
                      plugin_preset(editor->link.host.kind, row)->description);
  }
  enum { HELP_ROOM = 120 };
  Status status = status_say("", own->fault[0] ? "Cannot be loaded" : "Yours", "");
  text_copy(status.title, sizeof status.title, own->label, PATH_MAX);
  text_copy(status.help, HELP_ROOM, own->fault[0] ? own->fault : own->bundle, PATH_MAX);
  return status;
}
