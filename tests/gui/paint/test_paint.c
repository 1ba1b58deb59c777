// The editor redraws all that has changed, and nothing when idle.
#include "gui/base/control_format.h"
#include "gui/state/zone_edit.h"
#include "tests/gui/fixture.h"
#include "tests/gui/paint/canvas.h"
#include "tests/support/random.h"

#include <fontconfig/fontconfig.h>

#include <string.h>

static void idle_draws_nothing(void** state)
{
  Harness* harness = *state;
  cairo_surface_t* canvas = canvas_for(&harness->editor);
  harness_move(harness, harness_on_lane(harness, 0, 0.4, 0));
  assert_near(paint_editor(&harness->editor, canvas).w, cairo_image_surface_get_width(canvas), 0);
  harness_wait(harness, 5);
  harness_move(harness, harness_on_lane(harness, 0, 0.6, 0));
  harness_scope(harness, NO_KEY, 0);
  for (CgControl control = 0; control < CG_CONTROL_COUNT; ++control) {
    harness_automate(harness, control, harness->settings.value[control]);
  }
  assert_near(paint_editor(&harness->editor, canvas).w, 0, 0);
  cairo_surface_destroy(canvas);
}

static void idle_draws_nothing_on_any_page_with_zones(void** state)
{
  Harness* harness = *state;
  Editor* editor = &harness->editor;
  cairo_surface_t* canvas = canvas_for(editor);
  harness_push(harness, BUTTON_NEXT);
  assert_true(harness_settle_zones(harness) && editor->zones.held);
  static const Button openers[] = {BUTTON_ZONES_TAB, BUTTON_SAVE_TAB, BUTTON_LEARN_TAB,
                                   BUTTON_LEARN, BUTTON_PRESET};
  for (size_t i = 0; i < COUNT_OF(openers); ++i) {
    harness_push(harness, openers[i]);
    do {
      harness_wait(harness, 0.1);
    } while (editor->files.listing.unread);
    assert_at_least(paint_editor(editor, canvas).w, 1);
    harness_wait(harness, 5);
    assert_near(paint_editor(editor, canvas).w, 0, 0);
  }
  cairo_surface_destroy(canvas);
}

static Point any_place(const Layout* layout, Random* random)
{
  const Rect areas[] = {layout->window,
                        layout->panel[layout->page == PAGE_ZONES ? PANEL_ZONE : PANEL_HEADER],
                        layout->panel[layout->page == PAGE_ZONES ? PANEL_ZONE_MAP : PANEL_TABS],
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

static void act_at_random(Harness* harness, Random* random)
{
  const Point place = any_place(&harness->editor.layout, random);
  const CgControl control = (CgControl)random_below(random, CG_CONTROL_COUNT);
  const double amount = random_uniform(random, 0, 1);
  switch (random_below(random, 10)) {
  case 0:
    harness_press(harness, place);
    break;
  case 1:
    harness_move(harness, place);
    break;
  case 2:
    harness_automate(harness, control, value_of_travel(control, amount));
    break;
  case 3:
    harness_scope(harness, amount < 0.3 ? NO_KEY : (int)(127 * amount), amount);
    break;
  case 4:
    harness_wait(harness, amount);
    break;
  case 5:
    input_other_press(&harness->editor, harness_pointer(harness, place));
    harness_type(harness, amount < 0.5 ? "3" : "x\r");
    break;
  case 6:
    input_scroll(&harness->editor, harness_pointer(harness, place), 4 * amount - 2);
    break;
  default:
    harness_click(harness, place);
  }
}

// Unless `page` is PAGE_EVERY, the editor is brought back to it.
static void compare_redraws(Harness* harness, Page page, int actions)
{
  editor_resize(&harness->editor, SMALLEST_WIDTH + 7, SMALLEST_HEIGHT + 30);
  cairo_surface_t* kept = canvas_for(&harness->editor);
  cairo_surface_t* fresh = canvas_for(&harness->editor);
  const size_t bytes =
      (size_t)cairo_image_surface_get_stride(kept) * (size_t)cairo_image_surface_get_height(kept);
  Random random = random_seed(4);
  for (int i = 0; i < actions; ++i) {
    if (page != PAGE_EVERY && harness->editor.layout.page != page) {
      editor_show_page(&harness->editor, page);
      paint_editor(&harness->editor, kept);
    }
    act_at_random(harness, &random);
    paint_editor(&harness->editor, kept);
    harness->editor.dirty = DIRTY_WINDOW;
    paint_editor(&harness->editor, fresh);
    if (memcmp(cairo_image_surface_get_data(kept), cairo_image_surface_get_data(fresh), bytes) !=
        0) {
      fail_msg("Action %d left part of the picture stale", i);
    }
  }
  cairo_surface_destroy(kept);
  cairo_surface_destroy(fresh);
}

static void a_partial_redraw_equals_a_full_one(void** state)
{
  compare_redraws(*state, PAGE_EVERY, 300);
}

static void a_partial_redraw_of_zones_equals_a_full_one(void** state)
{
  Harness* harness = *state;
  zone_add(&harness->editor, (ZonePlace){40, 60});
  zone_add(&harness->editor, (ZonePlace){80, 100});
  compare_redraws(harness, PAGE_ZONES, 200);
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
      HARNESS_TEST(idle_draws_nothing),
      HARNESS_TEST(idle_draws_nothing_on_any_page_with_zones),
      HARNESS_TEST(a_partial_redraw_equals_a_full_one),
      HARNESS_TEST(a_partial_redraw_of_zones_equals_a_full_one),
      RESONATOR_TEST(a_partial_redraw_equals_a_full_one),
  };
  return cmocka_run_group_tests(tests, NULL, release_fonts);
}
