// The production voice against the paper's FDTD scheme, sample by sample.
#include "tests/support/check.h"
#include "tests/support/random.h"
#include "tests/support/zones.h"
#include "tests/voice/ideal.h"
#include "tests/voice/oracle.h"

#include <stdlib.h>

enum { FRAMES = 10000, CASES = 12, POINTS = 65 };

static void draw_at_random(CgInstrument* instrument, Random* random)
{
  CgDrawing drawing;
  for (size_t kind = 0; kind < CG_CURVE_COUNT; ++kind) {
    float points[POINTS] = {0};
    for (size_t i = 1; i < POINTS; ++i) {
      points[i] = (float)random_uniform(random, -1.0, 1.0) * (kind == CG_VELOCITY ? 50.0F : 1.0F);
    }
    assert_null(cg_curve_set(&drawing.curve[kind], points, POINTS));
  }
  cg_instrument_set_drawing(instrument, &drawing);
}

static void compare(CgBridgeType bridge)
{
  Worst worst = {.what = "difference from the FDTD over the peak", .limit = 1e-4};
  const CgKernel* kernels[CG_MAX_KERNELS];
  const size_t count = cg_list_kernels(kernels);
  for (size_t k = 0; k < count; ++k) {
    CgInstrument* instrument = cg_instrument_new(CG_KIND_STRING, 48000.0, kernels[k]);
    Random random = random_seed(bridge);
    for (int i = 0; i < CASES; ++i) {
      const size_t length = 60 + random_below(&random, ORACLE_MAX_LENGTH - 60);
      CgSettings settings = ideal_settings();
      settings.value[CG_BRIDGE] = (float)bridge;
      settings.value[CG_EXCITER] = (float)(i % 3);
      settings.value[CG_POSITION] = (float)random_uniform(&random, 0.02, 0.98);
      settings.value[CG_BRIGHTNESS] = (float)random_uniform(&random, 0.0, 0.9);
      settings.value[CG_DECAY] = (float)random_uniform(&random, 1.0, 10.0);
      cg_instrument_reset(instrument);
      cg_instrument_set_controls(instrument, &settings);
      draw_at_random(instrument, &random);

      Oracle oracle = {0};
      const CgVoice* voice = play_whole_string(instrument, length);
      CgMode modes[ORACLE_MAX_MODES];
      oracle_start(&oracle, voice, length, modes, exciter_modes(instrument, modes));
      worst_note(&worst, oracle_compare(&oracle, instrument, FRAMES), "%s, M = %zu, exciter %d",
                 kernels[k]->name, length, i % 3);
    }
    cg_instrument_free(instrument);
  }
  assert_worst(&worst);
}

static void three_tap_voice_follows_the_fdtd(void** state)
{
  (void)state;
  compare(CG_BRIDGE_THREE_TAP);
}

static void karplus_strong_voice_follows_the_fdtd(void** state)
{
  (void)state;
  compare(CG_BRIDGE_KARPLUS_STRONG);
}

static void resistive_voice_follows_the_fdtd(void** state)
{
  (void)state;
  compare(CG_BRIDGE_RESISTIVE);
}

static void a_zones_string_follows_the_fdtd(void** state)
{
  (void)state;
  Worst worst = {.what = "difference from the FDTD over the peak", .limit = 1e-4};
  CgInstrument* instrument = cg_instrument_new(CG_KIND_STRING, 48000.0, cg_fastest_kernel());
  Random random = random_seed(7);
  for (int i = 0; i < CASES; ++i) {
    CgZone zone;
    cg_zone_init(&zone, 60, 127);
    CgZoneString* string = &zone.strings[0];
    string->mode_count = 1 + random_below(&random, CG_ZONE_MODES);
    for (size_t k = 0; k < string->mode_count; ++k) {
      string->modes[k] = (CgMode){(float)random_uniform(&random, -1.0, 1.0) / (float)(k + 1),
                                  (float)random_uniform(&random, -1.0, 1.0) / (float)(k + 1)};
    }
    const CgZoneBytes encoded = zones_encoded(&zone, 1);
    CgZoneReader reader; // The state is stored to 12 bits, so the oracle gets it as stored
    assert_null(cg_zones_open(&reader, encoded.bytes, encoded.size));
    assert_null(cg_zones_read(&reader, &zone));
    const char* fault = NULL;
    CgZoneSet* set = cg_zone_set_new(encoded.bytes, encoded.size, &fault);

    CgSettings settings = ideal_settings();
    settings.value[CG_BRIDGE] = (float)(i % 3);
    settings.value[CG_EXCITER] = CG_EXCITER_DRAWN;
    cg_instrument_reset(instrument);
    cg_instrument_set_controls(instrument, &settings);
    cg_instrument_set_zones(instrument, set);
    const size_t length = 60 + random_below(&random, ORACLE_MAX_LENGTH - 60);
    Oracle oracle = {0};
    oracle_start(&oracle, play_whole_string(instrument, length), length, string->modes,
                 string->mode_count);
    worst_note(&worst, oracle_compare(&oracle, instrument, FRAMES), "M = %zu, bridge %d", length,
               i % 3);
    cg_instrument_set_zones(instrument, NULL);
    free(set);
    free(encoded.bytes);
  }
  cg_instrument_free(instrument);
  assert_worst(&worst);
}

static void compare_junction(CgTouchType type)
{
  Worst worst = {.what = "difference from the FDTD over the peak", .limit = 1e-4};
  CgInstrument* instrument = cg_instrument_new(CG_KIND_STRING, 48000.0, cg_fastest_kernel());
  Random random = random_seed(type);
  for (int i = 0; i < CASES; ++i) {
    const size_t length = 120 + random_below(&random, ORACLE_MAX_LENGTH - 120);
    const size_t node = 10 + random_below(&random, (uint32_t)length / 2);
    const double overhang = i % 2 ? 0.5 : 0.0; // Half of the three-tap bridge's delay
    const float touch = (float)random_uniform(&random, 0.1, 1.0);
    CgSettings settings = ideal_settings();
    settings.value[CG_BRIDGE] = i % 2 ? CG_BRIDGE_THREE_TAP : CG_BRIDGE_RESISTIVE;
    settings.value[CG_EXCITER] = CG_EXCITER_STRIKE;
    settings.value[CG_POSITION] = 0.2F;
    settings.value[CG_TOUCH] = touch;
    settings.value[CG_TOUCH_TYPE] = (float)type;
    settings.value[CG_TOUCH_POSITION] = (float)(1.0 - (double)node / ((double)length + overhang));
    cg_instrument_reset(instrument);
    cg_instrument_set_controls(instrument, &settings);

    const double k = type == CG_TOUCH_FINGER ? -0.95 * touch * touch : -0.8 * touch;
    Oracle oracle = {0};
    oracle_start_with_junction(&oracle, play_whole_string(instrument, length), length,
                               (CgModelJunction){node, k, type == CG_TOUCH_FINGER ? k : -k});
    worst_note(&worst, oracle_compare(&oracle, instrument, FRAMES), "M = %zu, node %zu", length,
               node);
  }
  cg_instrument_free(instrument);
  assert_worst(&worst);
}

static void a_finger_follows_the_fdtds_junction(void** state)
{
  (void)state;
  compare_junction(CG_TOUCH_FINGER);
}

static void a_splice_follows_the_fdtds_junction(void** state)
{
  (void)state;
  compare_junction(CG_TOUCH_SPLICE);
}

int main(void)
{
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(three_tap_voice_follows_the_fdtd),
      cmocka_unit_test(karplus_strong_voice_follows_the_fdtd),
      cmocka_unit_test(resistive_voice_follows_the_fdtd),
      cmocka_unit_test(a_zones_string_follows_the_fdtd),
      cmocka_unit_test(a_finger_follows_the_fdtds_junction),
      cmocka_unit_test(a_splice_follows_the_fdtds_junction),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
