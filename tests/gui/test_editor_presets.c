// The preset browser, judged by what the host is told and by what the bar names.
#include "gui/browser.h"
#include "gui/status.h"
#include "tests/gui/fixture.h"

static void assert_names(const Desk* desk, int number, bool is_edited)
{
  assert_int_equal(desk->editor.browser.number, number);
  assert_int_equal(desk->editor.browser.is_edited, is_edited);
}

static void assert_same_drawing(const CgDrawing* a, const CgDrawing* b)
{
  for (size_t kind = 0; kind < CG_CURVE_COUNT; ++kind) {
    assert_int_equal(a->curve[kind].count, b->curve[kind].count);
    assert_memory_equal(a->curve[kind].points, b->curve[kind].points,
                        a->curve[kind].count * sizeof(float));
  }
}

static void assert_host_has(const Desk* desk, const Preset* preset)
{
  const CgSettings settings = preset_settings(preset);
  for (CgControl c = 0; c < CG_CONTROL_COUNT; ++c) {
    if (preset_sets(c) && cg_kind_has_control(preset->kind, c)) {
      assert_near(desk->settings.value[c], settings.value[c], 0);
    }
  }
  CgDrawing drawing;
  preset_drawing(preset, &drawing);
  assert_same_drawing(&desk->drawing, &drawing);
}

static void every_preset_can_be_chosen_from_the_menu(void** state)
{
  Desk* desk = *state;
  const Editor* editor = &desk->editor;
  const CgKind kind = editor->layout.kind;
  desk_automate(desk, CG_TUNING, 415);
  assert_at_least(browser_count(kind), 2);
  for (int number = 0; number < browser_count(kind); ++number) {
    const Preset* preset = browser_preset(kind, number);
    desk_push(desk, BUTTON_PRESET);
    const Point corner = rect_at(menu_row_box(editor, number), 0.99, 0.99);
    assert_true(rect_holds(editor->menu.box, corner) && rect_holds(editor->layout.page, corner));
    desk_move(desk, corner);
    assert_string_equal(status_of(editor).help, preset->description);
    desk_choose(desk, number);
    assert_host_has(desk, preset);
    assert_names(desk, number, false);
  }
  assert_near(desk->settings.value[CG_TUNING], 415, 0);
  assert_int_equal(desk->untouched_writes, 0);
}

static void the_arrows_go_round_from_an_edited_preset(void** state)
{
  Desk* desk = *state;
  const int last = browser_count(desk->editor.layout.kind) - 1;
  browser_load(&desk->editor, 0);
  desk_automate(desk, CG_DECAY, 1.234F);
  assert_names(desk, 0, true);
  desk_push(desk, BUTTON_PREVIOUS);
  assert_names(desk, last, false);
  desk_push(desk, BUTTON_NEXT);
  assert_names(desk, 0, false);
}

static void a_preset_from_the_host_is_named_until_its_drawing_changes(void** state)
{
  Desk* desk = *state;
  for (int number = 0; number < browser_count(CG_KIND_STRING); ++number) {
    const Preset* preset = browser_preset(CG_KIND_STRING, number);
    const CgSettings settings = preset_settings(preset);
    for (CgControl c = 0; c < CG_CONTROL_COUNT; ++c) {
      desk_automate(desk, c, settings.value[c] * 1.000001F);
    }
    CgDrawing drawing;
    preset_drawing(preset, &drawing);
    for (CgCurveKind kind = 0; kind < CG_CURVE_COUNT; ++kind) {
      assert_true(
          write_curve(desk_forge(desk), &desk->editor.link.uris, kind, &drawing.curve[kind]));
      desk_notify(desk, desk->message);
    }
    assert_names(desk, number, false);
    desk_push(desk, BUTTON_CLEAR);
    assert_names(desk, number, true);
    desk_push(desk, BUTTON_UNDO);
    assert_names(desk, number, false);
  }
}

static void undo_brings_back_the_drawing_that_a_preset_replaced(void** state)
{
  Desk* desk = *state;
  desk_drag(desk, desk_on_lane(desk, 0, 0.2, 0.5), desk_on_lane(desk, 0, 0.6, -0.5));
  const CgDrawing mine = desk->drawing;
  desk_push(desk, BUTTON_NEXT);
  desk_push(desk, BUTTON_UNDO);
  assert_same_drawing(&desk->drawing, &mine);
  assert_near(desk->settings.value[CG_EXCITER], CG_EXCITER_DRAWN, 0);
}

int main(void)
{
  const struct CMUnitTest tests[] = {
      DESK_TEST(every_preset_can_be_chosen_from_the_menu),
      RESONATOR_TEST(every_preset_can_be_chosen_from_the_menu),
      DESK_TEST(the_arrows_go_round_from_an_edited_preset),
      RESONATOR_TEST(the_arrows_go_round_from_an_edited_preset),
      DESK_TEST(a_preset_from_the_host_is_named_until_its_drawing_changes),
      DESK_TEST(undo_brings_back_the_drawing_that_a_preset_replaced),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
