// The editor redraws all that has changed, and nothing when idle.
#include "gui/value.h"
#include "tests/gui/canvas.h"
#include "tests/gui/fixture.h"
#include "tests/support/random.h"

#include <fontconfig/fontconfig.h>

#include <string.h>

static void idle_draws_nothing(void** state)
{
  Desk* desk = *state;
  cairo_surface_t* canvas = canvas_for(&desk->editor);
  desk_move(desk, desk_on_lane(desk, 0, 0.4, 0));
  assert_near(paint_editor(&desk->editor, canvas).w, cairo_image_surface_get_width(canvas), 0);
  desk_wait(desk, 5);
  desk_move(desk, desk_on_lane(desk, 0, 0.6, 0));
  desk_scope(desk, NO_KEY, 0);
  for (CgControl control = 0; control < CG_CONTROL_COUNT; ++control) {
    desk_automate(desk, control, desk->settings.value[control]);
  }
  assert_near(paint_editor(&desk->editor, canvas).w, 0, 0);
  cairo_surface_destroy(canvas);
}

static Point any_place(const Layout* layout, Random* random)
{
  const Rect areas[] = {layout->page,
                        layout->panel[PANEL_K],
                        layout->keys,
                        layout->partials,
                        layout->button[random_below(random, BUTTON_COUNT)],
                        layout->button[random_below(random, BUTTON_COUNT)],
                        layout->control[random_below(random, CG_CONTROL_COUNT)]};
  const Rect area = areas[random_below(random, COUNT_OF(areas))];
  const double across = random_uniform(random, 0, 1);
  return rect_at(area, across, random_uniform(random, 0, 1));
}

static void act_at_random(Desk* desk, Random* random)
{
  const Point place = any_place(&desk->editor.layout, random);
  const CgControl control = (CgControl)random_below(random, CG_CONTROL_COUNT);
  const double amount = random_uniform(random, 0, 1);
  switch (random_below(random, 10)) {
  case 0:
    desk_press(desk, place);
    break;
  case 1:
    desk_move(desk, place);
    break;
  case 2:
    desk_automate(desk, control, value_of_travel(control, amount));
    break;
  case 3:
    desk_scope(desk, amount < 0.3 ? NO_KEY : (int)(127 * amount), amount);
    break;
  case 4:
    desk_wait(desk, amount);
    break;
  case 5:
    input_other_press(&desk->editor, desk_pointer(desk, place));
    desk_type(desk, amount < 0.5 ? "3" : "x\r");
    break;
  case 6:
    input_scroll(&desk->editor, desk_pointer(desk, place), 4 * amount - 2);
    break;
  default:
    desk_click(desk, place);
  }
}

static void a_partial_redraw_equals_a_full_one(void** state)
{
  Desk* desk = *state;
  editor_resize(&desk->editor, SMALLEST_WIDTH + 7, SMALLEST_HEIGHT + 30);
  cairo_surface_t* kept = canvas_for(&desk->editor);
  cairo_surface_t* fresh = canvas_for(&desk->editor);
  const size_t bytes =
      (size_t)cairo_image_surface_get_stride(kept) * (size_t)cairo_image_surface_get_height(kept);
  Random random = random_seed(4);
  for (int i = 0; i < 300; ++i) {
    act_at_random(desk, &random);
    paint_editor(&desk->editor, kept);
    desk->editor.dirty = DIRTY_PAGE;
    paint_editor(&desk->editor, fresh);
    if (memcmp(cairo_image_surface_get_data(kept), cairo_image_surface_get_data(fresh), bytes) !=
        0) {
      fail_msg("Action %d left part of the picture stale", i);
    }
  }
  cairo_surface_destroy(kept);
  cairo_surface_destroy(fresh);
}

// Empties the font caches, which a leak check would otherwise blame on the editor.
static int release_fonts(void** state)
{
  (void)state;
  cairo_debug_reset_static_data();
  FcFini();
  return 0;
}

int main(void)
{
  const struct CMUnitTest tests[] = {
      DESK_TEST(idle_draws_nothing),
      DESK_TEST(a_partial_redraw_equals_a_full_one),
      RESONATOR_TEST(a_partial_redraw_equals_a_full_one),
  };
  return cmocka_run_group_tests(tests, NULL, release_fonts);
}
