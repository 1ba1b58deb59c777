#include "gui/input/learn_gesture.h"

#include "gui/layout/layout_learn.h"
#include "gui/widgets/learn_page.h"

Target hit_learn_list(const Editor* editor, Point point)
{
  for (LearnList list = 0; list < LEARN_LIST_COUNT; ++list) {
    const ListLayout parts = layout_learn_list(&editor->layout, panel_of_list(list));
    if (rect_holds(parts.track, point)) {
      return (Target){.kind = TARGET_LEARN_BAR, .choice = (int)list};
    }
    for (int row = 0; row < parts.shown; ++row) {
      if (rect_holds(layout_list_row(parts, row), point)) {
        return (Target){.kind = TARGET_LEARN_ROW, .index = row, .choice = (int)list};
      }
    }
  }
  return NO_TARGET;
}

static void drag(Editor* editor, Point point, double share)
{
  (void)share;
  const LearnList list = (LearnList)editor->drag.target.choice;
  const Rect track = layout_learn_list(&editor->layout, panel_of_list(list)).track;
  learn_page_scroll_to(editor, list,
                       scroll_to_point(learn_page_scroll(editor, list), track, point));
}

static bool begin(Editor* editor, Press press)
{
  if (press.target.kind == TARGET_LEARN_BAR) {
    drag(editor, press.point, 1);
  } else if (press.target.choice == LIST_NOTES) {
    learn_page_choose(editor, press.target.index);
  }
  return press.target.kind == TARGET_LEARN_BAR;
}

static void scroll(Editor* editor, Target target, double notches, double share)
{
  (void)share;
  const LearnList list = (LearnList)target.choice;
  learn_page_scroll_to(
      editor, list, learn_page_scroll(editor, list).first - gesture_whole_notches(editor, notches));
}

const Gesture learn_gesture = {.press = begin, .drag = drag, .scroll = scroll};
