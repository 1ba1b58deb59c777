#include "gui/input/files_gesture.h"

#include "gui/layout/layout_files.h"
#include "gui/widgets/file_chooser.h"

Target hit_files(const Editor* editor, Point point)
{
  for (int cell = 0; cell < FILE_CELLS; ++cell) {
    if (rect_holds(layout_file_cell(&editor->layout, cell), point)) {
      return target_of(TARGET_FILE, cell);
    }
  }
  const FilesLayout parts = layout_files_parts(&editor->layout);
  return rect_holds(parts.field, point)   ? target_of(TARGET_FILE_FIELD, 0)
         : rect_holds(parts.track, point) ? target_of(TARGET_FILE_BAR, 0)
                                          : NO_TARGET;
}

static void drag(Editor* editor, Point point, double share)
{
  (void)share;
  const Rect track = layout_files_parts(&editor->layout).track;
  file_chooser_scroll_to(editor, scroll_to_point(file_chooser_scroll(editor), track, point));
}

// The second half of a double click on a folder would choose whatever took its place.
static bool begin(Editor* editor, Press press)
{
  file_chooser_focus(editor);
  if (press.target.kind == TARGET_FILE && !press.is_double) {
    file_chooser_follow(editor, press.target.index);
  } else if (press.target.kind == TARGET_FILE_BAR) {
    drag(editor, press.point, 1);
  }
  return press.target.kind == TARGET_FILE_BAR;
}

static void scroll(Editor* editor, Target target, double notches, double share)
{
  (void)target;
  (void)share;
  file_chooser_scroll_to(editor,
                         editor->files.first_column - gesture_whole_notches(editor, notches));
}

const Gesture files_gesture = {.press = begin, .drag = drag, .scroll = scroll};
