// A watched plugin's revision tells a listener just which changes it missed.
#include "plugin/revision.h"
#include "tests/support/rig.h"

#include <lv2/atom/util.h>

typedef struct {
  Rig* rig;
  Uris uris;
  Revision heard;
  Revision sent;
  unsigned revisions;
} Listener;

static Listener listen_to(Rig* rig)
{
  Listener listener = {.rig = rig};
  LV2_URID_Map map = rig_urid_map(rig);
  uris_map(&listener.uris, &map);
  assert_ok(host_patch_get(rig->host, 0, NULL));
  return listener;
}

static void watch(const Listener* listener)
{
  const LV2_Atom_Object_Body body = {0, listener->uris.watch};
  assert_ok(host_send(listener->rig->host, 0, listener->uris.atom_Object, &body, sizeof body));
}

// Runs a block, and returns a mask of the parts that differ by the last revision.
static unsigned hear_block(Listener* listener)
{
  host_run(listener->rig->host, 64, NULL, NULL, NULL);
  LV2_ATOM_SEQUENCE_FOREACH(host_notifications(listener->rig->host), event)
  {
    revision_note(&listener->heard, &listener->uris, &event->body);
    listener->revisions += read_revision(&listener->uris, &event->body, &listener->sent);
  }
  unsigned differing = 0;
  for (unsigned part = 0; part < REVISION_PARTS; ++part) {
    differing |= listener->heard.digest[part] != listener->sent.digest[part] ? 1U << part : 0;
  }
  return differing;
}

static void it_comes_only_while_watched_after_a_heartbeat_or_a_change(void** state)
{
  Listener listener = listen_to(*state);
  hear_block(&listener);
  assert_int_equal(listener.revisions, 0);
  watch(&listener);
  assert_int_equal(hear_block(&listener), 0);
  hear_block(&listener);
  assert_int_equal(listener.revisions, 1);
  rig_draw_modes(listener.rig, RIG_VELOCITY, (const double[]){1.0}, 1);
  assert_int_equal(hear_block(&listener), 0);
  assert_int_equal(listener.revisions, 2);
  watch(&listener);
  hear_block(&listener);
  assert_int_equal(listener.revisions, 3);
}

static void it_names_the_part_that_was_missed_until_that_is_fetched(void** state)
{
  Listener listener = listen_to(*state);
  hear_block(&listener);
  rig_draw_modes(listener.rig, RIG_VELOCITY, (const double[]){1.0}, 1);
  host_run(listener.rig->host, 64, NULL, NULL, NULL);
  watch(&listener);
  assert_int_equal(hear_block(&listener), 1U << PROPERTY_VELOCITY);
  assert_ok(host_patch_get(listener.rig->host, 0, NULL));
  assert_int_equal(hear_block(&listener), 0);
}

int main(void)
{
  const struct CMUnitTest tests[] = {
      rig_test(it_comes_only_while_watched_after_a_heartbeat_or_a_change),
      rig_test(it_names_the_part_that_was_missed_until_that_is_fetched),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
