// Finding and reading a user's presets, whoever saved them and whatever has become of them.
#include "presets/bundle/bundle.h"
#include "presets/presets.h"
#include "presets/user/scan.h"
#include "tests/support/rig.h"
#include "tests/tools/shell.h"

#include <locale.h>
#include <stdlib.h>

#define PREFIXES                                                                                   \
  "@prefix lv2: <http://lv2plug.in/ns/lv2core#> . @prefix : <urn:catgut:> .\n"                     \
  "@prefix pset: <http://lv2plug.in/ns/ext/presets#> .\n"                                          \
  "@prefix rdf: <" RDF_PREFIX "> . @prefix rdfs: <" RDFS_PREFIX "> .\n"                            \
  "@prefix state: <http://lv2plug.in/ns/ext/state#> .\n"

static UserPresets list;

static size_t scan(CgKind kind)
{
  static const atomic_bool never = false;
  char* path = user_presets_path();
  user_presets_free(&list);
  list = user_presets_scan(path, kind, &never);
  free(path);
  return list.count;
}

static const UserPreset* scan_one(void)
{
  assert_int_equal(scan(CG_KIND_STRING), 1);
  return list.presets;
}

static BundleSound banjo(void)
{
  const Preset* preset = presets;
  while (strcmp(preset->slug, "banjo") != 0) {
    ++preset;
  }
  BundleSound sound = {.settings = preset_settings(preset)};
  sound.zones = preset_zones(preset, &sound.zones_size);
  return sound;
}

TEST(what_catgut_saves_is_read_back_bit_for_bit_in_any_locale)
{
  static CgDrawing drawing;
  Random random = random_seed(1);
  BundleSound sound = banjo();
  sound.drawing = &drawing;
  for (CgCurveKind kind = 0; kind < CG_CURVE_COUNT; ++kind) {
    CgCurve* curve = &drawing.curve[kind];
    curve->count = kind ? CG_MAX_POINTS : 3;
    for (size_t i = 1; i + 1 < curve->count; ++i) {
      curve->points[i] = (float)pow(random_uniform(&random, -2, 2), 15);
    }
  }
  for (CgControl c = 0; c < CG_CONTROL_COUNT; ++c) {
    const double value = random_uniform(&random, cg_controls[c].minimum, cg_controls[c].maximum);
    sound.settings.value[c] = cg_control_clamp(c, (float)value);
  }
  static const char name[] = "\"a\" <b> \\n\n%s é 琴";
  assert_null(bundle_save(".lv2/100% #1 é?.lv2", &(BundleContents){name, &sound, NULL}));
  setlocale(LC_NUMERIC, "comma");
  const UserPreset* preset = scan_one();
  setlocale(LC_NUMERIC, "C");
  assert_string_equal(preset->fault, "");
  assert_string_equal(preset->label, name);
  assert_true(preset->is_catguts);
  for (CgControl c = 0; c < CG_CONTROL_COUNT; ++c) {
    assert_int_equal(preset->sets[c], preset_sets(c) && cg_kind_has_control(CG_KIND_STRING, c));
    assert_true(!preset->sets[c] || preset->settings.value[c] == sound.settings.value[c]);
  }
  for (CgCurveKind kind = 0; kind < CG_CURVE_COUNT; ++kind) {
    assert_memory_equal(&preset->drawing->curve[kind], &drawing.curve[kind],
                        sizeof(uint32_t) + drawing.curve[kind].count * sizeof(float));
  }
  assert_int_equal(preset->zones_size, sound.zones_size);
  assert_memory_equal(preset->zones, sound.zones, sound.zones_size);
  assert_int_equal(scan(CG_KIND_RESONATOR), 0);
}

TEST(what_lilv_saves_is_read_with_or_without_zones)
{
  shell("mkdir real; ln -s real .lv2");
  Rig* rig = rig_open((HostConfig){0});
  rig_set(rig, "decay", 1.25);
  rig_draw(rig, RIG_VELOCITY, (const float[]){0, -0.5F, 2, 0}, 4);
  rig_record(rig, 0.01);
  for (int has_zones = 0; has_zones < 2; ++has_zones) {
    const BundleSound sound = banjo();
    if (has_zones) {
      rig_set_zone_bytes(rig, sound.zones, sound.zones_size);
    }
    assert_ok(host_save_file(rig->host, ".lv2/From a host.lv2", "my state.ttl"));
    const UserPreset* preset = scan_one();
    assert_string_equal(preset->fault, "");
    assert_false(preset->is_catguts);
    assert_near(preset->settings.value[CG_DECAY], 1.25, 0);
    assert_int_equal(preset->drawing->curve[CG_VELOCITY].count, 4);
    assert_near(preset->drawing->curve[CG_VELOCITY].points[1], -0.5, 0);
    assert_int_equal(preset->zones_size, has_zones ? sound.zones_size : 8);
    assert_memory_equal(preset->zones, sound.zones, has_zones ? sound.zones_size : 4);
  }
  rig_close(rig);
}

TEST(the_whole_path_is_searched_once_and_the_factory_is_left_out)
{
  const BundleSound sound = {.settings = cg_default_settings()};
  assert_null(bundle_save(".lv2/a.lv2", &(BundleContents){"harp 10", &sound, &sound}));
  assert_null(bundle_save("more/b.lv2", &(BundleContents){"Harp 9", &sound, NULL}));
  shell("mkdir more/{other,pipe}.lv2; echo 'not turtle' >more/other.lv2/manifest.ttl;"
        "mkfifo more/pipe.lv2/manifest.ttl; touch more/file; ln -s more again");
  setenv("LV2_PATH", "~/more::/nowhere:again:" CATGUT_BUNDLE "/..", 1);
  assert_int_equal(scan(CG_KIND_STRING), 2);
  assert_string_equal(list.presets[0].label, "Harp 9");
  assert_string_equal(list.presets[1].label, "harp 10");
  assert_int_equal(scan(CG_KIND_STEREO_RESONATOR), 1);
}

static void write_preset(const char* text, size_t size)
{
  write_file(".lv2/p.lv2/p.ttl", text, size);
}

static void write_manifest(void)
{
  shell("mkdir -p .lv2/p.lv2");
  write_file(".lv2/p.lv2/manifest.ttl",
             BYTES(PREFIXES "<p.ttl> a pset:Preset ; lv2:appliesTo :string ; rdfs:label \"P\" ;"
                            " rdfs:seeAlso <p.ttl> ."));
}

TEST(a_damaged_preset_is_listed_with_the_cause)
{
  static const char* const cases[][2] = {
      {"", "no values"},
      {"<> lv2:port [ ; .", "p.ttl: line 5 is not valid Turtle"},
      {"<> what:port 1 .", "prefix"},
      {"<> lv2:port [ lv2:symbol \"decay\" ; pset:value \"1,5\" ] .", "decay: its value is not"},
      {"<> state:state [ :format 3 ] .", "newer Catgut"},
      {"<> state:state [ :format \"two\" ] .", "format version"},
      {"<> state:state [ :velocity 1 ] .", "velocity: it must be a vector"},
      {"<> state:state [ :displacement [ rdf:value (0 \"x\" 0) ] ] .", "not a finite number"},
      {"<> state:state [ :velocity [ rdf:value _:a ] ] . _:a rdf:first 0 ; rdf:rest _:a .", "4096"},
      {"<> state:state [ :zones \"Q0daTgEAAgAtZAEA\" ] .", "zones: "},
      {"<> state:state [ :zones \"?\" ] .", "not base64"},
  };
  write_manifest();
  assert_contains(scan_one()->fault, "p.ttl: No such file");
  char text[40000];
  for (size_t i = 0; i < COUNT_OF(cases); ++i) {
    write_preset(text, (size_t)snprintf(text, sizeof text, PREFIXES "%s", cases[i][0]));
    assert_contains(scan_one()->fault, cases[i][1]);
    assert_string_equal(list.presets->label, "P");
  }
  memset(text + sprintf(text, "<a:a> <a:b> "), '(', sizeof text / 2);
  write_preset(text, sizeof text / 2);
  assert_contains(scan_one()->fault, "nested too deeply");
  write_preset(BYTES("\xff\xfe<\0>\0"));
  assert_contains(scan_one()->fault, "not UTF-8");
  shell("truncate -s -20 .lv2/p.lv2/manifest.ttl");
  assert_contains(scan_one()->fault, "manifest.ttl: ");
}

static const char whole[] =
    "\xef\xbb\xbf" PREFIXES
    "<> rdfs:label \"\"\"P\\u00e9\"\"\" ; lv2:port [ lv2:symbol \"decay\" ;\r\n"
    "pset:value 2.5e0 ], [ lv2:symbol \"gone\" ] ; state:state [ :zones \"Q0daTgEAAAA=\" ;\r\n"
    ":velocity [ rdf:value ( 0 \"1.5\"^^<a:float> 0 ) ] ] .";

TEST(a_preset_that_is_cut_short_is_never_taken_for_whole)
{
  write_manifest();
  for (size_t size = 0; size < sizeof whole; ++size) {
    write_preset(whole, size);
    assert_int_equal(scan_one()->fault[0] == '\0', size == sizeof whole - 1);
  }
  assert_string_equal(list.presets->label, "Pé");
  assert_near(list.presets->settings.value[CG_DECAY], 2.5, 0);
  assert_false(list.presets->sets[CG_GAIN]);
}

TEST(any_bytes_give_a_fault_or_a_sound_within_range)
{
  write_manifest();
  Random random = random_seed(2);
  for (int round = 0; round < 300; ++round) {
    char text[sizeof whole];
    memcpy(text, whole, sizeof text);
    for (int i = 0; i <= round % 3; ++i) {
      text[random_below(&random, sizeof text)] =
          round % 2 ? (char)random_next(&random) : whole[random_below(&random, sizeof whole)];
    }
    write_preset(text, sizeof text - 1);
    assert_between(scan_one()->settings.value[CG_DECAY], cg_controls[CG_DECAY].minimum,
                   cg_controls[CG_DECAY].maximum);
  }
}

int main(void)
{
  const struct CMUnitTest tests[] = {
      SHELL_TEST(what_catgut_saves_is_read_back_bit_for_bit_in_any_locale),
      SHELL_TEST(what_lilv_saves_is_read_with_or_without_zones),
      SHELL_TEST(the_whole_path_is_searched_once_and_the_factory_is_left_out),
      SHELL_TEST(a_damaged_preset_is_listed_with_the_cause),
      SHELL_TEST(a_preset_that_is_cut_short_is_never_taken_for_whole),
      SHELL_TEST(any_bytes_give_a_fault_or_a_sound_within_range),
  };
  const int failures = cmocka_run_group_tests(tests, NULL, NULL);
  user_presets_free(&list);
  return failures;
}
