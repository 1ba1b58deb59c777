// The engine leaves out work that cannot be heard, and spreads out the rest.
#include "tests/kernel/engine.h"
#include "tests/support/check.h"
#include "tests/support/random.h"
#include "tests/support/zones.h"

#include <stdlib.h>

enum { RATE = 48000, TREBLE = 96 };

static CgInstrument* open_with(const CgKernel* kernel)
{
  CgInstrument* instrument = cg_instrument_new(CG_KIND_STRING, RATE, kernel);
  assert_non_null(instrument);
  set(instrument, CG_VOICES, CG_MAX_VOICES);
  set(instrument, CG_BODY, 0.0F);
  return instrument;
}

static void wait_for(CgInstrument* instrument, size_t frames)
{
  static Take unheard;
  for (size_t done = 0; done < frames; done += TAKE) {
    record(instrument, &unheard, cg_fewer(frames - done, TAKE));
  }
}

static void hold_keys(CgInstrument* instrument, unsigned count)
{
  for (unsigned i = 0; i < count; ++i) {
    cg_key_down(&instrument->keyboard, i / 64, 40 + i % 64, 0.5F);
  }
}

#ifdef __x86_64__
static void a_narrower_kernel_gives_a_note_the_same_bits(void** state)
{
  (void)state;
  static Take takes[2];
  CgKernel alone = *cg_fastest_kernel();
  if (!alone.narrower) {
    skip();
  }
  alone.narrower = NULL;
  for (int exciter = CG_EXCITER_PLUCK; exciter <= CG_EXCITER_BOW; ++exciter) {
    Signal heard[2];
    for (size_t i = 0; i < 2; ++i) {
      CgInstrument* instrument = open_with(i ? &alone : cg_fastest_kernel());
      set(instrument, CG_EXCITER, (float)exciter);
      set(instrument, CG_TENSION, 0.5F);
      hold_keys(instrument, 1);
      heard[i] = record(instrument, &takes[i], TAKE);
      assert_true(i ? instrument->workspace.kernel == &alone
                    : instrument->workspace.kernel->width == 4);
      cg_instrument_free(instrument);
    }
    assert_at_least(measure_peak(heard[0]), 1e-3);
    assert_at_most(measure_difference(heard[0], heard[1], 1.0), 0.0);
  }
}
#endif

static size_t count_quieter_than(CgInstrument* instrument, float gain)
{
  size_t count = 0;
  CG_EACH_NOTE(note, &instrument->keyboard.allocator) {
    const CgString string = cg_voice_string(&note->voice, 0);
    count += note->state == CG_NOTE_PLAYING && string.batch->target[CG_LEFT][string.lane] < gain;
  }
  return count;
}

static void the_usual_voices_follow_a_control_at_once(void** state)
{
  (void)state;
  CgInstrument* instrument = open_with(cg_fastest_kernel());
  hold_keys(instrument, (unsigned)cg_controls[CG_VOICES].initial);
  wait_for(instrument, 5);
  set(instrument, CG_GAIN, -60.0F);
  wait_for(instrument, 1);
  assert_int_equal(count_quieter_than(instrument, 0.01F), (size_t)cg_controls[CG_VOICES].initial);
  cg_instrument_free(instrument);
}

// Tension keeps every note waiting, so none may be passed over.
static void more_voices_take_turns_and_all_follow_within_five_ticks(void** state)
{
  (void)state;
  CgInstrument* instrument = open_with(cg_fastest_kernel());
  set(instrument, CG_TENSION, 1.0F);
  hold_keys(instrument, CG_MAX_VOICES);
  wait_for(instrument, CG_TICK + 5);
  set(instrument, CG_GAIN, -60.0F);
  wait_for(instrument, 1);
  assert_between(count_quieter_than(instrument, 0.01F), 1, CG_TURN);
  wait_for(instrument, (size_t)5 * CG_TICK);
  assert_int_equal(count_quieter_than(instrument, 0.01F), CG_MAX_VOICES);
  cg_instrument_free(instrument);
}

static void block_size_changes_no_bit_of_those_turns(void** state)
{
  (void)state;
  static Take takes[2];
  const size_t blocks[2] = {TAKE / 2, 8};
  for (size_t i = 0; i < 2; ++i) {
    CgInstrument* instrument = open_with(cg_fastest_kernel());
    set(instrument, CG_TENSION, 1.0F);
    hold_keys(instrument, CG_MAX_VOICES);
    wait_for(instrument, 3);
    for (size_t at = 0; at < TAKE; at += blocks[i]) {
      set(instrument, CG_DAMPING, at < TAKE / 2 ? 0.1F : 0.5F);
      cg_instrument_render(instrument, NULL, takes[i].left + at, takes[i].right + at, blocks[i]);
    }
    cg_instrument_free(instrument);
  }
  assert_memory_equal(&takes[0], &takes[1], sizeof *takes);
}

static CgZoneSet* fast_and_slow_strings(void)
{
  CgZone zone = zone_of_partial(60, 100, 1);
  zone.strings[1] = zone_of_partial(60, 100, 2).strings[0];
  zone.strings[0].traits.decay = 0.03F;
  zone.string_count = 2;
  const CgZoneBytes encoded = zones_encoded(&zone, 1);
  const char* fault = NULL;
  CgZoneSet* set = cg_zone_set_new(encoded.bytes, encoded.size, &fault);
  assert_null(fault);
  free(encoded.bytes);
  return set;
}

static void a_dead_string_rests_while_its_note_rings_and_wakes_when_struck(void** state)
{
  (void)state;
  static Take take;
  CgInstrument* instrument = open_with(cg_fastest_kernel());
  CgZoneSet* zones = fast_and_slow_strings();
  set(instrument, CG_EXCITER, CG_EXCITER_DRAWN);
  cg_instrument_set_zones(instrument, zones);
  const CgStringBatch* batches = instrument->groups[0].batches;
  double struck[2];
  for (size_t i = 0; i < 2; ++i) {
    cg_key_down(&instrument->keyboard, 0, 60, 0.8F);
    struck[i] =
        measure_level(signal_slice(record(instrument, &take, TAKE), 0.0, 0.04), key_frequency(60));
    assert_true(cg_batch_is_moving(&batches[0]));
    wait_for(instrument, RATE / 2);
    assert_false(cg_batch_is_moving(&batches[0]));
    assert_at_least(measure_level(record(instrument, &take, TAKE), key_frequency(72)), 1e-3);
  }
  assert_int_equal(instrument->keyboard.allocator.used, 1);
  assert_near(decibels(struck[1] / struck[0]), 0.0, 0.5);
  cg_instrument_free(instrument);
  free(zones);
}

// Returns how many groups have both treble and bass in them.
static size_t check_slots(CgVoiceAllocator* allocator)
{
  size_t mixed = 0;
  for (size_t group = 0; group < CG_VOICE_GROUPS; ++group) {
    bool has[2] = {false, false};
    for (size_t lane = 0; lane < CG_LANES; ++lane) {
      const CgNote* note = &allocator->notes[group * CG_LANES + lane];
      const bool is_taken = note->state != CG_NOTE_FREE;
      assert_int_equal(allocator->taken[group] >> lane & 1U, is_taken);
      assert_true(!is_taken || note < allocator->notes + allocator->used);
      has[note->key >= TREBLE] |= is_taken;
    }
    mixed += has[0] && has[1];
  }
  return mixed;
}

static void the_treble_keeps_to_its_own_groups_and_no_slot_is_lost(void** state)
{
  (void)state;
  CgInstrument* instrument = open_with(cg_fastest_kernel());
  CgKeyboard* keyboard = &instrument->keyboard;
  Random random = random_seed(1);
  for (unsigned i = 0; i < 1000; ++i) {
    const unsigned channel = random_below(&random, 16);
    const unsigned lowest = random_below(&random, 3) ? 60 : TREBLE;
    cg_key_down(keyboard, channel, lowest + random_below(&random, 20), 0.5F);
    if (random_below(&random, 40) == 0) {
      cg_all_sound_off(keyboard, channel);
    }
    wait_for(instrument, random_below(&random, 16));
    const size_t mixed = check_slots(&keyboard->allocator);
    assert_true(i >= 100 || mixed <= 1); // Later, the slots run short
  }
  assert_int_equal(keyboard->allocator.used, CG_VOICE_CAPACITY);
  cg_instrument_reset(instrument);
  assert_int_equal(check_slots(&keyboard->allocator), 0);
  assert_int_equal(keyboard->allocator.used, 0);
  cg_instrument_free(instrument);
}

int main(void)
{
  const struct CMUnitTest tests[] = {
#ifdef __x86_64__
      cmocka_unit_test(a_narrower_kernel_gives_a_note_the_same_bits),
#endif
      cmocka_unit_test(the_usual_voices_follow_a_control_at_once),
      cmocka_unit_test(more_voices_take_turns_and_all_follow_within_five_ticks),
      cmocka_unit_test(block_size_changes_no_bit_of_those_turns),
      cmocka_unit_test(a_dead_string_rests_while_its_note_rings_and_wakes_when_struck),
      cmocka_unit_test(the_treble_keeps_to_its_own_groups_and_no_slot_is_lost),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
