#include "gui/input/stroke_gesture.h"

#include "gui/state/edit.h"
#include "gui/state/playback.h"

static void draw_to(Editor* editor, Point point, double share)
{
  (void)share;
  const Drag* drag = &editor->drag;
  const Rect lane = editor->layout.lane[drag->target.index];
  const SketchLayer layer =
      (SketchLayer)((editor->shows_slices ? LAYER_NOW : LAYER_DISPLACEMENT) + drag->target.index);
  const double range = sketch_layer_range(layer);
  const Point from = editor->draws_lines ? drag->from : drag->last;
  if (editor->draws_lines) {
    editor->sketch = drag->base;
  }
  sketch_paint(&editor->sketch, layer, (from.x - lane.x) / lane.w,
               range * height_of_y(lane, from.y), (point.x - lane.x) / lane.w,
               range * height_of_y(lane, point.y));
  edit_show(editor);
}

static bool begin(Editor* editor, Press press)
{
  playback_set_mode(editor, PLAYBACK_OFF);
  edit_begin(editor);
  draw_to(editor, press.point, 1);
  return true;
}

static void end(Editor* editor, Target target)
{
  (void)target;
  edit_end(editor);
}

const Gesture stroke_gesture = {.press = begin, .drag = draw_to, .release = end};
