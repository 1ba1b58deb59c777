// Zones pass in pieces between the plugin and an editor, through a poor host. Times are the host's
// own count of frames, so they do not depend on the machine.
#include "tests/plugin/lossy_link.h"

#include <stdlib.h>
#include <string.h>

enum { ZONES = 100 };

static const double usual_loss = 0.05;

static void assert_client_has(const LossyLink* link, CgZoneBytes wanted)
{
  assert_true(zone_client_is_current(&link->client));
  assert_int_equal(link->client.zones.size, wanted.size);
  assert_memory_equal(link->client.zones.bytes, wanted.bytes, wanted.size);
}

static void assert_both_have(const LossyLink* link, CgZoneBytes wanted)
{
  assert_client_has(link, wanted);
  rig_assert_saves_zones(link->rig, wanted);
}

static LossyLink* open_with(HostConfig config, double loss, CgZoneBytes zones)
{
  LossyLink* link = lossy_link_open(config, loss, 1);
  rig_set_zone_bytes(link->rig, zones.bytes, zones.size);
  lossy_link_await(link, ZONE_NEWS_ARRIVED);
  assert_client_has(link, zones);
  return link;
}

static void edit(LossyLink* link, CgZoneBytes zones)
{
  assert_ok(zone_client_edit(&link->client, zones.bytes, zones.size));
}

static void a_hundred_zones_pass_each_way_within_a_second(void** state)
{
  (void)state;
  const CgZoneBytes first = zones_encoded_like_learned(1, ZONES);
  const CgZoneBytes second = zones_encoded_like_learned(2, ZONES);
  assert_at_least(first.size, 150000);
  Worst down = {.what = "seconds to the editor", .limit = 0.8};
  Worst up = {.what = "seconds from the editor", .limit = 1.0};
  static const char* const uris[] = {RIG_STRING, RIG_RESONATOR, RIG_STEREO_RESONATOR};
  for (unsigned seed = 0; seed < 9; ++seed) {
    LossyLink* link = lossy_link_open((HostConfig){.uri = uris[seed / 3]}, 0.02, seed);
    const unsigned block = link->rig->block = 64U << seed % 3 * 2;
    rig_set_zone_bytes(link->rig, first.bytes, first.size);
    worst_note(&down, lossy_link_await(link, ZONE_NEWS_ARRIVED), "blocks of %u", block);
    assert_client_has(link, first);
    edit(link, second);
    worst_note(&up, lossy_link_await(link, ZONE_NEWS_EDIT_TAKEN), "blocks of %u", block);
    assert_both_have(link, second);
    assert_string_equal(host_log(link->rig->host), "");
    lossy_link_close(link);
  }
  assert_worst(&down, &up);
  free(first.bytes);
  free(second.bytes);
}

static void the_largest_zones_pass_though_a_third_of_the_messages_are_lost(void** state)
{
  (void)state;
  CgZone* zones = zones_like_learned(1, CG_MAX_ZONES);
  for (CgZone* zone = zones; zone < zones + CG_MAX_ZONES; ++zone) {
    zone->string_count = CG_MAX_STRINGS;
    for (size_t s = 0; s < CG_MAX_STRINGS; ++s) {
      zone->strings[s].mode_count = CG_ZONE_MODES;
    }
  }
  const CgZoneBytes largest = zones_encoded(zones, CG_MAX_ZONES);
  const CgZoneBytes none = zones_encoded(NULL, 0);
  assert_int_equal(largest.size, CG_ZONES_MOST_BYTES);
  LossyLink* link = open_with((HostConfig){0}, 1.0 / 3, largest);
  edit(link, none);
  lossy_link_await(link, ZONE_NEWS_EDIT_TAKEN);
  assert_both_have(link, none);
  edit(link, largest);
  lossy_link_await(link, ZONE_NEWS_EDIT_TAKEN);
  assert_both_have(link, largest);
  lossy_link_close(link);
  free(none.bytes);
  free(largest.bytes);
  free(zones);
}

static void changing_adding_or_removing_a_zone_costs_about_that_zone(void** state)
{
  (void)state;
  Random random = random_seed(1);
  size_t count = ZONES;
  CgZone* zones = zones_like_learned(1, ZONES + 1);
  CgZoneBytes bytes = zones_encoded(zones, count);
  LossyLink* link = open_with((HostConfig){0}, usual_loss, bytes);
  Worst traffic = {.what = "bytes for one edit, both ways", .limit = 8000};
  for (unsigned i = 0; i < 12; ++i) {
    CgZone* zone = &zones[random_below(&random, ZONES)];
    if (i % 3 == 0) {
      *zone = zone_at_random(&random, zone->key, zone->velocity);
    } else if (i % 3 == 1) {
      zones[count++] = zone_like_learned(&random, zone->key, 1 + i, 200);
    } else {
      *zone = zones[--count];
    }
    free(bytes.bytes);
    bytes = zones_encoded(zones, count);
    link->bytes_up = link->bytes_down = 0;
    edit(link, bytes);
    lossy_link_await(link, ZONE_NEWS_EDIT_TAKEN);
    lossy_link_run(link, 0.1);
    worst_note(&traffic, (double)(link->bytes_up + link->bytes_down), "edit %u", i);
    assert_both_have(link, bytes);
  }
  assert_worst(&traffic);
  assert_int_equal(link->news[ZONE_NEWS_ARRIVED], 1);
  lossy_link_close(link);
  free(bytes.bytes);
  free(zones);
}

// A link whose plugin has the first of three sets of zones.
typedef struct {
  LossyLink* link;
  CgZoneBytes zones[3];
} Scene;

static int set_up(void** state)
{
  static Scene scene;
  for (size_t i = 0; i < COUNT_OF(scene.zones); ++i) {
    scene.zones[i] = zones_encoded_like_learned(i, 20 + i);
  }
  scene.link = open_with((HostConfig){0}, usual_loss, scene.zones[0]);
  *state = &scene;
  return 0;
}

static int tear_down(void** state)
{
  Scene* scene = *state;
  lossy_link_close(scene->link);
  for (size_t i = 0; i < COUNT_OF(scene->zones); ++i) {
    free(scene->zones[i].bytes);
  }
  return 0;
}

#define scene_test(test) cmocka_unit_test_setup_teardown(test, set_up, tear_down)

static void restore(const Scene* scene, size_t index)
{
  rig_set_zone_bytes(scene->link->rig, scene->zones[index].bytes, scene->zones[index].size);
}

static void the_last_of_many_quick_edits_wins(void** state)
{
  const Scene* scene = *state;
  for (size_t i = 1; i <= 20; ++i) {
    edit(scene->link, scene->zones[i % 3]);
    lossy_link_run(scene->link, 0.02);
  }
  lossy_link_await(scene->link, ZONE_NEWS_EDIT_TAKEN);
  assert_both_have(scene->link, scene->zones[20 % 3]);
  assert_int_equal(scene->link->news[ZONE_NEWS_EDIT_LOST], 0);
}

static void an_edit_never_replaces_zones_that_were_not_seen(void** state)
{
  const Scene* scene = *state;
  LossyLink* link = scene->link;
  link->loss = 1.0;
  restore(scene, 1);
  lossy_link_run(link, 0.1);
  link->loss = usual_loss;
  edit(link, scene->zones[2]);
  lossy_link_await(link, ZONE_NEWS_EDIT_LOST);
  assert_non_null(zone_client_edit(&link->client, scene->zones[2].bytes, scene->zones[2].size));
  lossy_link_await(link, ZONE_NEWS_ARRIVED);
  assert_both_have(link, scene->zones[1]);
}

static void a_preset_overtakes_an_edit_at_any_point(void** state)
{
  const Scene* scene = *state;
  for (size_t i = 1; i <= 16; ++i) {
    edit(scene->link, scene->zones[2]);
    lossy_link_run(scene->link, 0.02 * (double)i);
    restore(scene, i % 2);
    lossy_link_run(scene->link, 2.0);
    assert_both_have(scene->link, scene->zones[i % 2]);
  }
  assert_between(scene->link->news[ZONE_NEWS_EDIT_LOST], 4, 15);
}

static void a_change_is_found_though_its_summary_is_lost_and_another_follows(void** state)
{
  const Scene* scene = *state;
  LossyLink* link = scene->link;
  link->loss = 1.0;
  restore(scene, 1);
  lossy_link_run(link, 0.1);
  link->loss = 0.0;
  for (int i = 0; i < 200 && zone_client_is_current(&link->client); ++i) {
    lossy_link_run(link, 0.005);
  }
  assert_false(zone_client_is_current(&link->client));
  restore(scene, 2);
  lossy_link_await(link, ZONE_NEWS_ARRIVED);
  assert_both_have(link, scene->zones[2]);
}

static void bad_zones_are_refused_with_the_cause(void** state)
{
  const Scene* scene = *state;
  edit(scene->link, (CgZoneBytes){scene->zones[1].bytes, scene->zones[1].size - 1});
  lossy_link_await(scene->link, ZONE_NEWS_EDIT_LOST);
  assert_non_null(strstr(host_log(scene->link->rig->host), "cut short"));
  assert_both_have(scene->link, scene->zones[0]);
  edit(scene->link, scene->zones[1]);
  lossy_link_await(scene->link, ZONE_NEWS_EDIT_TAKEN);
}

static void with_no_worker_zones_can_be_seen_but_not_edited(void** state)
{
  const Scene* scene = *state;
  LossyLink* link = open_with((HostConfig){.no_worker = true}, usual_loss, scene->zones[0]);
  edit(link, scene->zones[1]);
  lossy_link_await(link, ZONE_NEWS_EDIT_LOST);
  assert_both_have(link, scene->zones[0]);
  assert_non_null(strstr(host_log(link->rig->host), "no worker"));
  lossy_link_close(link);
}

static void a_silent_plugin_is_not_flooded(void** state)
{
  const Scene* scene = *state;
  scene->link->loss = 1.0;
  scene->link->bytes_up = 0;
  edit(scene->link, scene->zones[1]);
  lossy_link_run(scene->link, 10.0);
  assert_between(scene->link->bytes_up, 1, 8192);
}

int main(void)
{
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(a_hundred_zones_pass_each_way_within_a_second),
      cmocka_unit_test(the_largest_zones_pass_though_a_third_of_the_messages_are_lost),
      cmocka_unit_test(changing_adding_or_removing_a_zone_costs_about_that_zone),
      scene_test(the_last_of_many_quick_edits_wins),
      scene_test(an_edit_never_replaces_zones_that_were_not_seen),
      scene_test(a_preset_overtakes_an_edit_at_any_point),
      scene_test(a_change_is_found_though_its_summary_is_lost_and_another_follows),
      scene_test(bad_zones_are_refused_with_the_cause),
      scene_test(with_no_worker_zones_can_be_seen_but_not_edited),
      scene_test(a_silent_plugin_is_not_flooded),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
