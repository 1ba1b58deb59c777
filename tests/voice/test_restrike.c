// A key played again must not inherit what no longer holds of its last note.
#include "tests/support/rig.h"

static double miss_in_cents(Rig* rig, int key)
{
  return fabs(cents(rig_listen(rig, key_frequency(key)).frequency, key_frequency(key)));
}

static void an_unfinished_slide_is_forgotten(void** state)
{
  Rig* rig = *state;
  rig_set(rig, "voices", 1);
  rig_set(rig, "glide", 1.0);
  rig_set(rig, "release", 1.0);
  rig_play(rig, 48, 100, 0.05);
  rig_note_on(rig, 60, 100);
  rig_record(rig, 0.1);
  rig_note_off(rig, 48);
  rig_note_off(rig, 60);
  rig_record(rig, 0.1);
  rig_note_on(rig, 60, 127);
  assert_at_most(miss_in_cents(rig, 60), 1.0);
}

// Plays key 48 again after `between`, and compares it with the same note played afresh.
static void assert_starts_afresh(Rig* rig, void (*between)(Rig*))
{
  rig_note_off(rig, 48);
  rig_record(rig, 0.3);
  between(rig);
  rig_note_on(rig, 48, 127);
  const Signal again = signal_slice(rig_record(rig, 0.2), 0.05, 0.2);
  const Signal fresh = signal_slice(rig_play(rig, 48, 127, 0.2), 0.05, 0.2);
  assert_at_most(measure_difference(again, fresh, 1.0) / measure_peak(fresh), 1e-4);
}

static void centre_the_bend(Rig* rig)
{
  rig_bend(rig, 0);
}

static void a_bend_is_forgotten(void** state)
{
  Rig* rig = *state;
  rig_set(rig, "release", 1.0);
  rig_bend(rig, BEND_UP);
  rig_note_on(rig, 48, 127);
  rig_record(rig, 0.05);
  assert_starts_afresh(rig, centre_the_bend);
}

static void use_three_strings(Rig* rig)
{
  rig_set(rig, "strings", 3);
}

static void the_number_of_strings_is_the_present_one(void** state)
{
  Rig* rig = *state;
  rig_set(rig, "release", 1.0);
  rig_play(rig, 48, 127, 0.05);
  assert_starts_afresh(rig, use_three_strings);
}

static void a_slur_from_a_dead_string_is_played(void** state)
{
  Rig* rig = *state;
  rig_set(rig, "voices", 1);
  rig_set(rig, "sympathy", 0.2);
  rig_set(rig, "decay", 0.2);
  const double first = measure_peak(rig_play(rig, 84, 100, 1.0));
  rig_note_on(rig, 86, 100);
  assert_at_least(measure_peak(rig_record(rig, 0.1)) / first, 0.5);
}

static void abutting_notes_may_come_in_either_order(void** state)
{
  Rig* rig = *state;
  Signal takes[2];
  for (int on_first = 0; on_first < 2; ++on_first) {
    rig_play(rig, 60, 100, 0.1);
    if (on_first) {
      rig_note_on(rig, 60, 100);
    }
    rig_note_off(rig, 60);
    if (!on_first) {
      rig_note_on(rig, 60, 100);
    }
    takes[on_first] = rig_record(rig, 0.3);
    rig_note_off(rig, 60);
    assert_at_most(measure_peak(signal_slice(rig_record(rig, 0.4), 0.3, 0.4)), 0.0);
  }
  assert_at_most(measure_difference(takes[0], takes[1], 1.0), 0.0);
}

static void treble_behind_a_mass_dies_too(void** state)
{
  Rig* rig = *state;
  rig_set(rig, "touch_type", 1);
  rig_set(rig, "touch", 0.7);
  rig_set(rig, "decay", 0.3);
  for (int key = 40; key <= 100; key += 20) {
    assert_at_most(measure_peak(signal_slice(rig_play(rig, key, 127, 4.0), 3.5, 4.0)), 0.0);
  }
}

int main(void)
{
  const struct CMUnitTest tests[] = {
      rig_test(an_unfinished_slide_is_forgotten),
      rig_test(a_bend_is_forgotten),
      rig_test(the_number_of_strings_is_the_present_one),
      rig_test(a_slur_from_a_dead_string_is_played),
      rig_test(abutting_notes_may_come_in_either_order),
      rig_test(treble_behind_a_mass_dies_too),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
