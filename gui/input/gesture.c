#include "gui/input/gesture.h"

#include <math.h>

double gesture_whole_notches(Editor* editor, double notches)
{
  editor->wheel += notches;
  const double whole = trunc(editor->wheel);
  editor->wheel -= whole;
  return whole;
}
