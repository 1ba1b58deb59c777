// run() does not allocate, free, lock or make a system call while zones come and go.
#include "tests/plugin/lossy_link.h"
#include "tests/support/watch.h"

#include <stdlib.h>

enum { BLOCK = 1024 };

static void process(void* host)
{
  host_process(host, BLOCK, NULL, NULL, NULL);
}

static void watch_block(Host* host)
{
  const WatchVerdict verdict = watch(process, host);
  if (verdict == WATCH_UNAVAILABLE) {
    skip();
  }
  assert_string_equal(watch_describe(verdict), watch_describe(WATCH_CLEAN));
}

static void assert_real_time(HostConfig config)
{
  LossyLink* link = lossy_link_open(config, 0.0, 1);
  Rig* rig = link->rig;
  link->before_block = watch_block;
  rig->block = BLOCK;
  rig_set(rig, "exciter", DRAWN);
  const CgZoneBytes first = zones_encoded_like_learned(1, 4);
  const CgZoneBytes second = zones_encoded_like_learned(2, 5);

  rig_set_zone_bytes(rig, first.bytes, first.size);
  rig_note_on(rig, 40, 100);
  lossy_link_await(link, ZONE_NEWS_ARRIVED);

  assert_ok(zone_client_edit(&link->client, second.bytes, second.size));
  lossy_link_await(link, config.no_worker ? ZONE_NEWS_EDIT_LOST : ZONE_NEWS_EDIT_TAKEN);

  rig_note_on(rig, 22, 60);
  assert_ok(host_patch_set(rig->host, 0, RIG_ZONES, host_map(rig->host, LV2_ATOM__Chunk),
                           first.bytes, (uint32_t)first.size));
  assert_ok(host_patch_get(rig->host, 0, RIG_ZONES));
  lossy_link_run(link, 0.1);
  rig_assert_saves_zones(rig, first);

  rig_set_zones(rig, NULL, 0);
  lossy_link_await(link, ZONE_NEWS_ARRIVED);
  lossy_link_close(link);
  free(first.bytes);
  free(second.bytes);
}

static void each_plugin_is_real_time(void** state)
{
  (void)state;
  assert_real_time((HostConfig){.uri = RIG_STRING});
  assert_real_time((HostConfig){.uri = RIG_RESONATOR, .like_carla = true});
  assert_real_time((HostConfig){.uri = RIG_STEREO_RESONATOR});
}

static void it_is_real_time_with_no_worker(void** state)
{
  (void)state;
  assert_real_time((HostConfig){.no_worker = true});
}

int main(void)
{
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(each_plugin_is_real_time),
      cmocka_unit_test(it_is_real_time_with_no_worker),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
