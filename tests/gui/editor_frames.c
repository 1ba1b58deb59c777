// Times the editor's frames, from the event to the finished image, beside a redraw of everything.
#include "tests/gui/canvas.h"
#include "tests/gui/desk.h"

#include <stdio.h>
#include <stdlib.h>
#include <time.h>

enum { FRAMES = 200 };

static void draw(Desk* desk, int frame)
{
  const double x = (double)frame / FRAMES;
  const Point place = desk_on_lane(desk, 0, x, 0.6 * sin(17 * x) + 0.2 * sin(61 * x));
  (frame ? desk_move : desk_press)(desk, place);
}

static void turn_knob(Desk* desk, int frame)
{
  Point place = rect_centre(desk->editor.layout.control[CG_POSITION]);
  place.y -= frame / 2.0;
  (frame ? desk_move : desk_press)(desk, place);
}

static void slow_motion(Desk* desk, int frame)
{
  if (frame == 0) {
    desk_push(desk, BUTTON_PLAY);
  }
  desk_wait(desk, 1.0 / 60);
}

static void live_string(Desk* desk, int frame)
{
  desk_scope(desk, 57, 0.3 * frame);
}

static void draw_everything(Desk* desk, int frame)
{
  draw(desk, frame);
  desk->editor.dirty |= DIRTY_PAGE;
}

// Processor time, which other programs do not add to.
static double milliseconds(void)
{
  struct timespec now;
  clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
  return 1e3 * (double)now.tv_sec + 1e-6 * (double)now.tv_nsec;
}

static int by_size(const void* a, const void* b)
{
  return (*(const double*)a > *(const double*)b) - (*(const double*)a < *(const double*)b);
}

static void measure(const char* name, void (*act)(Desk*, int))
{
  printf("%-28s", name);
  for (int scale = 1; scale <= 2; ++scale) {
    Desk* desk = desk_new(CG_KIND_STRING, scale);
    cairo_surface_t* canvas = canvas_for(&desk->editor);
    paint_editor(&desk->editor, canvas);
    double times[FRAMES];
    for (int frame = 0; frame < FRAMES; ++frame) {
      const double start = milliseconds();
      act(desk, frame);
      paint_editor(&desk->editor, canvas);
      times[frame] = milliseconds() - start;
    }
    qsort(times, FRAMES, sizeof *times, by_size);
    printf("%10.2f%8.2f", times[FRAMES / 2], times[FRAMES * 99 / 100]);
    cairo_surface_destroy(canvas);
    free(desk);
  }
  putchar('\n');
}

int main(void)
{
  printf("%-28s%18s%18s\n", "ms a frame: median, 99 %", "scale 1", "scale 2");
  measure("Drawing", draw);
  measure("Turning Position", turn_knob);
  measure("Slow motion", slow_motion);
  measure("Live string", live_string);
  measure("Drawing, with a full redraw", draw_everything);
  return 0;
}
