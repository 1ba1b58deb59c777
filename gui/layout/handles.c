#include "gui/layout/handles.h"

#include "dsp/base/numbers.h"
#include "gui/model/inactive_controls.h"

// The two Width handles are moved outward by this much, so that they stay apart at a width of 0.
enum { STAND_OFF = 12 };

enum { REACH = 11, FINGER_LENGTH = 34 };

const HandleInfo handles[HANDLE_COUNT] = {
    [HANDLE_POSITION] = {CG_POSITION, 0},    [HANDLE_PICKUP] = {CG_PICKUP_POSITION, 0},
    [HANDLE_TOUCH] = {CG_TOUCH_POSITION, 0}, [HANDLE_NUT_EDGE] = {CG_WIDTH, 1},
    [HANDLE_BRIDGE_EDGE] = {CG_WIDTH, -1},
};

bool handle_is_shown(const Layout* layout, const CgSettings* settings, Handle handle)
{
  return !why_inactive(layout->kind, settings, handles[handle].control);
}

Point handle_centre(const Layout* layout, const CgSettings* settings, Handle handle)
{
  const int side = handles[handle].side;
  const double value = settings->value[handles[handle].control];
  const double place = side ? settings->value[CG_POSITION] + side * value / 2 : value;
  // The touch sits on the string and the pickup under it, where they cannot hide the others.
  const double y = handle == HANDLE_TOUCH    ? rect_centre(layout->lane[0]).y
                   : handle == HANDLE_PICKUP ? layout->rail.y - REACH
                                             : rect_centre(layout->rail).y;
  return (Point){x_of_position(layout, cg_clamp(place, 0, 1)) - side * STAND_OFF, y};
}

Rect handle_box(const Layout* layout, const CgSettings* settings, Handle handle)
{
  const Point centre = handle_centre(layout, settings, handle);
  const bool is_finger =
      handle == HANDLE_TOUCH && (int)settings->value[CG_TOUCH_TYPE] == CG_TOUCH_FINGER;
  const double above = is_finger ? FINGER_LENGTH : REACH;
  return (Rect){centre.x - REACH, centre.y - above, 2 * REACH, above + REACH};
}

double handle_change(const Layout* layout, Handle handle, double dx)
{
  const int side = handles[handle].side;
  return -dx / layout->rail.w * (side ? 2 * side : 1);
}
