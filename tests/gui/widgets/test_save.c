// The Save page, judged by what a host then finds on the disk.
#include "gui/state/preset_load.h"
#include "gui/widgets/save_page.h"
#include "tests/gui/keeping.h"
#include "tests/support/rig.h"

static void type_name(Harness* harness, const char* name)
{
  harness_click(harness, rect_centre(layout_save_parts(&harness->editor.layout).name));
  harness_type(harness, name);
}

static NoteKind push_and_wait(Harness* harness, Button button)
{
  harness_push(harness, button);
  tick_until(harness, !harness->editor.save.is_busy);
  return save_page_note(&harness->editor).kind;
}

static Rig* open_in_host(const char* plugin, const char* label)
{
  Rig* rig = rig_open((HostConfig){.uri = plugin, .path_presets = true});
  assert_ok(host_load_preset(rig->host, label));
  return rig;
}

static double saved_decay(const char* plugin, const char* label)
{
  Rig* rig = open_in_host(plugin, label);
  const double decay = host_control(rig->host, "decay")->value;
  rig_close(rig);
  return decay;
}

TEST(the_mouse_alone_saves_all_of_the_sound_for_a_host)
{
  Harness* harness = open_with_presets(CG_KIND_STRING, 0);
  preset_load(&harness->editor, harness_preset(harness, "banjo"));
  assert_true(harness_settle_zones(harness));
  harness_automate(harness, CG_DECAY, 1.25F);
  harness->drawing.curve[CG_VELOCITY] = (CgCurve){3, {0, 0.75F, 0}};
  harness_report_curve(harness, CG_VELOCITY);
  harness_push(harness, BUTTON_SAVE_TAB);
  assert_int_equal(push_and_wait(harness, BUTTON_SAVE), NOTE_GOOD);
  assert_bar_names(harness, "My Banjo", false);

  Rig* rig = open_in_host(RIG_STRING, "My Banjo");
  for (CgControl c = 0; c < CG_CONTROL_COUNT; ++c) {
    const HostControl* port = host_control(rig->host, cg_controls[c].symbol);
    assert_true(!port || port->value == harness->settings.value[c]);
  }
  rig_assert_saves_zones(rig, harness->zones.playing);
  assert_ok(host_patch_get(rig->host, 0, RIG_VELOCITY));
  host_run(rig->host, 0, NULL, NULL, NULL);
  uint32_t count = 0;
  assert_near(host_notified_floats(rig->host, RIG_VELOCITY, &count)[1], 0.75, 0);
  rig_close(rig);

  harness->editor.dirty = 0;
  harness_wait(harness, 1);
  assert_int_equal(harness->editor.dirty, 0);
  preset_load(&harness->editor, harness_preset(harness, "banjo"));
  harness_wait(harness, 0.1);
  assert_string_equal(harness->editor.save.name.text, "My Banjo 2");
  assert_int_equal(save_page_note(&harness->editor).kind, NOTE_PLAIN);
  preset_load_sound(&harness->editor, &(BundleSound){.settings = cg_default_settings()});
  harness_wait(harness, 0.1);
  assert_string_equal(harness->editor.save.name.text, "My string");
  harness_free(harness);
}

TEST(a_preset_is_replaced_only_after_a_yes)
{
  static const char name[] = "../a \"b\" %s\\";
  Harness* harness = open_with_presets(CG_KIND_STRING, 0);
  harness_push(harness, BUTTON_SAVE_TAB);
  type_name(harness, name);
  harness_automate(harness, CG_DECAY, 1);
  assert_int_equal(push_and_wait(harness, BUTTON_REPLACE), NOTE_PLAIN);
  assert_int_equal(push_and_wait(harness, BUTTON_SAVE), NOTE_GOOD);
  harness_automate(harness, CG_DECAY, 2);
  assert_int_equal(push_and_wait(harness, BUTTON_SAVE), NOTE_QUESTION);
  assert_int_equal(push_and_wait(harness, BUTTON_SAVE), NOTE_QUESTION);
  assert_int_equal(push_and_wait(harness, BUTTON_KEEP_OLD), NOTE_PLAIN);
  assert_near(saved_decay(RIG_STRING, name), 1, 0);
  push_and_wait(harness, BUTTON_SAVE);
  assert_int_equal(push_and_wait(harness, BUTTON_REPLACE), NOTE_GOOD);
  harness_automate(harness, CG_DECAY, 3);
  push_and_wait(harness, BUTTON_SAVE);
  assert_int_equal(push_and_wait(harness, BUTTON_KEEP_BOTH), NOTE_GOOD);
  assert_near(saved_decay(RIG_STRING, name), 2, 0);
  assert_near(saved_decay(RIG_STRING, "../a \"b\" %s\\ 2"), 3, 0);

  // A yes is to the name that was asked about.
  push_and_wait(harness, BUTTON_SAVE);
  type_name(harness, name);
  assert_false(button_is_usable(&harness->editor, BUTTON_REPLACE));
  harness_free(harness);
}

TEST(the_other_plugins_preset_of_that_name_stays)
{
  static const CgKind kinds[] = {CG_KIND_STEREO_RESONATOR, CG_KIND_STRING, CG_KIND_RESONATOR};
  for (size_t i = 0; i < COUNT_OF(kinds); ++i) {
    Harness* harness = open_with_presets(kinds[i], i == 2);
    harness_automate(harness, CG_DECAY, (float)i + 1);
    harness_push(harness, BUTTON_SAVE_TAB);
    type_name(harness, "Both");
    if (push_and_wait(harness, BUTTON_SAVE) == NOTE_QUESTION) {
      assert_int_equal(i, 2);
      assert_contains(save_page_note(&harness->editor).detail, "instrument's preset");
      push_and_wait(harness, BUTTON_REPLACE);
    }
    harness_free(harness);
    assert_near(saved_decay(RIG_RESONATOR, "Both"), i == 2 ? 3 : 1, 0);
  }
  assert_near(saved_decay(RIG_STRING, "Both"), 2, 0);
}

TEST(a_failure_says_why_and_harms_nothing)
{
  shell("mkdir -p .lv2/Catgut_Theirs.lv2; echo '# mine' >.lv2/Catgut_Theirs.lv2/instrument.ttl");
  Harness* harness = open_with_presets(CG_KIND_STRING, 0);
  harness_push(harness, BUTTON_SAVE_TAB);
  type_name(harness, "Theirs");
  assert_int_equal(push_and_wait(harness, BUTTON_SAVE), NOTE_FAULT);
  assert_contains(save_page_note(&harness->editor).detail,
                  "Catgut_Theirs.lv2: it is not a preset that Catgut saved");
  assert_string_equal(shell("cat .lv2/*/*; rm -r .lv2; touch .lv2"), "# mine\n");
  assert_int_equal(push_and_wait(harness, BUTTON_SAVE), NOTE_FAULT);
  assert_contains(save_page_note(&harness->editor).detail, "Not a directory");
  type_name(harness, "\b\b\b\b\b\b  ");
  assert_false(button_is_usable(&harness->editor, BUTTON_SAVE));
  harness_free(harness);
}

TEST(nothing_is_saved_before_the_drawing_and_the_zones_have_come)
{
  for (int has_drawing_first = 0; has_drawing_first < 2; ++has_drawing_first) {
    Harness* harness = harness_new_unanswered(CG_KIND_STRING, 1);
    harness_push(harness, BUTTON_SAVE_TAB);
    type_name(harness, "Early");
    for (int step = 0; step < 2; ++step) {
      assert_false(button_is_usable(&harness->editor, BUTTON_SAVE));
      assert_contains(save_page_note(&harness->editor).headline, "Waiting");
      if (step == has_drawing_first) {
        assert_true(harness_settle_zones(harness));
      } else {
        harness_report_curve(harness, CG_DISPLACEMENT);
        harness_report_curve(harness, CG_VELOCITY);
      }
    }
    assert_true(button_is_usable(&harness->editor, BUTTON_SAVE));
    harness_free(harness);
  }
}

TEST(closing_the_editor_does_not_lose_a_save)
{
  Harness* harness = open_with_presets(CG_KIND_STRING, 0);
  harness_automate(harness, CG_DECAY, 7);
  harness_push(harness, BUTTON_SAVE_TAB);
  type_name(harness, "Last\r");
  harness_free(harness);
  assert_near(saved_decay(RIG_STRING, "Last"), 7, 0);
}

int main(void)
{
  const struct CMUnitTest tests[] = {
      SHELL_TEST(the_mouse_alone_saves_all_of_the_sound_for_a_host),
      SHELL_TEST(a_preset_is_replaced_only_after_a_yes),
      SHELL_TEST(the_other_plugins_preset_of_that_name_stays),
      SHELL_TEST(a_failure_says_why_and_harms_nothing),
      SHELL_TEST(nothing_is_saved_before_the_drawing_and_the_zones_have_come),
      SHELL_TEST(closing_the_editor_does_not_lose_a_save),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
