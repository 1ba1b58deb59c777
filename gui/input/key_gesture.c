#include "gui/input/key_gesture.h"

#include "gui/input/hit.h"
#include "gui/state/update.h"

#include <math.h>

// The front of a key is louder.
static void play_at(Editor* editor, Point point, double share)
{
  (void)share;
  const Target target = hit_test(editor, point);
  if (target.kind == TARGET_KEY && target.index != editor->sounding_key) {
    const Rect key = layout_key(&editor->layout, target.index);
    editor_play(editor, target.index, 40 + (int)(88 * (point.y - key.y) / key.h), INFINITY);
  }
}

static void let_go(Editor* editor, Target target)
{
  (void)target;
  editor_play(editor, NO_KEY, 0, 0);
}

static bool begin(Editor* editor, Press press)
{
  let_go(editor, press.target);
  play_at(editor, press.point, 1);
  return true;
}

const Gesture key_gesture = {.press = begin, .drag = play_at, .release = let_go};
