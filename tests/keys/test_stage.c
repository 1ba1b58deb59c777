// Kinds of fault that spoil a concert: stuck and lost notes, pops, endless tails, and surprises
// after a preset, a reload or a restart.
#include "dsp/scope.h"
#include "tests/support/gesture.h"

#include <lv2/patch/patch.h>

#include <float.h>
#include <stdlib.h>
#include <string.h>

enum { KEY = 69 };

static void a_note_on_frame_0_of_the_first_run_sounds_and_ends(void** state)
{
  (void)state;
  static const uint32_t first_blocks[] = {0, 1, 64, HOST_MAX_BLOCK};
  for (size_t i = 0; i < 2 * COUNT_OF(first_blocks); ++i) {
    Rig* rig = rig_open_ideal(RIG_RATE);
    rig_set(rig, "voices", i % 2 ? 1 : 32);
    rig_set(rig, "mpe", i % 4 > 1);
    rig_note_on(rig, KEY, 100);
    host_run(rig->host, first_blocks[i / 2], NULL, NULL, NULL);
    assert_at_most(key_error(rig_settle(rig), KEY), 0.2);
    rig_note_off(rig, KEY);
    assert_at_most(measure_peak(rig_settle(rig)), 0.0);
    rig_close(rig);
  }
}

static void pedal_up_and_a_chord_on_one_frame_both_count(void** state)
{
  Rig* rig = *state;
  for (int i = 0; i < 2 * (RIG_CHORD_SIZE + 1); ++i) {
    const int pedal = i % 2 ? LV2_MIDI_CTL_SOSTENUTO : LV2_MIDI_CTL_SUSTAIN;
    rig_note_on(rig, KEY, 100);
    rig_note_on(rig, rig_chord[1], 100); // The new chord shares a key with the old.
    rig_cc(rig, pedal, 127);
    rig_cc(rig, LV2_MIDI_CTL_ALL_NOTES_OFF, 0);
    assert_true(key_sounds(rig_settle(rig), KEY));
    rig->delay = 77;
    for (int place = 0; place <= RIG_CHORD_SIZE; ++place) {
      if (place == i / 2) {
        rig_cc(rig, pedal, 0);
      }
      if (place < RIG_CHORD_SIZE) {
        rig_note_on(rig, rig_chord[place], 100);
      }
    }
    const Signal chord = rig_settle(rig);
    assert_false(key_sounds(chord, KEY));
    for (size_t n = 0; n < RIG_CHORD_SIZE; ++n) {
      assert_at_least(measure_level(chord, key_frequency(rig_chord[n])),
                      0.05 * measure_peak(chord));
    }
    rig_chord_off(rig);
    assert_at_most(measure_peak(rig_settle(rig)), 0.0);
  }
}

/// Plays low notes under the pedal, each on a string of its own.
static Signal play_pedalled_run(Rig* rig, int notes, unsigned gap)
{
  rig_reset(rig);
  for (int i = 0; i < notes; ++i) {
    rig->delay = (uint64_t)i * gap;
    rig->channel = (uint8_t)(i / 24);
    rig_cc(rig, LV2_MIDI_CTL_SUSTAIN, 127);
    rig_note_on(rig, 28 + i % 24, 100);
    rig_note_off(rig, 28 + i % 24);
  }
  return rig_record(rig, 0.1 + notes * (gap / rig->rate));
}

// With room for every note the attacks are the same, so the difference is what stealing took away.
static void three_times_the_voice_limit_under_the_pedal_does_not_pop(void** state)
{
  static const unsigned gaps[] = {1, 13, 101, 997};
  Rig* rig = *state;
  Worst worst = {.what = "pop of stealing under the pedal, dB", .limit = CLICK_LIMIT};
  rig_set(rig, "gain", -36);
  for (int voices = 2; voices <= 32; voices *= 4) {
    for (size_t i = 0; i < COUNT_OF(gaps); ++i) {
      rig_set(rig, "voices", 128);
      const Signal all = play_pedalled_run(rig, 3 * voices, gaps[i]);
      rig_set(rig, "voices", voices);
      const Signal stolen = rig_subtract(rig, all, play_pedalled_run(rig, 3 * voices, gaps[i]));
      worst_note(&worst, click_level(stolen), "%d voices, %u frames apart", voices, gaps[i]);
    }
  }
  assert_worst(&worst);
}

static void lowering_voices_thins_a_chord_without_a_pop(void** state)
{
  Rig* rig = *state;
  Worst worst = {.what = "pop of lowering voices, dB", .limit = CLICK_LIMIT};
  rig_set(rig, "gain", -36);
  for (int voices = 1; voices <= 64; voices *= 2) {
    rig_set(rig, "voices", 128);
    const Signal full = play_pedalled_run(rig, 128, 7U + (unsigned)voices);
    rig_set(rig, "voices", voices);
    const Signal before = signal_slice(full, (double)full.count / rig->rate - 0.05, INFINITY);
    const Signal after = rig_record(rig, 0.3);
    worst_note(&worst, click_level(rig_join(rig, before, after)), "to %d", voices);
    if (voices == 1) {
      assert_at_most(vibrato_depth(signal_slice(after, 0.1, 0.3)), 1.0); // One tone is left.
    }
  }
  assert_worst(&worst);
}

static size_t count_subnormals(Signal signal)
{
  size_t count = 0;
  for (size_t n = 0; n < signal.count; ++n) {
    count += fpclassify(signal.samples[n]) == FP_SUBNORMAL;
  }
  return count;
}

/// Whether the plugin would show an editor a sounding string.
static bool reports_a_string(Rig* rig)
{
  const LV2_Atom_Object_Body watch = {0, host_map(rig->host, "urn:catgut:Watch")};
  assert_ok(host_send(rig->host, 0, host_map(rig->host, LV2_ATOM__Object), &watch, sizeof watch));
  host_run(rig->host, HOST_MAX_BLOCK, NULL, NULL, NULL);
  const LV2_Atom_Object* message = host_notified(rig->host, "urn:catgut:Scope", NULL);
  if (!message) {
    return false;
  }
  CgScope scope;
  memcpy(&scope, host_field(rig->host, message, LV2_PATCH__value) + 1, sizeof scope);
  return scope.key >= 0;
}

static void every_presets_tail_has_no_subnormals_and_falls_idle(void** state)
{
  Rig* rig = *state;
  const volatile float smallest = FLT_MIN;
  assert_true(smallest / 2.0F > 0.0F); // This host does not flush to zero.
  Worst tail = {.what = "time to silence with a T60 of 0.3 s, s", .limit = 4.0};
  size_t count = 0;
  const HostPreset* presets = host_presets(rig->host, &count);
  for (size_t i = 0; i < count; ++i) {
    assert_ok(host_load_preset(rig->host, presets[i].uri));
    rig_set_zones(rig, NULL, 0); // They would multiply the T60.
    rig_set(rig, "decay", 0.3);
    rig_set(rig, "decay_track", 0);
    rig_cc(rig, LV2_MIDI_CTL_SUSTAIN, 127);
    rig_cc(rig, LV2_MIDI_CTL_MSB_MODWHEEL, 127 * (int)(i % 2));
    rig_chord_on(rig, 127);
    assert_true(reports_a_string(rig));
    rig_chord_off(rig);
    int tenths = 0;
    for (double peak = 1.0; peak > 0.0 && tenths < 50; ++tenths) {
      const Signal left = rig_record(rig, 0.1);
      assert_int_equal(count_subnormals(left) + count_subnormals(rig->right), 0);
      peak = measure_peak(left) + measure_peak(rig->right);
      rig_forget(rig);
    }
    const bool idle = !reports_a_string(rig);
    worst_note(&tail, idle ? tenths / 10.0 : INFINITY, "%s", presets[i].label);
  }
  assert_worst(&tail);
}

static void loading_any_preset_under_a_chord_does_not_click(void** state)
{
  Rig* rig = *state;
  Worst worst = {.what = "click of loading a preset, dB", .limit = CLICK_LIMIT};
  size_t count = 0;
  const HostPreset* presets = host_presets(rig->host, &count);
  for (size_t i = 0; i < 3 * count; ++i) {
    const HostPreset* from = &presets[i % count];
    const HostPreset* to = &presets[(i + 1 + 3 * (i / count)) % count];
    assert_ok(host_load_preset(rig->host, from->uri));
    const float touch = host_control(rig->host, "touch")->value;
    rig_set(rig, "touch", 0); // A string let go with a junction on it has corners of its own.
    rig_set(rig, "dynamics", 0);
    rig_set_zones(rig, NULL, 0); // They would be played in place of the pure tones.
    rig_use_pure_tones(rig);
    rig_reset(rig);
    rig_chord_on(rig, 80);
    rig_record(rig, 0.02);
    rig_set(rig, "touch", touch);
    const Signal before = signal_slice(rig_record(rig, 0.13), 0.1, 0.13);
    assert_ok(host_load_preset(rig->host, to->uri));
    worst_note(&worst, click_level(rig_join(rig, before, rig_record(rig, 0.2))), "%s to %s",
               from->label, to->label);
    rig_forget(rig);
  }
  assert_worst(&worst);
}

static void notes_played_across_preset_changes_stay_bounded_and_end(void** state)
{
  Rig* rig = *state;
  size_t count = 0;
  const HostPreset* presets = host_presets(rig->host, &count);
  Random random = random_seed(11);
  for (int i = 0; i < 60; ++i) {
    assert_ok(host_load_preset(rig->host, presets[random_below(&random, (uint32_t)count)].uri));
    rig_note_on(rig, 36 + i, 100);
    rig_note_off(rig, 30 + i);
    assert_between(measure_peak(rig_record(rig, random_uniform(&random, 0.02, 0.05))), 1e-4, 2.0);
  }
  for (int key = 90; key < 96; ++key) {
    rig_note_off(rig, key);
  }
  rig_set(rig, "release", 0.05);
  assert_at_most(measure_peak(signal_slice(rig_record(rig, 3.0), 2.9, 3.0)), 0.0);
}

static void a_reload_with_no_editor_brings_back_the_drawing(void** state)
{
  static const float points[] = {0.0F, 0.1234567F, -1e-7F, 0.9999999F, -0.3333333F, 0.0F};
  static const char* const properties[] = {RIG_DISPLACEMENT, RIG_VELOCITY};
  Rig* saved = *state;
  for (size_t i = 0; i < COUNT_OF(properties); ++i) {
    rig_draw(saved, properties[i], points, COUNT_OF(points));
    rig_record(saved, 0.01);
    char* turtle = NULL;
    assert_ok(host_save_string(saved->host, &turtle));
    Rig* reloaded = rig_open((HostConfig){0});
    assert_ok(host_restore_string(reloaded->host, turtle));
    free(turtle);
    const Signal wanted = rig_play(saved, KEY, 100, 0.1);
    assert_at_most(measure_difference(rig_play(reloaded, KEY, 100, 0.1), wanted, 1.0), 1e-5);
    assert_ok(host_patch_get(reloaded->host, 0, properties[i]));
    host_run(reloaded->host, 1, NULL, NULL, NULL);
    uint32_t count = 0;
    const float* drawn = host_notified_floats(reloaded->host, properties[i], &count);
    assert_int_equal(count, COUNT_OF(points));
    assert_memory_equal(drawn, points, sizeof points);
    rig_close(reloaded);
  }
}

static Signal play_and_release(Rig* rig)
{
  rig_note_on(rig, KEY, 100);
  rig->delay = 2000;
  rig_note_off(rig, KEY);
  return rig_record(rig, 0.1);
}

static void reactivating_any_preset_leaves_nothing_ringing_or_held(void** state)
{
  static const int controllers[] = {1, 11, 64, 66, 67, CC_BRIGHTNESS};
  Rig* rig = *state;
  Worst worst = {.what = "difference after reactivating", .limit = 0.0};
  size_t count = 0;
  const HostPreset* presets = host_presets(rig->host, &count);
  for (size_t i = 0; i < count; ++i) {
    assert_ok(host_load_preset(rig->host, presets[i].uri));
    rig_set(rig, "voices", i % 2 ? 1 : 32);
    rig_reset(rig);
    const Signal fresh = play_and_release(rig);
    rig_chord_on(rig, 127);
    rig_pressure(rig, 100);
    for (size_t n = 0; n < COUNT_OF(controllers); ++n) {
      rig_cc(rig, controllers[n], 100);
    }
    rig_record(rig, 0.05);
    rig_reset(rig);
    worst_note(&worst, measure_difference(play_and_release(rig), fresh, 1.0), "%s",
               presets[i].label);
  }
  assert_worst(&worst);
}

int main(void)
{
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(a_note_on_frame_0_of_the_first_run_sounds_and_ends),
      pure_test(pedal_up_and_a_chord_on_one_frame_both_count),
      pure_test(three_times_the_voice_limit_under_the_pedal_does_not_pop),
      pure_test(lowering_voices_thins_a_chord_without_a_pop),
      rig_test(every_presets_tail_has_no_subnormals_and_falls_idle),
      rig_test(loading_any_preset_under_a_chord_does_not_click),
      rig_test(notes_played_across_preset_changes_stay_bounded_and_end),
      pure_test(a_reload_with_no_editor_brings_back_the_drawing),
      rig_test(reactivating_any_preset_leaves_nothing_ringing_or_held),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
