// The live string and the meter go to the editor only while one is watching. Its panic button.
#include "dsp/scope.h"
#include "tests/support/rig.h"

#include <string.h>

enum { BLOCK = 480 };

static void send_empty(Rig* rig, const char* type)
{
  const LV2_Atom_Object_Body body = {0, host_map(rig->host, type)};
  assert_ok(host_send(rig->host, 0, host_map(rig->host, LV2_ATOM__Object), &body, sizeof body));
}

static double count_scopes(Rig* rig, double seconds)
{
  int count = 0;
  for (int done = 0; done < seconds * rig->rate; done += BLOCK) {
    host_run(rig->host, BLOCK, NULL, NULL, NULL);
    count += host_notified(rig->host, "urn:catgut:Scope", NULL) != NULL;
  }
  return count;
}

static void scopes_come_30_times_a_second_from_watch_to_unwatch(void** state)
{
  Rig* rig = *state;
  rig_note_on(rig, 57, 100);
  assert_near(count_scopes(rig, 0.2), 0.0, 0.0);
  for (int heartbeat = 0; heartbeat < 4; ++heartbeat) {
    send_empty(rig, "urn:catgut:Watch");
    assert_near(count_scopes(rig, 0.5), 15.0, 1.0);
  }
  send_empty(rig, "urn:catgut:Unwatch");
  assert_near(count_scopes(rig, 0.2), 0.0, 0.0);
}

static void they_stop_when_three_heartbeats_are_missed(void** state)
{
  Rig* rig = *state;
  rig_note_on(rig, 57, 100);
  send_empty(rig, "urn:catgut:Watch");
  assert_near(count_scopes(rig, 2.5), 45.0, 1.0);
}

// Runs until a scope comes, and gives the peaks of what was played meanwhile.
static CgScope next_scope(Rig* rig, double peak[2])
{
  peak[0] = peak[1] = 0.0;
  const LV2_Atom_Object* message = NULL;
  for (int block = 0; !message; ++block) {
    assert_at_most(block, 10);
    float sides[2][BLOCK];
    host_run(rig->host, BLOCK, NULL, sides[0], sides[1]);
    for (int side = 0; side < 2; ++side) {
      peak[side] = fmax(peak[side], measure_peak((Signal){sides[side], BLOCK, rig->rate}));
    }
    message = host_notified(rig->host, "urn:catgut:Scope", NULL);
  }
  CgScope scope;
  memcpy(&scope, (const LV2_Atom_Property_Body*)(message + 1) + 1, sizeof scope);
  return scope;
}

static void a_scope_has_the_voices_the_velocity_and_every_peak(void** state)
{
  Rig* rig = *state;
  rig_set(rig, "spread", 1);
  rig_set(rig, "decay", 0.5);
  send_empty(rig, "urn:catgut:Watch");
  rig_note_on(rig, 30, 127);
  rig_note_on(rig, 40, 37);
  for (int i = 0; i < 5; ++i) {
    double peak[2];
    const CgScope scope = next_scope(rig, peak);
    assert_int_equal(scope.voices, 2);
    assert_int_equal(scope.velocity, 37);
    assert_near(scope.peak[0], peak[0], 0.0);
    assert_near(scope.peak[1], peak[1], 0.0);
  }
}

static void panic_silences_all_and_lifts_the_pedal_but_keeps_the_volume(void** state)
{
  Rig* rig = *state;
  rig_set(rig, "release", 0.05);
  rig->channel = 9;
  rig_cc(rig, LV2_MIDI_CTL_MSB_MAIN_VOLUME, 40);
  rig_note_on(rig, 57, 100);
  const Signal before = rig_record(rig, 0.1);
  rig_cc(rig, LV2_MIDI_CTL_SUSTAIN, 127);
  rig_bend(rig, 4000);
  rig_record(rig, 0.1);
  send_empty(rig, "urn:catgut:Panic");
  assert_near(measure_peak(signal_slice(rig_record(rig, 0.4), 0.3, 0.4)), 0.0, 0.0);
  rig_note_on(rig, 57, 100);
  assert_at_most(measure_difference(rig_record(rig, 0.1), before, 1.0), 1e-6);
  rig_note_off(rig, 57);
  assert_near(measure_peak(signal_slice(rig_record(rig, 0.5), 0.4, 0.5)), 0.0, 0.0);
}

static void panic_stops_a_drone_which_then_answers_again(void** state)
{
  Rig* rig = *state;
  rig_set(rig, "drone", 1);
  Random random = random_seed(1);
  const Signal noise = rig_noise(rig, &random, 0.2, 0.2);
  const double answer = measure_rms(rig_feed(rig, noise));
  rig_record(rig, 0.05);
  send_empty(rig, "urn:catgut:Panic");
  assert_near(measure_peak(signal_slice(rig_record(rig, 0.4), 0.3, 0.4)), 0.0, 0.0);
  assert_near(measure_rms(rig_feed(rig, noise)) / answer, 1.0, 0.05);
}

int main(void)
{
  const struct CMUnitTest tests[] = {
      rig_test(scopes_come_30_times_a_second_from_watch_to_unwatch),
      rig_test(they_stop_when_three_heartbeats_are_missed),
      rig_test(a_scope_has_the_voices_the_velocity_and_every_peak),
      rig_test(panic_silences_all_and_lifts_the_pedal_but_keeps_the_volume),
      resonator_test(panic_stops_a_drone_which_then_answers_again),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
