// The editor's copy of the plugin's zones, beside presets, undo and the host.
#include "gui/state/preset_load.h"
#include "gui/state/preset_match.h"
#include "gui/widgets/status.h"
#include "tests/gui/fixture.h"

#include <string.h>

static CgZoneBytes zones_of(const Harness* harness, const char* slug)
{
  size_t size = 0;
  const uint8_t* bytes =
      preset_zones(plugin_preset(CG_KIND_STRING, harness_preset(harness, slug)), &size);
  return (CgZoneBytes){(uint8_t*)bytes, size};
}

static void choose(Harness* harness, const char* slug)
{
  preset_load(&harness->editor, harness_preset(harness, slug));
}

static void load_in_host(Harness* harness, const char* slug)
{
  const CgZoneBytes zones = zones_of(harness, slug);
  mock_zones_load(&harness->zones, zones.bytes, zones.size);
}

static void assert_both_have(Harness* harness, const char* slug)
{
  assert_true(harness_settle_zones(harness));
  const CgZoneBytes zones = zones_of(harness, slug);
  const Zones* held = harness->editor.zones.held;
  assert_int_equal(held ? held->size : 0, zones.size);
  assert_true(!held || memcmp(held->bytes, zones.bytes, zones.size) == 0);
}

static void other_zones_under_the_same_controls_are_an_edit(void** state)
{
  Harness* harness = *state;
  choose(harness, "banjo");
  assert_both_have(harness, "banjo");
  static const char* const others[] = {"archtop", "harp", "banjo"};
  for (size_t i = 0; i < 3; ++i) {
    load_in_host(harness, others[i]);
    assert_both_have(harness, others[i]);
    assert_int_equal(harness->editor.preset_match.number, harness_preset(harness, "banjo"));
    assert_int_equal(harness->editor.preset_match.is_edited, i < 2);
  }
}

static void the_last_of_many_quick_choices_wins(void** state)
{
  Harness* harness = *state;
  static const char* const slugs[] = {"grand-piano", "harp", "banjo", "archtop", "koto"};
  uint32_t seed = 1;
  for (int round = 0; round < 40; ++round) {
    const char* slug = NULL;
    for (int i = 0; i < 4; ++i) {
      seed = seed * 1664525U + 1013904223U;
      slug = slugs[(seed >> 16U) % 5];
      choose(harness, slug);
      harness_wait(harness, (double)(seed >> 30U) / 60);
    }
    assert_both_have(harness, slug);
    assert_false(harness->editor.preset_match.is_edited);
  }
}

static void a_choice_waits_for_zones_that_are_arriving(void** state)
{
  Harness* harness = *state;
  load_in_host(harness, "grand-piano");
  harness_wait(harness, 1.0 / 60);
  assert_false(harness->editor.zones.is_known);
  choose(harness, "harp");
  assert_both_have(harness, "harp");
}

static void refused_zones_give_way_to_the_plugins(void** state)
{
  Harness* harness = *state;
  harness->zones.refuses = true;
  choose(harness, "harp");
  assert_both_have(harness, "harp");
  assert_int_equal(harness->zones.offers, 0);
  choose(harness, "banjo");
  assert_both_have(harness, "harp");
  assert_true(harness->editor.preset_match.is_edited);
}

static void undo_brings_back_the_zones_that_a_preset_replaced(void** state)
{
  Harness* harness = *state;
  load_in_host(harness, "archtop");
  assert_both_have(harness, "archtop");
  choose(harness, "harp");
  assert_both_have(harness, "harp");
  harness_push(harness, BUTTON_UNDO);
  assert_both_have(harness, "archtop");
  harness_push(harness, BUTTON_REDO);
  assert_both_have(harness, "harp");
}

static void undo_leaves_zones_that_had_not_arrived(void** state)
{
  Harness* harness = *state;
  load_in_host(harness, "archtop");
  harness_wait(harness, 1.0 / 60);
  harness_push(harness, BUTTON_CLEAR);
  assert_both_have(harness, "archtop");
  harness_push(harness, BUTTON_UNDO);
  assert_both_have(harness, "archtop");
}

static void an_audition_waits_for_the_zones(void** state)
{
  Harness* harness = *state;
  const int* velocity = &harness->velocity[harness->editor.last_key];
  harness_push(harness, BUTTON_AUDITION);
  choose(harness, "banjo");
  assert_int_equal(*velocity, 0);
  assert_both_have(harness, "banjo");
  harness_wait(harness, 1.0 / 60);
  assert_at_least(*velocity, 1);
}

static void the_status_says_when_zones_hide_the_drawing(void** state)
{
  Harness* harness = *state;
  const Editor* editor = &harness->editor;
  choose(harness, "banjo");
  assert_non_null(strstr(status_of(editor).title, " zones play in place of the drawing"));
  harness_move(harness, harness_on_lane(harness, 0, 0.5, 0.5));
  assert_non_null(strstr(status_of(editor).title, " zones play in place of the drawing"));
  choose(harness, "vowel");
  assert_string_equal(status_of(editor).title, "Shape");
}

int main(void)
{
  const struct CMUnitTest tests[] = {
      HARNESS_TEST(other_zones_under_the_same_controls_are_an_edit),
      HARNESS_TEST(the_last_of_many_quick_choices_wins),
      HARNESS_TEST(a_choice_waits_for_zones_that_are_arriving),
      HARNESS_TEST(refused_zones_give_way_to_the_plugins),
      HARNESS_TEST(undo_brings_back_the_zones_that_a_preset_replaced),
      HARNESS_TEST(undo_leaves_zones_that_had_not_arrived),
      HARNESS_TEST(an_audition_waits_for_the_zones),
      HARNESS_TEST(the_status_says_when_zones_hide_the_drawing),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
