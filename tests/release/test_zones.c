// zones.ttl, named by $STATE, stands for every session and learned preset with zones of format 1.
// It must always load whole and sound the same: never save it again or change the figures, which
// are worked out from what it holds and were not measured.
#include "tests/support/rig.h"

#include <stdlib.h>

// It has a zone on each of these keys at velocity 100: an ideal string whose partials have these
// levels against the first, with a T60 of 4 s times `decay`.
static const struct {
  int key;
  double partials[3];
  double decay;
  double cents;
  double db;
} notes[] = {
    {45, {1, 0.5, 0.25}, 0.5, 0, 0},
    {69, {1, 2, 0.1}, 0.25, 10, -6},
};

static void it_loads_whole_and_sounds_as_it_says(void** state)
{
  Rig* rig = *state;
  assert_non_null(getenv("STATE"));
  assert_ok(host_restore_file(rig->host, getenv("STATE")));
  assert_string_equal(host_log(rig->host), "");
  Worst pitch = {.what = "pitch error in cents", .limit = 0.2};
  Worst level = {.what = "level error in dB", .limit = 0.25};
  Worst decay = {.what = "T60 error in percent", .limit = 2};
  double first_db = 0.0;
  for (size_t n = 0; n < COUNT_OF(notes); ++n) {
    const Signal note = rig_play(rig, notes[n].key, 100, 0.5);
    const double hz = key_frequency(notes[n].key + notes[n].cents / 100);
    double power = 0.0;
    for (int k = 0; k < 3; ++k) {
      power += notes[n].partials[k] * notes[n].partials[k];
    }
    for (int k = 1; k <= 3; ++k) {
      const Partial heard = measure_partial(note, k * hz, hz);
      const double db =
          decibels(heard.amplitude * sqrt(power) / notes[n].partials[k - 1]) - notes[n].db;
      first_db = n == 0 && k == 1 ? db : first_db;
#define NOTE(worst, error) worst_note(&(worst), fabs(error), "key %d, partial %d", notes[n].key, k)
      NOTE(pitch, cents(heard.frequency, k * hz));
      NOTE(level, db - first_db);
      NOTE(decay, 100 * (heard.t60 / (4 * notes[n].decay) - 1));
#undef NOTE
    }
  }
  assert_worst(&pitch, &level, &decay);
}

int main(void)
{
  const struct CMUnitTest tests[] = {rig_test(it_loads_whole_and_sounds_as_it_says)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
