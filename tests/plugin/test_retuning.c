// MIDI's tuning messages beside Scala files.
#include "tests/support/gesture.h"
#include "tests/tuning/files.h"

static void assert_probe(Rig* rig, double frequency)
{
  assert_at_most(played_error(rig, PROBE_KEY, 69.0 + cents(frequency, 440.0) / 100.0), 0.1);
}

/// Moves the key, and then its note in every octave.
static void retune(Rig* rig)
{
  rig_send(rig, 0xF0, 0x7F, 0x7F, 8, 2, 0, 1, PROBE_KEY, 70, 0, 0, 0xF7);
  rig_send(rig, 0xF0, 0x7F, 0x7F, 8, 8, 3, 127, 127, 94, 94, 94, 94, 94, 94, 94, 94, 94, 94, 94, 94,
           0xF7);
  assert_probe(rig, key_frequency(70.3));
}

static void choosing_or_clearing_a_file_undoes_them(void** state)
{
  const struct {
    const char* property;
    const char* path;
    double frequency;
  } edits[] = {
      {SCALE, "", HZ_EQUAL},        {SCALE, "seven.scl", HZ_SCALE}, {SCALE, "seven.scl", HZ_SCALE},
      {KEYMAP, "low.kbm", HZ_BOTH}, {SCALE, "", HZ_KEYMAP},         {KEYMAP, "", HZ_EQUAL},
  };
  Rig* rig = *state;
  for (size_t i = 0; i < COUNT_OF(edits); ++i) {
    retune(on_channel(rig, (int)i));
    files_load(rig, edits[i].property, edits[i].path);
    assert_probe(rig, edits[i].frequency);
  }
}

static void a_refused_file_leaves_them(void** state)
{
  Rig* rig = *state;
  retune(rig);
  files_load(rig, SCALE, "broken.scl");
  assert_probe(rig, key_frequency(70.3));
}

static void a_reset_undoes_them_and_keeps_the_files(void** state)
{
  Rig* rig = *state;
  files_load_both(rig);
  retune(rig);
  rig_send(rig, LV2_MIDI_MSG_RESET);
  assert_probe(rig, HZ_BOTH);
}

int main(void)
{
  const struct CMUnitTest tests[] = {
      rig_test(choosing_or_clearing_a_file_undoes_them),
      rig_test(a_refused_file_leaves_them),
      rig_test(a_reset_undoes_them_and_keeps_the_files),
  };
  return cmocka_run_group_tests(tests, files_set_up, files_tear_down);
}
