// The user's presets in the bar, the menu and the arrows.
#include "gui/state/preset_load.h"
#include "gui/widgets/preset_menu.h"
#include "gui/widgets/status.h"
#include "tests/gui/keeping.h"
#include "tests/support/rig.h"

// Presets "P0", "P1" and so on, in one file. Each sets Decay alone, to 1 + number / 16.
static void write_presets(int count, int damaged)
{
  shell("mkdir -p many.lv2 .lv2; rm -rf .lv2/many.lv2");
  FILE* file = fopen("many.lv2/manifest.ttl", "w");
  assert_non_null(file);
  fputs("@prefix lv2: <http://lv2plug.in/ns/lv2core#> .\n"
        "@prefix pset: <http://lv2plug.in/ns/ext/presets#> .\n",
        file);
  for (int i = 0; i < count; ++i) {
    fprintf(file,
            "<urn:p:%d> a pset:Preset ; lv2:appliesTo <" RIG_STRING ">, <" RIG_RESONATOR "> ;\n"
            "<" RDFS_PREFIX
            "label> \"P%d\" ; lv2:port [ lv2:symbol \"decay\" ; pset:value %f ] .\n",
            i, i, i == damaged ? 1e99 : 1 + i / 16.0);
  }
  fclose(file);
  shell("mv many.lv2 .lv2");
}

TEST(each_of_hundreds_can_be_chosen_from_the_menu)
{
  const CgKind kind = CG_KIND_STRING;
  enum { COUNT = 301 };
  write_presets(COUNT, -1);
  Harness* harness = open_with_presets(kind, COUNT);
  const Editor* editor = &harness->editor;
  for (int i = 0; i < COUNT; ++i) {
    const int row = plugin_preset_count(kind) + i;
    harness_push(harness, BUTTON_PRESET);
    for (int turns = 0; menu_row_box(editor, row).w == 0 && turns < COUNT; ++turns) {
      harness_choose(harness, editor->menu.rows - 1);
    }
    assert_true(editor->menu.box.x >= 0 && rect_right(editor->menu.box) <= editor->layout.window.w);
    assert_true(rect_bottom(editor->menu.box) <= editor->layout.panel[PANEL_STATUS].y);
    assert_true(rect_holds(editor->menu.box, rect_at(menu_row_box(editor, row), 0.99, 0.99)));
    harness_choose(harness, row);
    assert_near(harness->settings.value[CG_DECAY], 1 + i / 16.0, 0);
    assert_int_equal(editor->preset_match.number, row);
  }
  harness_push(harness, BUTTON_PRESET);
  const Pointer pointer = harness_pointer(harness, rect_centre(editor->menu.box));
  input_scroll(&harness->editor, pointer, -1);
  assert_int_equal(editor->menu.page, 0);
  input_scroll(&harness->editor, pointer, 1);
  assert_int_equal(editor->menu.page, preset_menu_pages(editor) - 1);

  write_presets(2, -1); // Under the open menu
  tick_until(harness, editor->menu.rows == plugin_preset_count(kind) + 2);
  assert_true(menu_row_box(editor, editor->menu.rows - 1).w > 0);
  assert_int_equal(editor->preset_match.number, NO_PRESET);
  harness_free(harness);
}

TEST(a_damaged_one_is_named_with_its_cause_and_the_arrows_pass_it)
{
  write_presets(3, 1);
  Harness* harness = open_with_presets(CG_KIND_RESONATOR, 3);
  const int first = plugin_preset_count(CG_KIND_RESONATOR);
  harness_push(harness, BUTTON_PRESET);
  harness_choose(harness, first + 1);
  assert_contains(status_of(&harness->editor).help, "“P1”: decay: its value is not a number");
  assert_int_equal(harness->control_writes, 0);
  preset_load(&harness->editor, first - 1);
  const float stiffness = harness->settings.value[CG_STIFFNESS];
  harness_push(harness, BUTTON_NEXT);
  assert_bar_names(harness, "P0", false);
  harness_push(harness, BUTTON_NEXT);
  assert_bar_names(harness, "P2", false);
  assert_near(harness->settings.value[CG_STIFFNESS], stiffness, 0);
  harness_push(harness, BUTTON_NEXT);
  assert_int_equal(harness->editor.preset_match.number, 0);
  harness_free(harness);
}

// As in Ardour: it saves an edited Piano while the editor is open, and loads it later.
TEST(the_bar_names_a_preset_that_the_host_saved_and_loaded)
{
  Harness* harness = open_with_presets(CG_KIND_STRING, 0);
  const int piano = harness_preset(harness, "piano");
  preset_load(&harness->editor, piano);
  assert_true(harness_settle_zones(harness));
  harness_automate(harness, CG_DECAY, 1.2345678F);
  assert_bar_names(harness, "Piano", true);

  shell("mkdir .lv2");
  Rig* rig = rig_open((HostConfig){0});
  assert_ok(host_load_preset(rig->host, "Piano"));
  rig_set(rig, "decay", 1.2345678);
  assert_ok(host_save_file(rig->host, ".lv2/Dry.lv2", "Dry.ttl"));
  rig_close(rig);
  tick_until(harness, !harness->editor.preset_match.is_edited);
  assert_bar_names(harness, "Dry.lv2", false);

  preset_load(&harness->editor, piano);
  assert_bar_names(harness, "Piano", false);
  harness_automate(harness, CG_DECAY, 1.2345678F);
  assert_bar_names(harness, "Dry.lv2", false);
  harness_automate(harness, CG_DECAY, 2);
  assert_bar_names(harness, "Dry.lv2", true);
  harness_free(harness);
}

int main(void)
{
  const struct CMUnitTest tests[] = {
      SHELL_TEST(each_of_hundreds_can_be_chosen_from_the_menu),
      SHELL_TEST(a_damaged_one_is_named_with_its_cause_and_the_arrows_pass_it),
      SHELL_TEST(the_bar_names_a_preset_that_the_host_saved_and_loaded),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
