// Strings that glide away from the ends of their range, where a coefficient is 0 or nearly so.
#include "dsp/keys/controllers.h"
#include "tests/kernel/engine.h"
#include "tests/support/check.h"

enum { RATE = 22050 };

static CgInstrument* open_string(void)
{
  CgInstrument* instrument = cg_instrument_new(CG_KIND_STRING, RATE, cg_fastest_kernel());
  assert_non_null(instrument);
  return instrument;
}

// One trip loses so much that the old loss filter rounds to 0 beside the new one.
static void a_low_string_can_be_struck_as_its_decay_leaves_the_shortest(void** state)
{
  (void)state;
  static Take take;
  for (int bridge = CG_BRIDGE_THREE_TAP; bridge <= CG_BRIDGE_RESISTIVE; ++bridge) {
    CgInstrument* instrument = open_string();
    set(instrument, CG_BRIDGE, (float)bridge);
    set(instrument, CG_TUNING, cg_controls[CG_TUNING].minimum);
    set(instrument, CG_DECAY_TRACK, 0.0F);
    set(instrument, CG_DECAY, cg_controls[CG_DECAY].minimum);
    cg_key_down(&instrument->keyboard, 0, 0, 0.8F);
    record(instrument, &take, CG_TICK);
    set(instrument, CG_DECAY, cg_controls[CG_DECAY].maximum);
    cg_key_down(&instrument->keyboard, 0, 0, 0.8F);
    record(instrument, &take, TAKE);
    for (size_t i = 0; i < TAKE; ++i) {
      assert_between(take.left[i], -1.0, 1.0);
    }
    assert_int_equal(instrument->keyboard.allocator.used, 1);
    assert_at_least(measure_peak((Signal){take.left, TAKE, RATE}), 1e-3);
    cg_instrument_free(instrument);
  }
}

// The high string is too short for a mass, so its neighbour's junction must leave it alone.
static void block_size_changes_no_bit_as_a_string_too_short_for_its_mass_bends_down(void** state)
{
  (void)state;
  static Take takes[2];
  const size_t blocks[2] = {CG_TICK, 1};
  for (size_t i = 0; i < 2; ++i) {
    CgInstrument* instrument = open_string();
    set(instrument, CG_BEND_RANGE, 48.0F);
    set(instrument, CG_TOUCH_TYPE, CG_TOUCH_MASS);
    set(instrument, CG_TOUCH, 0.09F);
    cg_key_down(&instrument->keyboard, 0, 110, 0.8F);
    cg_key_down(&instrument->keyboard, 1, 40, 0.8F);
    record(instrument, &takes[i], 1);
    set(instrument, CG_TOUCH, 0.0F);
    record_in_blocks(instrument, &takes[i], CG_TICK - 1, 1);
    cg_set_controller(&instrument->keyboard, 0, CG_CHANNEL_BEND, -1.0F);
    record_in_blocks(instrument, &takes[i], TAKE, blocks[i]);
    cg_instrument_free(instrument);
  }
  const Signal whole = {takes[0].left, TAKE, RATE};
  assert_at_least(measure_peak(whole), 1e-3);
  assert_at_most(measure_difference(whole, (Signal){takes[1].left, TAKE, RATE}, 1.0), 0.0);
}

int main(void)
{
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(a_low_string_can_be_struck_as_its_decay_leaves_the_shortest),
      cmocka_unit_test(block_size_changes_no_bit_as_a_string_too_short_for_its_mass_bends_down),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
