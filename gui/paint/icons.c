#include "gui/paint/icons.h"

#include <stdlib.h>

const char* button_icon(Button button, bool is_on)
{
  static const char back[] = "M20 -45 L-25 0 L20 45";
  static const char onward[] = "M-20 -45 L25 0 L-20 45";
  static const char cross[] = "M-35 -35 L35 35 M35 -35 L-35 35";
  static const char* const icons[BUTTON_COUNT] = {
      [BUTTON_FREEHAND] = "M-60 60 L-50 20 L30 -60 L60 -30 L-20 50 Z M12 -42 L42 -12",
      [BUTTON_LINE] = ("M-40 40 L40 -40 M-70 40 L-40 40 L-40 70 L-70 70 Z "
                       "M70 -40 L40 -40 L40 -70 L70 -70 Z"),
      [BUTTON_SHAPES] = "M-70 40 L-30 -50 L10 40 C30 40 25 -15 42 -15 C60 -15 55 40 70 40",
      [BUTTON_SMOOTH] = "M-75 30 C-45 -75 -20 -55 0 0 C20 55 45 75 75 -30",
      [BUTTON_MIRROR] = "M0 -70 L0 70 M-28 -40 L-28 45 L-75 45 Z M28 -40 L28 45 L75 45 Z",
      [BUTTON_CLEAR] = "M-20 55 L-60 15 L15 -60 L65 -10 L0 55 Z M-30 -15 L20 35 M0 55 L65 55",
      [BUTTON_TO_NUT] = "M55 0 L-55 0 M-15 -40 L-55 0 L-15 40",
      [BUTTON_TO_BRIDGE] = "M-55 0 L55 0 M15 -40 L55 0 L15 40",
      [BUTTON_UNDO] = "M-25 -55 L-60 -20 L-25 15 M-60 -20 L15 -20 C75 -20 75 55 15 55 L-10 55",
      [BUTTON_REDO] = "M25 -55 L60 -20 L25 15 M60 -20 L-15 -20 C-75 -20 -75 55 -15 55 L10 55",
      [BUTTON_PREVIOUS] = back,
      [BUTTON_NEXT] = onward,
      [BUTTON_PREVIOUS_ZONE] = back,
      [BUTTON_NEXT_ZONE] = onward,
      [BUTTON_CLEAR_SCALE] = cross,
      [BUTTON_CLEAR_KEYMAP] = cross,
      [BUTTON_PLAY] = "F M-35 -50 L50 0 L-35 50 Z",
      [BUTTON_STEP] = "F M-50 -50 L20 0 L-50 50 Z M30 -50 L50 -50 L50 50 L30 50 Z",
      [BUTTON_STOP] = "F M-40 -40 L40 -40 L40 40 L-40 40 Z",
      [BUTTON_AUDITION] = ("M-65 -22 L-38 -22 L-5 -52 L-5 52 L-38 22 L-65 22 Z "
                           "M22 -22 C35 -10 35 10 22 22 M42 -45 C70 -20 70 20 42 45"),
  };
  if (button == BUTTON_PLAY && is_on) {
    return "F M-40 -50 L-10 -50 L-10 50 L-40 50 Z M10 -50 L40 -50 L40 50 L10 50 Z";
  }
  return icons[button];
}

static Point read_point(const char** text, Point centre)
{
  char* end = NULL;
  const double x = (double)strtol(*text, &end, 10);
  const double y = (double)strtol(end, &end, 10);
  *text = end;
  return (Point){centre.x + x / 10, centre.y + y / 10};
}

static void trace_icon(cairo_t* cr, const char* icon, Point centre)
{
  while (*icon) {
    const char command = *icon++;
    if (command == 'M' || command == 'L') {
      const Point p = read_point(&icon, centre);
      (command == 'M' ? cairo_move_to : cairo_line_to)(cr, p.x, p.y);
    } else if (command == 'C') {
      const Point a = read_point(&icon, centre);
      const Point b = read_point(&icon, centre);
      const Point p = read_point(&icon, centre);
      cairo_curve_to(cr, a.x, a.y, b.x, b.y, p.x, p.y);
    } else if (command == 'Z') {
      cairo_close_path(cr);
    }
  }
}

void draw_icon(cairo_t* cr, const char* icon, Point centre, Ink ink)
{
  trace_icon(cr, icon, centre);
  if (*icon == 'F') {
    fill(cr, ink, 1);
  } else {
    stroke(cr, ink, 1, 1.3);
  }
}
