// The live string goes to the editor only while one is watching.
#include "tests/support/rig.h"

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

int main(void)
{
  const struct CMUnitTest tests[] = {
      rig_test(scopes_come_30_times_a_second_from_watch_to_unwatch),
      rig_test(they_stop_when_three_heartbeats_are_missed),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
