#include "gui/input/stroke_gesture.h"

#include "gui/state/edit.h"
#include "gui/state/playback.h"

static SketchLayer dragged_layer(const Editor* editor)
{
  return (SketchLayer)((editor->shows_slices ? LAYER_NOW : LAYER_DISPLACEMENT) +
                       editor->drag.target.index);
}

static StrokePoint on_string(const Editor* editor, Point point)
{
  const Rect lane = editor->layout.lane[editor->drag.target.index];
  return (StrokePoint){(point.x - lane.x) / lane.w,
                       sketch_layer_range(dragged_layer(editor)) * height_of_y(lane, point.y)};
}

static void draw_to(Editor* editor, Point point, double share)
{
  (void)share;
  editor->sketch = (editor->draws_lines ? stroke_line : stroke_freehand)(&editor->drag.stroke,
                                                                         on_string(editor, point));
  edit_show(editor);
}

static bool begin(Editor* editor, Press press)
{
  playback_set_mode(editor, PLAYBACK_OFF);
  edit_begin(editor);
  editor->drag.stroke =
      stroke_begin(&editor->sketch, dragged_layer(editor), on_string(editor, press.point));
  draw_to(editor, press.point, 1);
  return true;
}

static void end(Editor* editor, Target target)
{
  (void)target;
  edit_end(editor);
}

const Gesture stroke_gesture = {.press = begin, .drag = draw_to, .release = end};
