#include "tests/desktop/player.h"

#include "tests/support/measure.h"

enum { DRAG_POINTS = 60 };

const double shape_modes[SHAPE_MODES] = {0.2, -0.25, 0.35, 0, 0, 0.15};

double shape_at(double x)
{
  double height = 0.0;
  for (int k = 1; k <= SHAPE_MODES; ++k) {
    height += shape_modes[k - 1] * sin(k * MEASURE_PI * x);
  }
  return height;
}

Layout layout_of_page(Window window, Page page)
{
  const Area area = screen_area(window);
  Layout layout;
  layout_init(&layout, CG_KIND_STRING, page, area.width, area.height);
  return layout;
}

Layout layout_of(Window window)
{
  return layout_of_page(window, PAGE_CONTROLS);
}

Pixel pixel_of(const Layout* layout, Point point)
{
  return (Pixel){(int)lround(point.x * layout->zoom), (int)lround(point.y * layout->zoom)};
}

// The toolkit may resize the window soon after showing it.
static bool keeps_its_design_size(Window window)
{
  const Area before = screen_area(window);
  for (int round = 0; round < 2; ++round) {
    screen_expose(window);
    wait_until(screen_redrawn(window) == 1.0);
  }
  const Area after = screen_area(window);
  return after.width == DESIGN_WIDTH && after.height == DESIGN_HEIGHT &&
         after.width == before.width && after.height == before.height;
}

Window player_await_editor(void)
{
  const Window root = DefaultRootWindow(screen_display());
  Window window = None;
  wait_until((window = screen_find(root, "Catgut")));
  wait_until(keeps_its_design_size(window));
  return window;
}

uint64_t picture_of(Window window, Rect box)
{
  const Layout layout = layout_of(window);
  const Pixel first = pixel_of(&layout, rect_at(box, 0, 0));
  const Pixel last = pixel_of(&layout, rect_at(box, 1, 1));
  return screen_hash(window, (Area){first.x, first.y, last.x - first.x, last.y - first.y});
}

uint64_t waves_picture(Window window)
{
  return picture_of(window, layout_of(window).waves);
}

void player_click(Window window, Rect box)
{
  const Layout layout = layout_of(window);
  mouse_click(window, pixel_of(&layout, rect_centre(box)), 1);
}

void player_draw(Window window, double from, double to)
{
  const Layout layout = layout_of(window);
  const Rect lane = layout.lane[0];
  Pixel path[DRAG_POINTS];
  for (int i = 0; i < DRAG_POINTS; ++i) {
    // The press must land inside the lane, however its edge is rounded.
    const double x = fmax(from + (to - from) * i / (DRAG_POINTS - 1), 1.0 / lane.w);
    path[i] = pixel_of(&layout, (Point){rect_at(lane, x, 0).x, y_of_height(lane, shape_at(x))});
  }
  mouse_drag(window, path, DRAG_POINTS);
}

void player_turn_up(Window window, CgControl control)
{
  const Layout layout = layout_of(window);
  const Point knob = rect_centre(layout.control[control]);
  mouse_press(window, pixel_of(&layout, knob));
  mouse_move(window, pixel_of(&layout, (Point){knob.x, knob.y - 40}));
}

void player_hold_key(Window window, int key)
{
  const Layout layout = layout_of(window);
  mouse_press(window, pixel_of(&layout, rect_at(layout_key(&layout, key), 0.5, 0.8)));
}
