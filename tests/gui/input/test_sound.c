// Dragging the partials' bars and their decays.
#include "gui/layout/sound_plots.h"
#include "gui/model/zone_sketch.h"
#include "gui/state/edit.h"
#include "gui/state/preset_load.h"
#include "gui/state/zone_edit.h"
#include "gui/widgets/status.h"
#include "tests/gui/fixture.h"
#include "tests/support/random.h"

#include <string.h>

static Forecast shown(Harness* harness)
{
  editor_catch_up(&harness->editor);
  return harness->editor.forecast;
}

static Point on_bar(const Harness* harness, size_t partial, double level)
{
  return rect_at(partial_column(level_plot(&harness->editor.layout), partial), 0.5,
                 -level / LEVEL_PLOT_DB);
}

static void put_bar(Harness* harness, size_t partial, double level)
{
  harness_drag(harness, on_bar(harness, partial, -30), on_bar(harness, partial, level));
}

static void stretch_dot(Harness* harness, size_t partial, double stretch)
{
  const Rect plot = decay_plot(&harness->editor.layout);
  const Point from = rect_centre(partial_column(plot, partial));
  harness_drag(harness, from,
               (Point){from.x, from.y - log10(stretch) / DECAY_PLOT_DECADES * plot.h});
}

static void load(Harness* harness, const char* slug)
{
  preset_load(&harness->editor, harness_preset(harness, slug));
  assert_true(harness_settle_zones(harness));
}

static CgMode sent_mode(const Harness* harness, size_t partial)
{
  const Sketch sketch = sketch_from_drawing(&harness->drawing);
  CgZone zone;
  zone_of_sketch(&zone, 60, 100, &sketch);
  return zone.strings[0].modes[partial];
}

static double size_of(CgMode mode)
{
  return hypotf(mode.displacement, mode.sweep);
}

static double phase_of(CgMode mode)
{
  return atan2f(mode.sweep, mode.displacement);
}

static void a_bar_ends_where_it_is_put_and_the_others_stay(void** state)
{
  static const char* const slugs[] = {"nylon-guitar", "grand-piano", "spanish-guitar",
                                      "piano",        "harpsichord", "cello"};
  Harness* harness = *state;
  Random random = random_seed(3);
  Worst moved = {.what = "dragged bar, dB", .limit = 0.5};
  Worst others = {.what = "other bars, dB", .limit = 1.5}; // A zone leaks a little too
  for (size_t i = 0; i < 3 * COUNT_OF(slugs); ++i) {
    if (i % 3 == 0) {
      load(harness, slugs[i / 3]);
    }
    const Forecast before = shown(harness);
    const size_t partial = random_below(&random, 16);
    const double level = random_uniform(&random, -40, 0);
    put_bar(harness, partial, level);
    assert_true(harness_settle_zones(harness));
    editor_outdate(&harness->editor);
    const Forecast after = shown(harness);
    worst_note(&moved, fabs(after.partials[partial].level - level), "%s, partial %zu", slugs[i / 3],
               partial + 1);
    for (size_t k = 0; k < before.partial_count; ++k) {
      if (k != partial && before.partials[k].level > -40) {
        worst_note(&others, fabs(after.partials[k].level - before.partials[k].level),
                   "%s, partial %zu", slugs[i / 3], k + 1);
      }
    }
  }
  assert_worst(&moved, &others);
  assert_int_equal(harness->untouched_writes, 0);
}

static void a_hammer_or_a_bow_becomes_a_drawing_with_its_partials(void** state)
{
  Harness* harness = *state;
  Worst others = {.what = "other bars, dB", .limit = 0.5};
  harness_automate(harness, CG_STIFFNESS, 0);
  for (int exciter = CG_EXCITER_HAMMER; exciter <= CG_EXCITER_BOW; ++exciter) {
    harness_automate(harness, CG_EXCITER, (float)exciter);
    const Forecast before = shown(harness);
    put_bar(harness, 4, -35);
    const Forecast after = shown(harness);
    assert_near(harness->settings.value[CG_EXCITER], CG_EXCITER_DRAWN, 0);
    assert_near(after.partials[4].level, -35, 0.3);
    for (size_t k = 0; k < FORECAST_PARTIALS; ++k) {
      if (k != 4 && before.partials[k].level > -45) {
        worst_note(&others, fabs(after.partials[k].level - before.partials[k].level),
                   "exciter %d, partial %zu", exciter, k + 1);
      }
    }
  }
  assert_worst(&others);
}

// Untrimmed, the default stiffness stops these bars near -40 dB, and moves their neighbours by 7.
static void a_stiff_strings_leaks_are_cancelled(void** state)
{
  Harness* harness = *state;
  const Forecast before = shown(harness);
  Worst moved = {.what = "dragged bar, dB", .limit = 0.6};
  Worst neighbours = {.what = "its neighbours, dB", .limit = 0.6};
  for (size_t partial = 9; partial < 20; partial += 3) {
    for (int level = -55; level < 0; level += 49) {
      put_bar(harness, partial, level);
      const Forecast after = shown(harness);
      worst_note(&moved, fabs(after.partials[partial].level - level), "partial %zu at %d dB",
                 partial + 1, level);
      for (size_t k = partial - 1; k <= partial + 1; k += 2) {
        worst_note(&neighbours, fabs(after.partials[k].level - before.partials[k].level),
                   "partial %zu at %d dB", partial + 1, level);
      }
      edit_undo(&harness->editor);
    }
  }
  assert_worst(&moved, &neighbours);
}

static void a_mode_keeps_its_phase_and_undo_brings_it_back(void** state)
{
  Harness* harness = *state;
  harness_push(harness, BUTTON_TO_BRIDGE);
  const CgDrawing drawing = harness->drawing;
  const CgMode before = sent_mode(harness, 2);
  assert_at_least(fminf(fabsf(before.sweep), fabsf(before.displacement)), 1e-3);
  put_bar(harness, 2, -33);
  assert_at_most(fabsf(sent_mode(harness, 2).displacement / before.displacement), 0.2);
  assert_near(phase_of(sent_mode(harness, 2)), phase_of(before), 1e-3);
  harness_push(harness, BUTTON_UNDO);
  assert_memory_equal(&harness->drawing, &drawing, sizeof drawing);
}

static void a_sweep_raises_silent_partials_and_the_floor_takes_one_out(void** state)
{
  Harness* harness = *state;
  harness_push(harness, BUTTON_CLEAR);
  harness_drag(harness, on_bar(harness, 0, -3), on_bar(harness, 9, -30));
  for (size_t k = 0; k < 10; ++k) {
    assert_near(shown(harness).partials[k].level, -3.0 - 3.0 * (double)k, 0.3);
  }
  assert_at_most(shown(harness).partials[12].level, -55);
  put_bar(harness, 1, -70);
  assert_at_most(shown(harness).partials[1].level, -55);
  assert_near(shown(harness).partials[0].level, -3, 0.3);
}

static void a_bar_scales_all_of_a_zones_strings_alike(void** state)
{
  Harness* harness = *state;
  load(harness, "grand-piano");
  const CgZone before = *zone_chosen(&harness->editor);
  const uint64_t digest = harness->editor.zones.held->digest;
  put_bar(harness, 2, -40);
  assert_true(harness_settle_zones(harness));
  assert_true(harness->editor.zones.held->digest != digest);
  const CgZone* after = zone_chosen(&harness->editor);
  assert_at_least((double)after->string_count, 2);
  const double gain = size_of(after->strings[0].modes[2]) / size_of(before.strings[0].modes[2]);
  assert_between(gain, 0, 0.5);
  assert_near(size_of(after->strings[1].modes[2]) / size_of(before.strings[1].modes[2]) / gain, 1,
              0.02);
}

static void dots_move_decay_and_damping_and_undo_restores_them(void** state)
{
  Harness* harness = *state;
  const CgSettings first = harness->editor.settings;
  const float* value = harness->settings.value;
  Forecast before = shown(harness);
  stretch_dot(harness, 0, 0.5);
  assert_near(shown(harness).partials[0].t60 / before.partials[0].t60, 0.5, 0.015);
  assert_near(value[CG_DECAY], first.value[CG_DECAY] / 2, 0.1);
  assert_near(harness->editor.settings.value[CG_DAMPING], first.value[CG_DAMPING], 1e-6);

  before = shown(harness);
  stretch_dot(harness, 15, 0.3);
  assert_near(shown(harness).partials[15].t60 / before.partials[15].t60, 0.3, 0.01);
  assert_near(shown(harness).partials[0].t60 / before.partials[0].t60, 1, 0.02);
  assert_at_least(value[CG_DAMPING], 1.5 * first.value[CG_DAMPING]);
  assert_int_equal(harness->untouched_writes, 0);
  assert_int_equal(harness->touched[CG_DECAY] + harness->touched[CG_DAMPING], 0);

  edit_undo(&harness->editor);
  edit_undo(&harness->editor);
  assert_near(value[CG_DECAY], first.value[CG_DECAY], 0);
  assert_near(value[CG_DAMPING], first.value[CG_DAMPING], 0);
  assert_near(harness->editor.settings.value[CG_EXCITER], first.value[CG_EXCITER], 0);
}

static void dots_move_a_zones_losses_and_not_the_controls(void** state)
{
  Harness* harness = *state;
  load(harness, "spanish-guitar");
  const int writes = harness->control_writes;
  for (size_t partial = 0; partial < 12; partial += 8) {
    const Forecast before = shown(harness);
    stretch_dot(harness, partial, 0.6);
    assert_true(harness_settle_zones(harness));
    assert_near(shown(harness).partials[partial].t60 / before.partials[partial].t60, 0.6, 0.06);
  }
  assert_int_equal(harness->control_writes, writes);
}

static void assert_forecasts(const Harness* harness, ZonePlace place)
{
  assert_int_equal(harness->editor.last_key, place.key);
  assert_int_equal(harness->editor.last_velocity, place.velocity);
}

static void the_forecast_follows_the_chosen_zone_until_a_note_is_played(void** state)
{
  Harness* harness = *state;
  Editor* editor = &harness->editor;
  const ZonePlace bass = {36, 90};
  const ZonePlace treble = {84, 40};
  zone_add(editor, bass);
  assert_forecasts(harness, bass);
  harness_scope(harness, 40, 0);
  assert_forecasts(harness, (ZonePlace){40, 100});
  zone_choose(editor, bass, 0);
  assert_forecasts(harness, bass);

  zone_add(editor, treble);
  harness_scope(harness, 40, 1); // It still rings
  assert_forecasts(harness, treble);
  assert_near(shown(harness).partials[0].frequency, 1046.5, 1);
  zone_step(editor, 1);
  assert_forecasts(harness, bass);
  zone_step(editor, 1);
  zone_delete(editor);
  assert_forecasts(harness, bass);
  edit_undo(editor);
  assert_forecasts(harness, treble);
  load(harness, "spanish-guitar");
  assert_forecasts(harness, editor->zone_choice.place);
}

static void notes_that_are_played_meanwhile_do_not_spoil_a_drag(void** state)
{
  Harness* harness = *state;
  load(harness, "spanish-guitar");
  const ZonePlace place = harness->editor.zone_choice.place;
  const Point dot = rect_centre(partial_column(decay_plot(&harness->editor.layout), 9));
  const Point starts[] = {on_bar(harness, 9, -20), dot};
  for (size_t i = 0; i < COUNT_OF(starts); ++i) {
    const Point end = {starts[i].x, starts[i].y + 6};
    harness_drag(harness, starts[i], end);
    const uint64_t undisturbed = harness->editor.zones.held->digest;
    edit_undo(&harness->editor);

    harness_press(harness, starts[i]);
    harness_move(harness, end);
    harness_scope(harness, 100 + (int)i, 0);
    input_release(&harness->editor, harness_pointer(harness, end));
    assert_forecasts(harness, place);
    assert_true(harness->editor.zones.held->digest == undisturbed);
  }
}

static bool plugin_plays(Harness* harness, const Zones* zones)
{
  return harness_settle_zones(harness) &&
         zones_are(zones, harness->zones.playing.bytes, harness->zones.playing.size);
}

static size_t changed_zones(const Zones* before, const Zones* after)
{
  size_t changed = 0;
  assert_int_equal(before->count, after->count);
  for (size_t i = 0; i < before->count; ++i) {
    const ZoneEntry* a = &before->entries[i];
    const ZoneEntry* b = &after->entries[i];
    changed += a->size != b->size || memcmp(a->bytes, b->bytes, a->size) != 0;
  }
  return changed;
}

static void drags_change_one_zone_and_each_is_one_step_of_undo(void** state)
{
  Harness* harness = *state;
  Editor* editor = &harness->editor;
  load(harness, "grand-piano");
  zone_step(editor, -3);
  zone_choose(editor, editor->zone_choice.place, 1);
  const Sketch sketch = editor->sketch;
  Zones* steps[3] = {zones_hold(editor->zones.held)};
  put_bar(harness, 1, -45);
  assert_memory_not_equal(&editor->sketch, &sketch, sizeof sketch);
  assert_int_equal(zone_chosen_string(editor), 1);
  steps[1] = zones_hold(editor->zones.held);
  stretch_dot(harness, 0, 0.5);
  steps[2] = zones_hold(editor->zones.held);
  for (size_t i = 2; i > 0; --i) {
    assert_int_equal(changed_zones(steps[i - 1], steps[i]), 1);
    assert_true(plugin_plays(harness, steps[i]));
    edit_undo(editor);
  }
  assert_true(plugin_plays(harness, steps[0]));
  assert_memory_equal(&editor->sketch, &sketch, sizeof sketch);
  edit_redo(editor);
  assert_true(plugin_plays(harness, steps[1]));
  for (size_t i = 0; i < COUNT_OF(steps); ++i) {
    zones_release(steps[i]);
  }
}

static void zones_that_arrive_during_a_drag_are_left_alone(void** state)
{
  Harness* harness = *state;
  load(harness, "spanish-guitar");
  Zones* zones = zones_hold(harness->editor.zones.held);
  load(harness, "nylon-guitar");
  harness_press(harness, on_bar(harness, 2, -10));
  mock_zones_load(&harness->zones, zones->bytes, zones->size);
  assert_true(plugin_plays(harness, zones));
  harness_move(harness, on_bar(harness, 2, -30));
  input_cancel(&harness->editor);
  assert_true(plugin_plays(harness, zones));
  zones_release(zones);
}

static void a_click_on_a_dot_and_a_missing_partial_change_nothing(void** state)
{
  Harness* harness = *state;
  harness_click(harness, rect_centre(decay_plot(&harness->editor.layout)));
  harness_scope(harness, 108, 0);
  put_bar(harness, 20, -10);
  stretch_dot(harness, 20, 2);
  assert_int_equal(harness->curve_writes + harness->control_writes, 0);
  assert_false(button_is_usable(&harness->editor, BUTTON_UNDO));
}

static void nothing_is_dragged_until_the_drawing_has_come(void** state)
{
  (void)state;
  Harness* harness = harness_new_unanswered(CG_KIND_STRING, 1);
  put_bar(harness, 2, -10);
  stretch_dot(harness, 2, 2);
  assert_int_equal(harness->curve_writes + harness->control_writes, 0);
  harness_free(harness);
}

// Against the dots, which are measured on the engine. Each string is heard alone in its turn.
static void the_bridge_view_has_the_chosen_strings_losses(void** state)
{
  static const CgStringTraits traits[] = {
      {.decay = 3.0F, .damping = 0.2F, .shelf_corner = 900.0F},
      {.decay = 0.4F, .damping = 3.0F, .shelf = 8.0F, .shelf_corner = 900.0F}};
  Harness* harness = *state;
  Editor* editor = &harness->editor;
  const ZonePlace place = {71, 100}; // Its partials lie near every other point of the curve
  zone_add(editor, place);
  zone_add_string(editor);
  for (size_t heard = 0; heard < COUNT_OF(traits); ++heard) {
    edit_remember(editor);
    CgZone* zone = zone_change(editor);
    for (size_t s = 0; s < COUNT_OF(traits); ++s) {
      zone->strings[s] = (CgZoneString){.traits = traits[s], .mode_count = 6};
      for (size_t k = 0; s == heard && k < 6; ++k) {
        zone->strings[s].modes[k].displacement = 1.0F / (float)(k + 1);
      }
    }
    edit_end(editor);
    assert_int_equal(editor->complaints.count, 0);
    zone_choose(editor, place, heard);
    const Forecast forecast = shown(harness);
    assert_int_equal(forecast.string_number, heard + 1);
    for (size_t k = 0; k < 6; ++k) {
      const double loss = -20 * log10(forecast.trip[2 * (k + 1)]) * forecast.partials[0].frequency;
      assert_near(forecast.partials[k].t60 * loss / 60, 1, 0.05);
      assert_at_most(forecast.trip[2 * (k + 1)], forecast.bridge[2 * (k + 1)] + 1e-3);
    }
  }
}

static void a_resonators_bars_stay_and_say_nothing_of_dragging(void** state)
{
  Harness* harness = *state;
  put_bar(harness, 2, -10);
  assert_int_equal(harness->curve_writes + harness->control_writes, 0);
  assert_null(strstr(status_of(&harness->editor).help, "Drag"));
}

int main(void)
{
  const struct CMUnitTest tests[] = {
      HARNESS_TEST(a_stiff_strings_leaks_are_cancelled),
      HARNESS_TEST(a_bar_ends_where_it_is_put_and_the_others_stay),
      HARNESS_TEST(a_hammer_or_a_bow_becomes_a_drawing_with_its_partials),
      HARNESS_TEST(a_mode_keeps_its_phase_and_undo_brings_it_back),
      HARNESS_TEST(a_sweep_raises_silent_partials_and_the_floor_takes_one_out),
      HARNESS_TEST(a_bar_scales_all_of_a_zones_strings_alike),
      HARNESS_TEST(dots_move_decay_and_damping_and_undo_restores_them),
      RESONATOR_TEST(dots_move_decay_and_damping_and_undo_restores_them),
      HARNESS_TEST(dots_move_a_zones_losses_and_not_the_controls),
      HARNESS_TEST(the_bridge_view_has_the_chosen_strings_losses),
      HARNESS_TEST(the_forecast_follows_the_chosen_zone_until_a_note_is_played),
      HARNESS_TEST(notes_that_are_played_meanwhile_do_not_spoil_a_drag),
      HARNESS_TEST(drags_change_one_zone_and_each_is_one_step_of_undo),
      HARNESS_TEST(zones_that_arrive_during_a_drag_are_left_alone),
      HARNESS_TEST(a_click_on_a_dot_and_a_missing_partial_change_nothing),
      cmocka_unit_test(nothing_is_dragged_until_the_drawing_has_come),
      RESONATOR_TEST(a_resonators_bars_stay_and_say_nothing_of_dragging),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
