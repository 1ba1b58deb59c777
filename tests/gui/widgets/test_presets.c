// The preset browser, judged by what the host is told and by what the bar names.
#include "gui/state/preset_load.h"
#include "gui/state/preset_match.h"
#include "gui/widgets/status.h"
#include "tests/gui/fixture.h"

static void assert_names(const Harness* harness, int number, bool is_edited)
{
  assert_int_equal(harness->editor.preset_match.number, number);
  assert_int_equal(harness->editor.preset_match.is_edited, is_edited);
}

static void assert_same_drawing(const CgDrawing* a, const CgDrawing* b)
{
  for (size_t kind = 0; kind < CG_CURVE_COUNT; ++kind) {
    assert_int_equal(a->curve[kind].count, b->curve[kind].count);
    assert_memory_equal(a->curve[kind].points, b->curve[kind].points,
                        a->curve[kind].count * sizeof(float));
  }
}

static void assert_host_has(const Harness* harness, const Preset* preset)
{
  const CgSettings settings = preset_settings(preset);
  for (CgControl c = 0; c < CG_CONTROL_COUNT; ++c) {
    if (preset_sets(c) && cg_kind_has_control(preset->kind, c)) {
      assert_near(harness->settings.value[c], settings.value[c], 0);
    }
  }
  CgDrawing drawing;
  preset_drawing(preset, &drawing);
  assert_same_drawing(&harness->drawing, &drawing);
  size_t size = 0;
  const uint8_t* zones = preset_zones(preset, &size);
  const CgZoneBytes playing = harness->zones.playing;
  assert_int_equal(playing.size, zones ? size : 8);
  assert_memory_equal(playing.bytes, zones ? (const void*)zones : "CGZN\1\0\0", playing.size);
}

static void every_preset_can_be_chosen_from_the_menu(void** state)
{
  Harness* harness = *state;
  const Editor* editor = &harness->editor;
  const CgKind kind = editor->layout.kind;
  harness_automate(harness, CG_TUNING, 415);
  assert_at_least(plugin_preset_count(kind), 2);
  for (int number = 0; number < plugin_preset_count(kind); ++number) {
    const Preset* preset = plugin_preset(kind, number);
    harness_push(harness, BUTTON_PRESET);
    const Point corner = rect_at(menu_row_box(editor, number), 0.99, 0.99);
    assert_true(rect_holds(editor->menu.box, corner) && rect_holds(editor->layout.window, corner));
    assert_true(editor->menu.box.x >= 0 &&
                editor->menu.box.y > editor->layout.button[BUTTON_PRESET].y);
    assert_true(rect_bottom(editor->menu.box) <= editor->layout.panel[PANEL_STATUS].y);
    harness_move(harness, corner);
    assert_string_equal(status_of(editor).help, preset->description);
    harness_choose(harness, number);
    assert_names(harness, number, false);
    assert_true(harness_settle_zones(harness));
    assert_host_has(harness, preset);
    assert_names(harness, number, false);
  }
  assert_near(harness->settings.value[CG_TUNING], 415, 0);
  assert_int_equal(harness->untouched_writes, 0);
}

static void the_arrows_go_round_from_an_edited_preset(void** state)
{
  Harness* harness = *state;
  const int last = plugin_preset_count(harness->editor.layout.kind) - 1;
  preset_load(&harness->editor, 0);
  harness_automate(harness, CG_DECAY, 1.234F);
  assert_names(harness, 0, true);
  harness_push(harness, BUTTON_PREVIOUS);
  assert_names(harness, last, false);
  harness_push(harness, BUTTON_NEXT);
  assert_names(harness, 0, false);
}

static void a_preset_from_the_host_is_named_until_its_drawing_changes(void** state)
{
  Harness* harness = *state;
  for (int number = 0; number < plugin_preset_count(CG_KIND_STRING); ++number) {
    const Preset* preset = plugin_preset(CG_KIND_STRING, number);
    const CgSettings settings = preset_settings(preset);
    for (CgControl c = 0; c < CG_CONTROL_COUNT; ++c) {
      harness_automate(harness, c, settings.value[c] * 1.000001F);
    }
    CgDrawing drawing;
    preset_drawing(preset, &drawing);
    for (CgCurveKind kind = 0; kind < CG_CURVE_COUNT; ++kind) {
      assert_true(write_curve(harness_forge(harness), &harness->editor.link.uris, kind,
                              &drawing.curve[kind]));
      harness_notify(harness, harness->message);
    }
    size_t size = 0;
    const uint8_t* zones = preset_zones(preset, &size);
    mock_zones_load(&harness->zones, zones, size);
    assert_true(harness_settle_zones(harness));
    assert_names(harness, number, false);
    harness_push(harness, BUTTON_CLEAR);
    assert_names(harness, number, true);
    harness_push(harness, BUTTON_UNDO);
    assert_names(harness, number, false);
  }
}

static void undo_brings_back_the_drawing_that_a_preset_replaced(void** state)
{
  Harness* harness = *state;
  harness_drag(harness, harness_on_lane(harness, 0, 0.2, 0.5),
               harness_on_lane(harness, 0, 0.6, -0.5));
  const CgDrawing mine = harness->drawing;
  harness_push(harness, BUTTON_NEXT);
  harness_push(harness, BUTTON_UNDO);
  assert_same_drawing(&harness->drawing, &mine);
  assert_near(harness->settings.value[CG_EXCITER], CG_EXCITER_DRAWN, 0);
}

static void undo_and_redo_of_a_preset_bring_back_every_control(void** state)
{
  Harness* harness = *state;
  const CgKind kind = harness->editor.layout.kind;
  harness_automate(harness, CG_DECAY, 1.234F);
  harness_automate(harness, CG_STIFFNESS, 0.5F);
  const CgSettings mine = harness->settings;
  const int with_zones =
      harness_preset(harness, kind == CG_KIND_STRING ? "banjo" : "inside-the-grand");
  preset_load(&harness->editor, with_zones);
  assert_true(harness_settle_zones(harness));
  harness_push(harness, BUTTON_UNDO);
  assert_true(harness_settle_zones(harness));
  assert_memory_equal(&harness->settings, &mine, sizeof mine);
  assert_null(harness->editor.zones.held);
  harness_push(harness, BUTTON_REDO);
  assert_true(harness_settle_zones(harness));
  assert_host_has(harness, plugin_preset(kind, with_zones));
  assert_names(harness, with_zones, false);
  assert_int_equal(harness->untouched_writes, 0);
}

int main(void)
{
  const struct CMUnitTest tests[] = {
      HARNESS_TEST(every_preset_can_be_chosen_from_the_menu),
      RESONATOR_TEST(every_preset_can_be_chosen_from_the_menu),
      HARNESS_TEST(the_arrows_go_round_from_an_edited_preset),
      RESONATOR_TEST(the_arrows_go_round_from_an_edited_preset),
      HARNESS_TEST(a_preset_from_the_host_is_named_until_its_drawing_changes),
      HARNESS_TEST(undo_brings_back_the_drawing_that_a_preset_replaced),
      HARNESS_TEST(undo_and_redo_of_a_preset_bring_back_every_control),
      RESONATOR_TEST(undo_and_redo_of_a_preset_bring_back_every_control),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
