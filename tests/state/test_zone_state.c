// Zones in sessions, presets and patch messages.
#include "tests/state/habits.h"
#include "tests/support/gesture.h"

#include <lv2/patch/patch.h>
#include <lv2/state/state.h>

#include <stdlib.h>
#include <string.h>

enum { KEY = 57 };

#define HARP "urn:catgut:preset:harp"

static int loudest_partial(Rig* rig)
{
  const Signal note = rig_play_periods(rig, KEY);
  int loudest = 1;
  for (int k = 2; k <= 5; ++k) {
    if (measure_level(note, k * key_frequency(KEY)) >
        measure_level(note, loudest * key_frequency(KEY))) {
      loudest = k;
    }
  }
  return loudest;
}

static CgZoneBytes bytes_of_partial(size_t partial)
{
  const CgZone zone = zone_of_partial(KEY, 127, partial);
  return zones_encoded(&zone, 1);
}

static void use_partial(Rig* rig, size_t partial)
{
  const CgZone zone = zone_of_partial(KEY, 127, partial);
  rig_set_zones(rig, &zone, 1);
}

static void assert_saves_no_zones(Rig* rig)
{
  uint8_t header[] = {'C', 'G', 'Z', 'N', 1, 0, 0, 0};
  rig_assert_saves_zones(rig, (CgZoneBytes){header, sizeof header});
}

// Goes through Turtle into a new instance, and closes the old one.
static Rig* reopen(Rig* rig, HostConfig config)
{
  char* turtle = NULL;
  assert_ok(host_save_string(rig->host, &turtle));
  rig_close(rig);
  rig = habits_open(config);
  assert_ok(host_restore_string(rig->host, turtle));
  free(turtle);
  return rig;
}

static void run(Rig* rig)
{
  host_run(rig->host, 64, NULL, NULL, NULL);
}

static void send_set(Rig* rig, const char* type, const void* bytes, size_t size)
{
  assert_ok(
      host_patch_set(rig->host, 0, RIG_ZONES, host_map(rig->host, type), bytes, (uint32_t)size));
}

static void assert_notified(Rig* rig, CgZoneBytes wanted)
{
  const LV2_Atom* value =
      host_field(rig->host, host_notified(rig->host, LV2_PATCH__Set, RIG_ZONES), LV2_PATCH__value);
  assert_true(value && value->size == wanted.size &&
              memcmp(value + 1, wanted.bytes, wanted.size) == 0);
}

static void assert_error_says(Rig* rig, const char* cause)
{
  const LV2_Atom* text =
      host_field(rig->host, host_notified(rig->host, LV2_PATCH__Error, RIG_ZONES),
                 "http://www.w3.org/2000/01/rdf-schema#comment");
  assert_true(text && strstr((const char*)(text + 1), cause));
}

static void each_plugin_reopens_with_its_zones_and_its_sound(void** state)
{
  (void)state;
  const HostConfig configs[] = {{.uri = RIG_STRING},
                                {.uri = RIG_RESONATOR},
                                {.uri = RIG_STEREO_RESONATOR},
                                {.no_worker = true}};
  const CgZoneBytes zones = zones_encoded_like_learned(1, 100);
  for (size_t i = 0; i < COUNT_OF(configs); ++i) {
    Rig* plain = habits_open(configs[i]);
    Rig* before = habits_open(configs[i]);
    Rig* after = habits_open(configs[i]);
    rig_set_zone_bytes(before, zones.bytes, zones.size);
    rig_set_zone_bytes(after, zones.bytes, zones.size);
    after = reopen(after, configs[i]);
    rig_assert_saves_zones(after, zones);

    Rig* const rigs[] = {plain, before, after};
    Signal sounds[COUNT_OF(rigs)];
    for (size_t r = 0; r < COUNT_OF(rigs); ++r) {
      Random random = random_seed(1);
      rig_note_on(rigs[r], KEY, 100);
      sounds[r] = rig_feed(rigs[r], rig_noise(rigs[r], &random, 0.1, 0.1));
    }
    assert_at_least(measure_difference(sounds[0], sounds[1], 1.0), 1e-4);
    assert_at_most(measure_difference(sounds[1], sounds[2], 1.0), 0.0);
    for (size_t r = 0; r < COUNT_OF(rigs); ++r) {
      assert_string_equal(host_log(rigs[r]->host), "");
      rig_close(rigs[r]);
    }
  }
  free(zones.bytes);
}

// Not through Turtle, since lilv takes minutes over so long a text under ASan.
static void the_most_zones_are_saved_and_restored(void** state)
{
  const CgZoneBytes zones = zones_encoded_like_learned(1, CG_MAX_ZONES);
  rig_set_zone_bytes(*state, zones.bytes, zones.size);
  Rig* copy = habits_open((HostConfig){0});
  assert_ok(host_copy_state(copy->host, ((Rig*)*state)->host));
  rig_assert_saves_zones(copy, zones);
  rig_close(copy);
  free(zones.bytes);
}

static void a_factory_preset_clears_them_for_good(void** state)
{
  use_partial(*state, 3);
  *state = reopen(*state, (HostConfig){0});
  assert_int_equal(loudest_partial(*state), 3);
  assert_ok(host_load_preset(((Rig*)*state)->host, HARP));
  *state = reopen(*state, (HostConfig){0});
  assert_saves_no_zones(*state);
  rig_use_pure_tones(*state);
  assert_int_equal(loudest_partial(*state), 1);
}

static void a_preset_with_no_format_has_them_and_one_without_them_clears_them(void** state)
{
  Rig* rig = *state;
  const CgZoneBytes zones = bytes_of_partial(4);
  assert_ok(host_project_put(rig->host, RIG_ZONES, LV2_ATOM__Chunk, zones.bytes, zones.size));
  assert_ok(host_project_open(rig->host));
  assert_int_equal(loudest_partial(rig), 4);
  assert_ok(host_restore_string(rig->host,
                                "<urn:x> a <http://lv2plug.in/ns/ext/presets#Preset> ; "
                                "<http://lv2plug.in/ns/lv2core#appliesTo> <" RIG_STRING
                                "> ; <" LV2_STATE__state "> [ <urn:catgut:format> 2 ] ."));
  assert_saves_no_zones(rig);
  free(zones.bytes);
}

static void those_that_carla_kept_through_an_older_catguts_save_are_ignored(void** state)
{
  Rig* rig = *state;
  use_partial(rig, 3);
  assert_ok(host_restore_with(rig->host, "urn:catgut:format", LV2_ATOM__Int, &(int32_t){1},
                              sizeof(int32_t)));
  assert_saves_no_zones(rig);
}

static void the_last_of_many_loads_before_a_block_is_played(void** state)
{
  for (size_t i = 0; i <= 10; ++i) {
    use_partial(*state, 2 + i % 4);
  }
  assert_int_equal(loudest_partial(*state), 4);
}

static void bad_ones_are_dropped_alone_and_reported_until_replaced(void** state)
{
  Rig* rig = *state;
  const CgZoneBytes zones = bytes_of_partial(2);
  use_partial(rig, 3);
  run(rig);
  static const struct {
    LV2_Atom_Vector_Body header;
    float points[3];
  } blank = {{sizeof(float), 0}, {0, 0.25F, 0}};
  LV2_Atom_Vector_Body* curve = memcpy(rig_samples(rig, 5), &blank, sizeof blank);
  curve->child_type = host_map(rig->host, LV2_ATOM__Float);
  assert_ok(host_project_put(rig->host, RIG_VELOCITY, LV2_ATOM__Vector, curve, sizeof blank));
  assert_ok(host_project_put(rig->host, RIG_ZONES, LV2_ATOM__Chunk, zones.bytes, zones.size - 1));
  assert_ok(host_project_open(rig->host));
  assert_non_null(strstr(host_log(rig->host), "Refused zones: the zones are cut short"));
  run(rig);
  assert_error_says(rig, "cut short");
  uint32_t count = 0;
  assert_non_null(host_notified_floats(rig->host, RIG_VELOCITY, &count));
  assert_int_equal(count, 3);
  assert_int_equal(loudest_partial(rig), 3);

  assert_ok(host_patch_get(rig->host, 0, NULL));
  run(rig);
  assert_error_says(rig, "Part of the saved state was dropped");
  send_set(rig, LV2_ATOM__Chunk, zones.bytes, zones.size);
  run(rig);
  assert_ok(host_patch_get(rig->host, 0, NULL));
  run(rig);
  assert_null(host_notified(rig->host, LV2_PATCH__Error, NULL));
  free(zones.bytes);
}

static void a_value_of_another_type_is_dropped(void** state)
{
  Rig* rig = *state;
  assert_ok(host_project_put(rig->host, RIG_ZONES, LV2_ATOM__String, "CGZN", 5));
  assert_ok(host_project_open(rig->host));
  assert_non_null(strstr(host_log(rig->host), "Refused zones: they must be a chunk"));
}

static void a_message_sets_gets_and_clears_them(void** state)
{
  (void)state;
  Rig* rig = habits_open((HostConfig){.worker_queue_bytes = 4096});
  const CgZoneBytes zones = zones_encoded_like_learned(1, 50);
  send_set(rig, LV2_ATOM__Chunk, zones.bytes, zones.size);
  run(rig);
  run(rig);
  assert_notified(rig, zones);
  assert_non_null(host_notified(rig->host, LV2_STATE__StateChanged, NULL));
  rig_assert_saves_zones(rig, zones);
  assert_ok(host_patch_get(rig->host, 0, RIG_ZONES));
  run(rig);
  assert_notified(rig, zones);
  send_set(rig, LV2_ATOM__Chunk, "", 0);
  run(rig);
  assert_saves_no_zones(rig);
  rig_close(rig);
  free(zones.bytes);
}

static void asking_for_more_than_fits_gets_an_error_and_holds_nothing_up(void** state)
{
  Rig* rig = *state;
  const CgZoneBytes zones = zones_encoded_like_learned(1, 10);
  rig_set_zone_bytes(rig, zones.bytes, zones.size);
  run(rig);
  assert_null(host_notified(rig->host, LV2_STATE__StateChanged, NULL));
  unsigned answers = 0;
  for (uint32_t spare = 0; spare < 128; spare += 8) {
    assert_ok(host_set_notify_capacity(rig->host, (uint32_t)zones.size / 8 * 8 + spare));
    assert_ok(host_patch_get(rig->host, 0, RIG_ZONES));
    run(rig);
    if (host_notified(rig->host, LV2_PATCH__Set, RIG_ZONES)) {
      assert_notified(rig, zones);
      ++answers;
    } else {
      assert_error_says(rig, "do not fit");
    }
  }
  assert_between(answers, 1, 15);
  assert_ok(host_set_notify_capacity(rig->host, (uint32_t)zones.size));
  assert_ok(host_patch_get(rig->host, 0, NULL));
  run(rig);
  assert_non_null(host_notified(rig->host, LV2_PATCH__Set, RIG_VELOCITY));
  assert_null(host_notified(rig->host, LV2_PATCH__Error, NULL));
  free(zones.bytes);
}

static void a_bad_message_changes_nothing(void** state)
{
  Rig* rig = *state;
  use_partial(rig, 3);
  send_set(rig, LV2_ATOM__Chunk, "not zones", 9);
  run(rig);
  run(rig);
  assert_error_says(rig, "not Catgut's zones");
  assert_non_null(strstr(host_log(rig->host), "not Catgut's zones"));
  send_set(rig, LV2_ATOM__Int, &(int32_t){0}, sizeof(int32_t));
  run(rig);
  assert_error_says(rig, "must be a chunk");
  assert_int_equal(loudest_partial(rig), 3);
}

static void a_state_overtakes_a_message_that_the_worker_has_not_reached(void** state)
{
  Rig* rig = *state;
  const CgZoneBytes zones = bytes_of_partial(2);
  send_set(rig, LV2_ATOM__Chunk, zones.bytes, zones.size);
  host_process(rig->host, 64, NULL, NULL, NULL);
  use_partial(rig, 3);
  assert_int_equal(loudest_partial(rig), 3);
  free(zones.bytes);
}

static void messages_that_outrun_the_worker_are_refused_whole(void** state)
{
  Rig* rig = *state;
  CgZoneBytes zones[4];
  for (size_t i = 0; i < COUNT_OF(zones); ++i) {
    zones[i] = zones_encoded_like_learned(i, 50);
    send_set(rig, LV2_ATOM__Chunk, zones[i].bytes, zones[i].size);
    host_process(rig->host, 64, NULL, NULL, NULL);
  }
  assert_error_says(rig, "still busy");
  host_work(rig->host);
  rig_assert_saves_zones(rig, zones[2]);
  for (size_t i = 0; i < COUNT_OF(zones); ++i) {
    free(zones[i].bytes);
  }
}

static void ringing_notes_go_on_unchanged(void** state)
{
  (void)state;
  Signal sounds[2];
  Rig* rigs[2];
  for (size_t r = 0; r < 2; ++r) {
    Rig* rig = rigs[r] = habits_open((HostConfig){0});
    rig_set(rig, "exciter", DRAWN);
    rig_set(rig, "noise", 1);
    rig_set(rig, "spread", 0); // The echoes that give width belong to no note
    rig_note_on(rig, 40, 100);
    rig_record(rig, 0.02);
    CgZone* zones = zones_like_learned(1, 60);
    rig_set_zones(rig, zones, 60);
    rig_note_on(rig, KEY, 100);
    rig_record(rig, 0.02);
    if (r == 1) {
      rig_set_zones(rig, zones, 1);
    }
    const Signal first = rig_record(rig, 0.05);
    if (r == 1) {
      rig_set_zones(rig, NULL, 0);
    }
    rig_bend(rig, 1000); // The strings are designed again, after their zones have been freed.
    sounds[r] = rig_join(rig, first, rig_record(rig, 0.05));
    free(zones);
  }
  assert_at_least(measure_peak(sounds[0]), 0.01);
  assert_at_most(measure_difference(sounds[0], sounds[1], 1.0), 0.0);
  rig_close(rigs[0]);
  rig_close(rigs[1]);
}

static void a_resonators_strings_are_replaced_with_no_click(void** state)
{
  enum { LOW_KEY = 45 };
  (void)state;
  Rig* rig = habits_open((HostConfig){.uri = RIG_RESONATOR});
  rig_set(rig, "mix", 1);
  rig_set(rig, "drone", 0);
  rig_note_on(rig, LOW_KEY, 100);
  Worst click = {.what = "click in dB", .limit = CLICK_LIMIT};
  for (size_t i = 0; i < 4; ++i) {
    float* swell = rig_samples(rig, RIG_RATE / 2);
    const Signal tone = rig_sine(rig, key_frequency(LOW_KEY), 0.1, 0.5);
    for (size_t n = 0; n < tone.count; ++n) {
      swell[n] = tone.samples[n] * (float)pow(sin(MEASURE_PI * (double)n / (double)tone.count), 4);
    }
    rig_feed(rig, (Signal){swell, tone.count, tone.rate});
    const Signal before = rig_record(rig, 0.02 + (double)i / 8 / key_frequency(LOW_KEY));
    const CgZone zone = zone_of_partial(LOW_KEY, 100, 1);
    rig_set_zones(rig, &zone, i % 2 == 0);
    const Signal change = rig_join(rig, before, rig_record(rig, 0.2));
    worst_note(&click, decibels(measure_click(change) / measure_peak(before)), "load %zu", i);
  }
  assert_worst(&click);
  rig_close(rig);
}

int main(void)
{
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(each_plugin_reopens_with_its_zones_and_its_sound),
      habits_test(the_most_zones_are_saved_and_restored),
      habits_test(a_factory_preset_clears_them_for_good),
      habits_test(a_preset_with_no_format_has_them_and_one_without_them_clears_them),
      habits_test(those_that_carla_kept_through_an_older_catguts_save_are_ignored),
      habits_test(the_last_of_many_loads_before_a_block_is_played),
      habits_test(bad_ones_are_dropped_alone_and_reported_until_replaced),
      habits_test(a_value_of_another_type_is_dropped),
      cmocka_unit_test(a_message_sets_gets_and_clears_them),
      habits_test(asking_for_more_than_fits_gets_an_error_and_holds_nothing_up),
      habits_test(a_bad_message_changes_nothing),
      habits_test(a_state_overtakes_a_message_that_the_worker_has_not_reached),
      habits_test(messages_that_outrun_the_worker_are_refused_whole),
      cmocka_unit_test(ringing_notes_go_on_unchanged),
      cmocka_unit_test(a_resonators_strings_are_replaced_with_no_click),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
