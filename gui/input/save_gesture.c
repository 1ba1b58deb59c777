#include "gui/input/save_gesture.h"

#include "gui/layout/layout_save.h"
#include "gui/widgets/save_page.h"

Target hit_save(const Editor* editor, Point point)
{
  return rect_holds(layout_save_parts(&editor->layout).name, point)
             ? target_of(TARGET_PRESET_NAME, 0)
             : NO_TARGET;
}

static bool press_name(Editor* editor, Press press)
{
  (void)press;
  save_page_edit_name(editor);
  return false;
}

const Gesture preset_name_gesture = {.press = press_name};
