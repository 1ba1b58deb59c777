// The presets as a host finds them in the installed bundle, whose path is the one argument.
#include "presets/presets.h"
#include "tests/support/random.h"
#include "tests/support/rig.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { BLOCK = 480 };

static const char* const plugin_uris[CG_KIND_COUNT] = {RIG_STRING, RIG_RESONATOR,
                                                       RIG_STEREO_RESONATOR};
static const char* const curve_uris[CG_CURVE_COUNT] = {RIG_DISPLACEMENT, RIG_VELOCITY};
static const char* bundle;

static Rig* open_installed(CgKind kind)
{
  return rig_open((HostConfig){.bundle = bundle, .uri = plugin_uris[kind]});
}

static void load(Rig* rig, const Preset* preset)
{
  char uri[128];
  snprintf(uri, sizeof uri, PRESET_PREFIX "%s", preset->slug);
  assert_ok(host_load_preset(rig->host, uri));
}

// Loads each preset in turn over the last, as a player would, with all else as `prepare` left it.
static void for_each_preset(void (*prepare)(Rig*), void (*check)(Rig*, const Preset*))
{
  for (CgKind kind = 0; kind < CG_KIND_COUNT; ++kind) {
    Rig* rig = open_installed(kind);
    for (size_t i = 0; i < preset_count; ++i) {
      if (preset_applies_to(&presets[i], kind)) {
        prepare(rig);
        load(rig, &presets[i]);
        check(rig, &presets[i]);
      }
    }
    rig_close(rig);
  }
}

static void each_plugin_lists_its_own_presets_once(void** state)
{
  (void)state;
  assert_true(preset_count >= 20);
  for (CgKind kind = 0; kind < CG_KIND_COUNT; ++kind) {
    Rig* rig = open_installed(kind);
    size_t count = 0;
    const HostPreset* listed = host_presets(rig->host, &count);
    for (size_t i = 0; i < preset_count; ++i) {
      size_t matches = 0;
      for (size_t j = 0; j < count; ++j) {
        matches += strcmp(listed[j].label, presets[i].label) == 0;
      }
      assert_int_equal(matches, preset_applies_to(&presets[i], kind));
      assert_true(i == 0 || presets[i].bank >= presets[i - 1].bank);
    }
    rig_close(rig);
  }
}

static void turn_everything_up(Rig* rig)
{
  for (size_t i = 0; i < host_control_count(rig->host); ++i) {
    HostControl* control = host_control_at(rig->host, i);
    control->value = control->maximum;
  }
}

static void check_controls(Rig* rig, const Preset* preset)
{
  const CgSettings settings = preset_settings(preset);
  for (CgControl control = 0; control < CG_CONTROL_COUNT; ++control) {
    if (!cg_kind_has_control(preset->kind, control)) {
      continue;
    }
    const CgControlInfo* info = &cg_controls[control];
    const float wanted = preset_sets(control) ? settings.value[control] : info->maximum;
    const float found = host_control(rig->host, info->symbol)->value;
    if (found != wanted || cg_control_clamp(control, found) != found) {
      fail_msg("%s: %s is %g; wanted %g, in range", preset->slug, info->symbol, found, wanted);
    }
  }
  assert_true(host_control(rig->host, "tuning")->value == cg_controls[CG_TUNING].maximum);
}

static void a_preset_sets_the_tables_values_and_leaves_the_set_up_alone(void** state)
{
  (void)state;
  for_each_preset(turn_everything_up, check_controls);
}

static void check_drawing(Rig* rig, const Preset* preset)
{
  CgDrawing drawing;
  preset_drawing(preset, &drawing);
  const bool plays_drawing = host_control(rig->host, "exciter")->value == DRAWN && !preset->zones;
  assert_int_equal(preset_is_drawn(preset), plays_drawing);
  for (size_t kind = 0; kind < CG_CURVE_COUNT; ++kind) {
    assert_ok(host_patch_get(rig->host, 0, curve_uris[kind]));
    host_run(rig->host, BLOCK, NULL, NULL, NULL);
    uint32_t count = 0;
    const float* points = host_notified_floats(rig->host, curve_uris[kind], &count);
    assert_non_null(points);
    assert_int_equal(count, drawing.curve[kind].count);
    assert_memory_equal(points, drawing.curve[kind].points, count * sizeof *points);
  }
}

static void a_preset_brings_the_tables_drawing(void** state)
{
  (void)state;
  for_each_preset(rig_reset, check_drawing);
}

static void check_zones(Rig* rig, const Preset* preset)
{
  CgZoneBytes wanted = {0};
  const uint8_t* bytes = preset_zones(preset, &wanted.size);
  assert_int_equal(bytes != NULL, preset->zones != NULL);
  if (bytes) {
    wanted.bytes = memcpy(test_malloc(wanted.size), bytes, wanted.size);
    rig_assert_saves_zones(rig, wanted);
    test_free(wanted.bytes);
  } else {
    assert_null(cg_zones_encode(NULL, 0, &wanted));
    rig_assert_saves_zones(rig, wanted);
    free(wanted.bytes);
  }
}

static void give_other_zones(Rig* rig)
{
  CgZone zone;
  cg_zone_init(&zone, 60, 100);
  rig_set_zones(rig, &zone, 1);
}

static void a_preset_brings_its_zones_or_clears_them(void** state)
{
  (void)state;
  for_each_preset(give_other_zones, check_zones);
}

// The resonator's keys pluck nothing, so it hears noise that peaks at -12 dBFS. The share of that
// which Mix lets through does not count as being heard.
static void check_chord(Rig* rig, const Preset* preset)
{
  static const int chord[] = {40, 47, 52, 56, 59, 64};
  for (size_t i = 0; i < COUNT_OF(chord); ++i) {
    rig_note_on(rig, chord[i], 127);
  }
  Random random = random_seed(1);
  const Signal noise = rig_noise(rig, &random, 0.25, 1.5);
  const HostControl* mix = host_control(rig->host, "mix");
  const double dry = mix ? 1.0 - mix->value : 0.0;
  const Signal left = rig_feed(rig, noise);
  const Signal sides[] = {left, rig->right};
  for (size_t side = 0; side < COUNT_OF(sides); ++side) {
    const double whole = decibels(measure_peak(sides[side]));
    const double strings = decibels(measure_difference(sides[side], noise, dry));
    if (!(strings > -30.0 && whole < 0.0)) {
      fail_msg("%s peaks at %.1f dBFS, and its strings at %.1f", preset->slug, whole, strings);
    }
  }
  rig_forget(rig);
}

static void a_loud_chord_is_heard_and_does_not_clip(void** state)
{
  (void)state;
  for_each_preset(rig_reset, check_chord);
}

int main(int argc, char** argv)
{
  if (argc != 2) {
    fputs("Usage: test_presets BUNDLE\n", stderr);
    return 2;
  }
  bundle = argv[1];
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(each_plugin_lists_its_own_presets_once),
      cmocka_unit_test(a_preset_sets_the_tables_values_and_leaves_the_set_up_alone),
      cmocka_unit_test(a_preset_brings_the_tables_drawing),
      cmocka_unit_test(a_preset_brings_its_zones_or_clears_them),
      cmocka_unit_test(a_loud_chord_is_heard_and_does_not_clip),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
