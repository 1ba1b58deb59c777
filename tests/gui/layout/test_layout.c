// At any size and on any page, everything is in the window, apart from everything else, and can be
// hit.
#include "gui/base/control_format.h"
#include "gui/layout/handles.h"
#include "gui/model/stock.h"
#include "tests/gui/fixture.h"
#include "tests/support/random.h"

enum { SIZES = 20 * PAGE_COUNT };

static void take_size(Editor* editor, unsigned seed)
{
  Random random = random_seed(seed);
  editor_show_page(editor, (Page)(seed % PAGE_COUNT));
  editor_resize(editor, SMALLEST_WIDTH + (seed ? (int)random_below(&random, 2800) : 0),
                SMALLEST_HEIGHT + (seed ? (int)random_below(&random, 1600) : 0));
}

static void assert_inside(Rect inner, Rect outer)
{
  assert_at_least(fmin(inner.w, inner.h), 12);
  assert_true(rect_holds(rect_inset(outer, -1e-6, -1e-6), rect_at(inner, 0, 0)));
  assert_true(rect_holds(rect_inset(outer, -1e-6, -1e-6), rect_at(inner, 1, 1)));
}

static void assert_apart(const Rect* rects, size_t count)
{
  for (size_t i = 0; i < count; ++i) {
    for (size_t j = 0; j < i; ++j) {
      const Rect a = rects[i];
      const Rect b = rects[j];
      assert_at_most(fmin(fmin(rect_right(a), rect_right(b)) - fmax(a.x, b.x),
                          fmin(rect_bottom(a), rect_bottom(b)) - fmax(a.y, b.y)),
                     1e-6);
    }
  }
}

static void nothing_overlaps_or_leaves_its_panel(void** state)
{
  Editor* editor = &((Harness*)*state)->editor;
  const Layout* layout = &editor->layout;
  for (unsigned seed = 0; seed < SIZES; ++seed) {
    take_size(editor, seed);
    assert_apart(layout->panel, PANEL_COUNT);
    assert_apart(layout->button, BUTTON_COUNT);
    assert_apart(layout->control, CG_CONTROL_COUNT);
    for (Panel panel = 0; panel < PANEL_COUNT; ++panel) {
      if (layout_shows(layout, panel)) {
        assert_inside(layout->panel[panel], layout->window);
      } else {
        assert_near(layout->panel[panel].w, 0, 0);
      }
    }
    for (Button button = 0; button < BUTTON_COUNT; ++button) {
      if (layout_shows(layout, panel_of_button(button))) {
        assert_inside(layout->button[button], layout->panel[panel_of_button(button)]);
      }
    }
    for (CgControl control = 0; control < CG_CONTROL_COUNT; ++control) {
      if (!has_widget(layout->kind, control) || layout->page != PAGE_CONTROLS) {
        assert_near(layout->control[control].w, 0, 0);
        continue;
      }
      assert_inside(layout->control[control], layout->panel[panel_of_control(control)]);
      assert_at_least(layout->control[control].w, 48); // A knob and its value
      assert_inside(layout_menu(layout, layout_menu_box(layout, control), 1, STOCK_COUNT),
                    layout->window);
    }
  }
}

static void assert_hits(const Editor* editor, Point point, TargetKind kind, int index)
{
  const Target target = hit_test(editor, point);
  assert_int_equal(target.kind, kind);
  assert_int_equal(target.index, index);
}

static void assert_control_is_hit(const Editor* editor, CgControl control)
{
  const Layout* layout = &editor->layout;
  if (widget_of(control) != WIDGET_LIST) {
    assert_hits(editor, rect_centre(layout->control[control]), TARGET_CONTROL, control);
    return;
  }
  for (int i = 0; i < choice_count(control); ++i) {
    const Point point = rect_centre(layout_choice(layout, control, i));
    assert_hits(editor, point, TARGET_CHOICE, control);
    assert_int_equal(hit_test(editor, point).choice, i);
  }
}

static void everything_is_hit_where_it_is(void** state)
{
  Harness* harness = *state;
  const Editor* editor = &harness->editor;
  const Layout* layout = &editor->layout;
  harness_automate(harness, CG_PICKUP, CG_PICKUP_MAGNETIC);
  harness_automate(harness, CG_TOUCH, 0.5F);
  for (unsigned seed = 0; seed < SIZES; ++seed) {
    take_size(&harness->editor, seed);
    for (int button = 0; button < BUTTON_COUNT; ++button) {
      if (layout_shows(layout, panel_of_button((Button)button))) {
        assert_hits(editor, rect_centre(layout->button[button]), TARGET_BUTTON, button);
      }
    }
    for (CgControl control = 0; control < CG_CONTROL_COUNT; ++control) {
      if (has_widget(layout->kind, control) && layout->page == PAGE_CONTROLS) {
        assert_control_is_hit(editor, control);
      }
    }
    for (int key = LOWEST_KEY; key <= HIGHEST_KEY; ++key) {
      assert_hits(editor, rect_at(layout_key(layout, key), 0.3, 0.9), TARGET_KEY, key);
    }
    for (Handle handle = 0; handle < (editor_can_draw(editor) ? HANDLE_COUNT : HANDLE_NUT_EDGE);
         ++handle) {
      assert_hits(editor, handle_centre(layout, &editor->settings, handle), TARGET_HANDLE, handle);
    }
    for (int lane = 0; editor_can_draw(editor) && lane < LANE_COUNT; ++lane) {
      assert_hits(editor, harness_on_lane(harness, lane, 0, 0), TARGET_LANE, lane);
    }
  }
}

int main(void)
{
  const struct CMUnitTest tests[] = {
      HARNESS_TEST(nothing_overlaps_or_leaves_its_panel),
      RESONATOR_TEST(nothing_overlaps_or_leaves_its_panel),
      HARNESS_TEST(everything_is_hit_where_it_is),
      RESONATOR_TEST(everything_is_hit_where_it_is),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
