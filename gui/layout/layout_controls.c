// The groups run in the table's order over two rows, each stretched to the page's width.
#include "gui/layout/layout.h"

#include "dsp/base/numbers.h"
#include "gui/base/control_format.h"

#include <math.h>
#include <string.h>

enum { GAP = 6, SPINE = 22, END_PADDING = 4, TEXT_HEIGHT = 16, CHOICE_HEIGHT = 19 };

// There is no font to measure here, so a text's width is estimated from an average letter.
static double text_room(const char* text)
{
  return 5.3 * (double)strlen(text);
}

static double control_width(CgControl control)
{
  const double name = text_room(cg_controls[control].name) + 4;
  if (widget_of(control) == WIDGET_KNOB) {
    return cg_max(name, 54);
  }
  double longest = 0;
  for (int i = 0; i < choice_count(control); ++i) {
    longest = cg_max(longest, text_room(choice_name(control, i)));
  }
  return cg_max(name, longest + (widget_of(control) == WIDGET_MENU ? 44 : 30));
}

// What the controls of the groups from `first` up to `end` need.
static double groups_width(CgKind kind, int first, int end)
{
  double width = 0;
  for (CgControl c = 0; c < CG_CONTROL_COUNT; ++c) {
    const int group = (int)cg_controls[c].group;
    width += group >= first && group < end && has_widget(kind, c) ? control_width(c) : 0;
  }
  return width;
}

// How much wider than they need the controls of a row can be.
static double row_stretch(CgKind kind, double width, int first, int end)
{
  return (width + GAP - (end - first) * (SPINE + END_PADDING + GAP)) /
         groups_width(kind, first, end);
}

// The group's first list or menu, which decides what its knobs mean. 0 if it has none.
static int leader_of(int group)
{
  for (int c = 0; c < CG_CONTROL_COUNT; ++c) {
    if ((int)cg_controls[c].group == group && cg_controls[c].choices) {
      return c;
    }
  }
  return 0;
}

// The leader comes first, and the rest follow in the table's order, going round.
static void place_group(Layout* layout, int group, double stretch)
{
  Rect room = rect_inset(layout->panel[PANEL_FIRST_GROUP + group], 0, 5);
  cut_left(&room, SPINE);
  const int leader = leader_of(group);
  for (int i = 0; i < CG_CONTROL_COUNT; ++i) {
    const CgControl c = (CgControl)((leader + i) % CG_CONTROL_COUNT);
    if ((int)cg_controls[c].group == group && has_widget(layout->kind, c)) {
      layout->control[c] = cut_left(&room, floor(stretch * control_width(c)));
    }
  }
}

static void place_row(Layout* layout, Rect row, int first, int end)
{
  const double stretch = row_stretch(layout->kind, row.w, first, end);
  for (int group = first; group < end; ++group) {
    const double width =
        round(SPINE + END_PADDING + stretch * groups_width(layout->kind, group, group + 1));
    layout->panel[PANEL_FIRST_GROUP + group] = cut_left(&row, group + 1 < end ? width : row.w);
    cut_left(&row, GAP);
    place_group(layout, group, stretch);
  }
}

static double tighter_stretch(CgKind kind, double width, int split)
{
  return cg_min(row_stretch(kind, width, 0, split),
                row_stretch(kind, width, split, CG_GROUP_COUNT));
}

void layout_controls(Layout* layout, Rect area)
{
  int split = 1;
  for (int other = 2; other < CG_GROUP_COUNT; ++other) {
    split =
        tighter_stretch(layout->kind, area.w, other) > tighter_stretch(layout->kind, area.w, split)
            ? other
            : split;
  }
  const double height = (area.h - GAP) / 2;
  place_row(layout, cut_top(&area, height), 0, split);
  place_row(layout, cut_bottom(&area, height), split, CG_GROUP_COUNT);
}

Rect layout_name(const Layout* layout, CgControl control)
{
  Rect cell = layout->control[control];
  return cut_top(&cell, TEXT_HEIGHT);
}

Rect layout_readout(const Layout* layout, CgControl control)
{
  Rect cell = layout->control[control];
  return rect_inset(cut_bottom(&cell, TEXT_HEIGHT), cg_max(cell.w - 64, 0) / 2, 0);
}

// A strip of the space under a control's name, `offset` below its middle.
static Rect strip(const Layout* layout, CgControl control, double offset, double height)
{
  Rect cell = layout->control[control];
  cut_top(&cell, TEXT_HEIGHT + 2);
  const double spare = cg_max(cell.w - control_width(control) - 16, 0);
  cell = rect_inset(cell, round(4 + spare / 2), (cell.h - height) / 2);
  cell.y = round(cell.y + offset);
  return cell;
}

Rect layout_choice(const Layout* layout, CgControl control, int choice)
{
  const double from_middle = choice - (choice_count(control) - 1) / 2.0;
  return strip(layout, control, from_middle * CHOICE_HEIGHT, CHOICE_HEIGHT);
}

Rect layout_menu_box(const Layout* layout, CgControl control)
{
  return strip(layout, control, -7, 26);
}
