// Working on zones with the mouse alone.
#include "gui/layout/zone_page.h"
#include "gui/model/zone_sketch.h"
#include "gui/state/zone_edit.h"
#include "gui/widgets/status.h"
#include "tests/gui/fixture.h"
#include "tests/support/require.h"
#include "tests/support/zones.h"

#include <math.h>
#include <string.h>

static const ZonePlace bass = {36, 100};
static const ZonePlace treble = {84, 100};

static Point on_map(const Harness* harness, ZonePlace place)
{
  return point_of_place(&harness->editor.layout, place);
}

static void double_click(Harness* harness, Point point)
{
  harness_click(harness, point);
  input_press(&harness->editor, harness_pointer(harness, point));
  input_release(&harness->editor, harness_pointer(harness, point));
}

static void draw(Harness* harness)
{
  harness_drag(harness, harness_on_lane(harness, 0, 0.2, -0.6),
               harness_on_lane(harness, 0, 0.4, 0.5));
}

// As the plugin has them, for the caller to release.
static Zones* played(Harness* harness)
{
  assert_true(harness_settle_zones(harness));
  return zones_hold(harness->editor.zones.held);
}

static uint64_t played_digest(Harness* harness)
{
  assert_true(harness_settle_zones(harness));
  return harness->editor.zones.held ? harness->editor.zones.held->digest : 0;
}

static CgZone played_zone(Harness* harness, ZonePlace place)
{
  assert_true(harness_settle_zones(harness));
  const ZoneEntry* entry = zones_at(harness->editor.zones.held, place);
  require(entry);
  CgZone zone;
  zones_read(entry, &zone);
  return zone;
}

static void assert_chosen(const Harness* harness, ZonePlace place)
{
  const CgZone* zone = zone_chosen(&harness->editor);
  require(zone);
  assert_int_equal(zone->key, place.key);
  assert_int_equal(zone->velocity, place.velocity);
}

static void load_learned(Harness* harness, const ZonePlace* places, size_t count)
{
  Random random = random_seed(1);
  CgZone zones[4];
  for (size_t i = 0; i < count; ++i) {
    zones[i] =
        zone_like_learned(&random, (unsigned)places[i].key, (unsigned)places[i].velocity, 40);
  }
  const CgZoneBytes bytes = zones_encoded(zones, count);
  mock_zones_load(&harness->zones, bytes.bytes, bytes.size);
  free(bytes.bytes);
  assert_true(harness_settle_zones(harness));
  harness_automate(harness, CG_EXCITER, CG_EXCITER_DRAWN);
}

static void open_on_two_zones(Harness* harness)
{
  load_learned(harness, (ZonePlace[]){bass, treble}, 2);
  harness_push(harness, BUTTON_ZONES_TAB);
  harness_click(harness, on_map(harness, bass));
}

static void assert_shows(const Harness* harness, const Sketch* sketch)
{
  for (size_t i = 0; i < SKETCH_POINTS; ++i) {
    assert_near(harness->editor.sketch.curve[CG_DISPLACEMENT][i], sketch->curve[CG_DISPLACEMENT][i],
                0.01);
  }
}

static void the_bass_and_the_treble_can_be_drawn_apart(void** state)
{
  Harness* harness = *state;
  const Sketch pluck = harness->editor.sketch;
  const CgDrawing drawing = harness->drawing;
  harness_push(harness, BUTTON_ZONES_TAB);
  harness_push(harness, BUTTON_ADD_ZONE);
  harness_push(harness, BUTTON_UNDO);
  assert_near(harness->settings.value[CG_EXCITER], CG_EXCITER_PLUCK, 0);
  double_click(harness, on_map(harness, bass));
  assert_near(harness->settings.value[CG_EXCITER], CG_EXCITER_DRAWN, 0);
  double_click(harness, on_map(harness, treble));
  assert_chosen(harness, treble);
  draw(harness);
  Sketch drawn = harness->editor.sketch;
  sketch_fit(&drawn);
  harness_click(harness, on_map(harness, bass));
  assert_shows(harness, &pluck);
  harness_click(harness, on_map(harness, treble));
  assert_shows(harness, &drawn);
  harness_push(harness, BUTTON_DELETE_ZONE);
  harness_push(harness, BUTTON_DELETE_ZONE);
  assert_int_equal(played_digest(harness), 0);
  const Sketch old = sketch_from_drawing(&drawing);
  assert_shows(harness, &old);
}

static void a_stroke_changes_one_strings_state_alone(void** state)
{
  Harness* harness = *state;
  open_on_two_zones(harness);
  Zones* zones = played(harness);
  const CgZone before = played_zone(harness, bass);
  harness_push(harness, BUTTON_SECOND_STRING);
  draw(harness);
  const CgZone after = played_zone(harness, bass);
  assert_memory_equal(harness->editor.zones.held->entries[1].bytes, zones->entries[1].bytes,
                      zones->entries[1].size);
  assert_memory_equal(&after.knock, &before.knock, sizeof after.knock);
  assert_memory_equal(&after.strings[1].traits, &before.strings[1].traits, sizeof(CgStringTraits));
  assert_near(after.level, before.level, 0.1);
  assert_near(string_power(&after.strings[1]) / string_power(&after.strings[0]) /
                  (string_power(&before.strings[1]) / string_power(&before.strings[0])),
              1, 0.01);
  assert_at_least(after.strings[1].mode_count, 41);
  const Sketch first = sketch_of_string(&before.strings[0]);
  harness_push(harness, BUTTON_FIRST_STRING);
  assert_shows(harness, &first);
  zones_release(zones);
}

static void the_choice_follows_new_notes_but_not_during_a_gesture(void** state)
{
  Harness* harness = *state;
  open_on_two_zones(harness);
  harness_scope(harness, 80, 0);
  assert_chosen(harness, treble);
  harness_push(harness, BUTTON_PREVIOUS_ZONE);
  harness_scope(harness, 80, 1);
  assert_chosen(harness, bass);
  harness_press(harness, harness_on_lane(harness, 0, 0.5, 0.5));
  harness_scope(harness, 81, 0);
  input_cancel(&harness->editor);
  harness_push(harness, BUTTON_SHAPES);
  harness_scope(harness, 82, 0);
  harness_choose(harness, 0);
  assert_chosen(harness, bass);
  harness_click(harness, rect_at(layout_key(&harness->editor.layout, 72), 0.5, 0.9));
  assert_chosen(harness, treble);
}

static void another_exciter_shows_its_own_state(void** state)
{
  Harness* harness = *state;
  const Sketch pluck = harness->editor.sketch;
  open_on_two_zones(harness);
  const Sketch zone = harness->editor.sketch;
  harness_automate(harness, CG_EXCITER, CG_EXCITER_PLUCK);
  harness_scope(harness, 80, 0);
  harness_scope(harness, 40, 0);
  assert_shows(harness, &pluck);
  harness_automate(harness, CG_EXCITER, CG_EXCITER_DRAWN);
  assert_shows(harness, &zone);
}

static void a_zone_is_dragged_anywhere_but_onto_another(void** state)
{
  Harness* harness = *state;
  open_on_two_zones(harness);
  const CgZone before = played_zone(harness, bass);
  harness_drag(harness, on_map(harness, bass), on_map(harness, treble));
  assert_int_equal(harness->editor.history.undos, 0);
  harness_drag(harness, on_map(harness, bass), on_map(harness, (ZonePlace){97, 30}));
  assert_chosen(harness, (ZonePlace){97, 30});
  const CgZone after = played_zone(harness, (ZonePlace){97, 30});
  assert_memory_equal(after.strings, before.strings, sizeof after.strings);
  assert_int_equal(zones_count(harness->editor.zones.held), 2);
  assert_int_equal(harness->velocity[bass.key], 0);
}

static void zones_beyond_the_keyboard_can_be_reached(void** state)
{
  Harness* harness = *state;
  const ZonePlace places[] = {{0, 64}, {5, 64}, {60, 64}, {127, 1}};
  load_learned(harness, places, 4);
  harness_push(harness, BUTTON_ZONES_TAB);
  for (size_t i = 3; i < 7; ++i) {
    harness_push(harness, BUTTON_NEXT_ZONE);
    assert_chosen(harness, places[i % 4]);
  }
  const Point edge = on_map(harness, places[3]);
  harness_click(harness, (Point){edge.x - 4, edge.y});
  const Point knob = rect_centre(layout_zone_knob(&harness->editor.layout, ZONE_KEY));
  input_scroll(&harness->editor, harness_pointer(harness, knob), -2);
  assert_int_equal(played_zone(harness, (ZonePlace){125, 1}).key, 125);
}

static void each_knob_sets_what_the_plugin_gets(void** state)
{
  Harness* harness = *state;
  const Editor* editor = &harness->editor;
  open_on_two_zones(harness);
  for (ZoneKnob knob = 0; knob < ZONE_KNOB_COUNT; ++knob) {
    const ZoneKnobInfo* info = &zone_knobs[knob];
    const double before = zone_knob_value(&editor->zone_choice, knob);
    const Point from = rect_centre(layout_zone_knob(&editor->layout, knob));
    harness_drag(harness, from, (Point){from.x, from.y - 10});
    assert_true(harness_settle_zones(harness));
    ZoneChoice read = {0};
    zone_choice_read(&read, editor->zones.held, editor->zone_choice.place, 0);
    assert_near(zone_knob_value(&read, knob),
                zone_knob_clamp(knob, before + (info->maximum - info->minimum) / 20), 0.02);
  }
}

static void type_into(Harness* harness, ZoneKnob knob, const char* keys)
{
  harness_click(harness, rect_centre(layout_zone_readout(&harness->editor.layout, knob)));
  harness_type(harness, keys);
}

static void typed_values_reach_the_plugin(void** state)
{
  static const struct {
    ZoneKnob knob;
    const char* keys;
    double value;
  } cases[] = {
      {ZONE_KEY, "bb2\r", 46},         {ZONE_KEY, "C-1\r", 0},     {ZONE_KEY, "40\r", 40},
      {ZONE_KEY, "H4\r", 40},          {ZONE_KEY, "C6\r", 40},     {ZONE_VELOCITY, "900\r", 127},
      {ZONE_LEVEL, "-4,5 dB\r", -4.5}, {ZONE_KNOCK, "-12\r", -12}, {ZONE_KNOCK, "none\r", -60},
      {ZONE_DECAY, "x 0.25\r", -2},    {ZONE_DECAY, "0\r", -5},    {ZONE_DETUNE, "+3\r", 3},
      {ZONE_DETUNE, "9\x1b", 3},       {ZONE_PAN, "30 l\r", -0.3}, {ZONE_PAN, "45%\r", 0.45},
  };
  Harness* harness = *state;
  const Editor* editor = &harness->editor;
  open_on_two_zones(harness);
  for (size_t i = 0; i < COUNT_OF(cases); ++i) {
    type_into(harness, cases[i].knob, cases[i].keys);
    const ZoneChoice read = {.zone = played_zone(harness, editor->zone_choice.place)};
    assert_near(zone_knob_value(&read, cases[i].knob), cases[i].value, 0.02);
  }
  type_into(harness, ZONE_VELOCITY, "100\r");
  type_into(harness, ZONE_KEY, "C6\r");
  assert_string_equal(status_of(editor).help,
                      "“C6” is where another zone lies, so Key is unchanged.");
}

static void a_label_typed_back_gives_the_same_label(void** state)
{
  (void)state;
  Random random = random_seed(1);
  for (int i = 0; i < 2000; ++i) {
    const ZoneKnob knob = (ZoneKnob)random_below(&random, ZONE_KNOB_COUNT);
    const double value =
        random_uniform(&random, zone_knobs[knob].minimum, zone_knobs[knob].maximum);
    const Label label = zone_value_label(knob, zone_knob_clamp(knob, value));
    double parsed = NAN;
    assert_true(zone_value_parse(knob, label.text, &parsed));
    const Label again = zone_value_label(knob, parsed);
    assert_string_equal(again.text, label.text);
  }
}

static void a_typed_value_goes_to_no_other_zone(void** state)
{
  Harness* harness = *state;
  open_on_two_zones(harness);
  type_into(harness, ZONE_LEVEL, "-7");
  harness_scope(harness, treble.key, 0);
  harness_type(harness, "\r");
  assert_near(played_zone(harness, bass).level, -7, 0.01);

  type_into(harness, ZONE_LEVEL, "-9");
  load_learned(harness, &treble, 1);
  const uint64_t loaded = played_digest(harness);
  harness_type(harness, "\r");
  assert_int_equal(played_digest(harness), loaded);
  assert_string_equal(status_of(&harness->editor).help,
                      "“-9” is for a zone that has gone, so Level is unchanged.");
}

static void assert_slow_motion_starts_from(Harness* harness, ZonePlace place, size_t string)
{
  const ZoneEntry* entry = zones_at(harness->editor.zones.held, place);
  require(entry);
  CgZone zone;
  zones_read(entry, &zone);
  const Sketch sketch = sketch_of_string(&zone.strings[string]);
  const SlowMotion* model = &harness->editor.playback.model;
  assert_int_equal(model->step, 0);
  for (size_t m = 0; m < SKETCH_POINTS; ++m) {
    assert_near(model->by_waveguide[m], sketch.curve[CG_DISPLACEMENT][m], 1e-4);
  }
  harness_wait(harness, 0.1);
  assert_at_least(model->step, 5);
  assert_at_most(model->largest_difference, 1e-12);
}

static void slow_motion_runs_the_chosen_string(void** state)
{
  Harness* harness = *state;
  open_on_two_zones(harness);
  harness_push(harness, BUTTON_PLAY);
  assert_slow_motion_starts_from(harness, bass, 0);
  harness_push(harness, BUTTON_SECOND_STRING);
  assert_slow_motion_starts_from(harness, bass, 1);
  harness_push(harness, BUTTON_NEXT_ZONE);
  assert_slow_motion_starts_from(harness, treble, 1);
}

static void zones_that_change_during_a_stroke_are_not_overwritten(void** state)
{
  Harness* harness = *state;
  open_on_two_zones(harness);
  harness_press(harness, harness_on_lane(harness, 0, 0.5, 0.5));
  load_learned(harness, &treble, 1);
  const uint64_t loaded = played_digest(harness);
  input_cancel(&harness->editor);
  assert_int_equal(played_digest(harness), loaded);
  assert_chosen(harness, treble);
  assert_int_equal(harness->editor.complaints.count, 1);
}

static void zones_that_arrive_during_a_stroke_are_shown_after_it(void** state)
{
  Harness* harness = *state;
  harness_press(harness, harness_on_lane(harness, 0, 0.5, 0.5));
  load_learned(harness, &treble, 1);
  input_cancel(&harness->editor);
  const CgZone zone = played_zone(harness, treble);
  const Sketch sketch = sketch_of_string(&zone.strings[0]);
  assert_shows(harness, &sketch);
}

static void act_at_random(Harness* harness, Random* random)
{
  static const Button choices[] = {BUTTON_ADD_ZONE,     BUTTON_COPY_ZONE,     BUTTON_DELETE_ZONE,
                                   BUTTON_ADD_STRING,   BUTTON_REMOVE_STRING, BUTTON_NEXT_ZONE,
                                   BUTTON_FIRST_STRING, BUTTON_CLEAR,         BUTTON_MIRROR,
                                   BUTTON_TO_NUT};
  const Editor* editor = &harness->editor;
  const Point to = rect_at(editor->layout.window, random_uniform(random, 0, 1), 0.8);
  const ZoneKnob knob = (ZoneKnob)random_below(random, ZONE_KNOB_COUNT);
  switch (random_below(random, 6)) {
  case 0:
    harness_drag(harness, on_map(harness, editor->zone_choice.place), to);
    break;
  case 1:
    harness_drag(harness, rect_centre(layout_zone_knob(&editor->layout, knob)), to);
    break;
  case 2:
    draw(harness);
    break;
  default:
    harness_push(harness, choices[random_below(random, COUNT_OF(choices))]);
  }
}

static void undo_and_redo_retrace_any_edits(void** state)
{
  Harness* harness = *state;
  const History* history = &harness->editor.history;
  harness_push(harness, BUTTON_ZONES_TAB);
  Random random = random_seed(7);
  for (int round = 0; round < 4; ++round) {
    history_clear(&harness->editor.history);
    uint64_t digests[HISTORY_DEPTH] = {played_digest(harness)};
    while (history->undos + 1 < HISTORY_DEPTH) {
      const size_t steps = history->undos;
      act_at_random(harness, &random);
      const uint64_t digest = played_digest(harness);
      assert_true(history->undos == steps + 1 || digest == digests[steps]);
      digests[history->undos] = digest;
    }
    for (int step = 0; step < 2 * (HISTORY_DEPTH - 1); ++step) {
      harness_push(harness, step < HISTORY_DEPTH - 1 ? BUTTON_UNDO : BUTTON_REDO);
      assert_int_equal(played_digest(harness), digests[history->undos]);
    }
    assert_int_equal(history->redos, 0);
  }
  assert_int_equal(harness->editor.complaints.count, 0);
}

static void zones_beyond_the_limit_are_refused_whole(void** state)
{
  Harness* harness = *state;
  const CgZoneBytes most = zones_encoded_like_learned(1, CG_MAX_ZONES);
  const CgZone other = zone_of_partial(0, 1, 1);
  const CgZoneBytes one = zones_encoded(&other, 1);
  assert_null(zone_merge(&harness->editor, most.bytes, most.size));
  const uint64_t full = played_digest(harness);
  assert_string_equal(zone_merge(&harness->editor, one.bytes, one.size),
                      "there would be more than 512 zones");
  assert_false(button_is_usable(&harness->editor, BUTTON_ADD_ZONE));
  assert_int_equal(played_digest(harness), full);
  free(most.bytes);
  free(one.bytes);
}

int main(void)
{
  const struct CMUnitTest tests[] = {
      HARNESS_TEST(the_bass_and_the_treble_can_be_drawn_apart),
      HARNESS_TEST(a_stroke_changes_one_strings_state_alone),
      HARNESS_TEST(the_choice_follows_new_notes_but_not_during_a_gesture),
      HARNESS_TEST(another_exciter_shows_its_own_state),
      HARNESS_TEST(a_zone_is_dragged_anywhere_but_onto_another),
      HARNESS_TEST(zones_beyond_the_keyboard_can_be_reached),
      HARNESS_TEST(each_knob_sets_what_the_plugin_gets),
      HARNESS_TEST(typed_values_reach_the_plugin),
      cmocka_unit_test(a_label_typed_back_gives_the_same_label),
      HARNESS_TEST(a_typed_value_goes_to_no_other_zone),
      HARNESS_TEST(slow_motion_runs_the_chosen_string),
      HARNESS_TEST(zones_that_change_during_a_stroke_are_not_overwritten),
      HARNESS_TEST(zones_that_arrive_during_a_stroke_are_shown_after_it),
      HARNESS_TEST(undo_and_redo_retrace_any_edits),
      RESONATOR_TEST(undo_and_redo_retrace_any_edits),
      HARNESS_TEST(zones_beyond_the_limit_are_refused_whole),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
