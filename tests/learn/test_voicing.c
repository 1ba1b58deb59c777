// From fitted zones to an instrument: its tone and level at notes that were never recorded.
#include "learn/fit/controls.h"
#include "learn/gaps.h"
#include "learn/listen/note.h"
#include "learn/start.h"
#include "learn/tone.h"
#include "learn/voicing.h"
#include "tests/support/measure.h"
#include "tests/support/zones.h"
#include "tests/tools/cases.h"

#include <stdlib.h>

enum { FRAMES = LEARN_RATE / 10 };

static LearnAudition* audition;
static CgSettings settings;
static CgZone zones[CG_MAX_ZONES];

static int set_up(void** state)
{
  (void)state;
  settings = learn_reference_settings();
  learn_voice_controls(&settings);
  audition = learn_audition_new();
  return !audition;
}

static int tear_down(void** state)
{
  (void)state;
  learn_audition_free(audition);
  return 0;
}

static CgZoneSet* set_of(size_t count)
{
  const CgZoneBytes encoded = zones_encoded(zones, count);
  const char* fault = NULL;
  CgZoneSet* set = cg_zone_set_new(encoded.bytes, encoded.size, &fault);
  free(encoded.bytes);
  assert_non_null(set);
  return set;
}

// Its partials fall as this power of their number.
static CgZone zone_with_slope(unsigned key, unsigned velocity, double slope)
{
  CgZone zone = zone_of_partial(key, velocity, 20);
  for (size_t k = 1; k <= 20; ++k) {
    zone.strings[0].modes[k - 1] = (CgMode){(float)pow((double)k, -1.0 - slope), 0.0F};
  }
  return zone;
}

static LearnStart start_of(const CgZoneSet* set, unsigned key, unsigned velocity)
{
  return learn_hear_start(audition, &settings, set, key, velocity);
}

TEST(a_zone_made_from_a_morph_plays_that_morph)
{
  static float morphed[FRAMES];
  static float alone[FRAMES];
  Random random = random_seed(13);
  for (unsigned round = 0; round < 20; ++round) {
    for (unsigned i = 0; i < 4; ++i) {
      zones[i] = zone_like_learned(&random, 40 + i / 2 * 20, 30 + i % 2 * 80, 10 + 9 * i);
    }
    CgZoneSet* set = set_of(4);
    const unsigned key = 30 + random_below(&random, 40);
    const unsigned velocity = 30 + random_below(&random, 81);
    learn_zone_between(set, key, velocity, &zones[4]);
    learn_audition_play(audition, &settings, set, key, velocity, morphed, FRAMES);
    assert_null(learn_audition_zone(audition, &settings, &zones[4], alone, FRAMES));
    const Signal wanted = {morphed, FRAMES, LEARN_RATE};
    assert_at_most(measure_difference((Signal){alone, FRAMES, LEARN_RATE}, wanted, 1.0),
                   0.01 * measure_peak(wanted));
    free(set);
  }
}

TEST(a_morph_of_any_zones_is_a_valid_zone)
{
  Random random = random_seed(14);
  for (unsigned round = 0; round < 100; ++round) {
    zones[0] = zone_at_random(&random, 40, 1 + random_below(&random, 127));
    zones[1] = round % 2 ? zones[0] : zone_at_random(&random, 0, 100);
    zones[1].key = 47;
    CgZoneSet* set = set_of(2);
    learn_zone_between(set, 39 + random_below(&random, 10), 1 + random_below(&random, 127),
                       &zones[2]);
    assert_null(cg_zone_fault(&zones[2]));
    free(set);
  }
}

TEST(a_harder_layer_that_is_darker_is_tilted_and_the_others_are_left)
{
  static const double slopes[] = {2.0, 1.0, 1.3, 0.2};
  for (unsigned i = 0; i < 4; ++i) {
    zones[i] = zone_with_slope(52, 30 + 30 * i, slopes[i]);
  }
  const CgZone softest = zones[0];
  assert_null(learn_voice_layers(audition, &settings, zones, 4));
  assert_memory_equal(zones[0].strings[0].modes, softest.strings[0].modes, 20 * sizeof(CgMode));
  CgZoneSet* set = set_of(4);
  for (unsigned velocity = 60; velocity <= 120; velocity += 30) {
    assert_at_least(start_of(set, 52, velocity).brightness,
                    start_of(set, 52, velocity - 30).brightness + 0.1);
    assert_near(start_of(set, 52, velocity).excess, 0.0, 0.01);
  }
  free(set);
}

TEST(one_layer_grows_brighter_with_velocity_in_its_strings_and_in_its_knock)
{
  for (int is_knock = 0; is_knock < 2; ++is_knock) {
    zones[0] = zone_with_slope(52, 100, 0.5);
    for (size_t band = 0; is_knock && band < CG_KNOCK_BANDS; ++band) {
      zones[0].knock.level[band] = 20.0F;
    }
    assert_null(learn_voice_layers(audition, &settings, zones, 1));
    CgZoneSet* set = set_of(1);
    for (unsigned velocity = 49; velocity <= 127; velocity += 26) {
      assert_at_least(start_of(set, 52, velocity).brightness,
                      start_of(set, 52, velocity - 26).brightness + 0.4);
    }
    free(set);
  }
}

// Two strings that nearly cancel are turned up, so a morph towards two in phase is far too loud.
static CgZone levelled_pair(unsigned key, unsigned velocity, float second)
{
  CgZone zone = zone_of_partial(key, velocity, 1);
  zone.string_count = 2;
  zone.strings[1] = zone.strings[0];
  zone.strings[1].modes[0].displacement *= second;
  assert_null(learn_level_zone(audition, &settings, &zone, NULL));
  return zone;
}

static double worst_excess(size_t count, unsigned keys_a_step, unsigned velocities_a_step)
{
  CgZoneSet* set = set_of(count);
  double worst = 0.0;
  for (unsigned step = 0; step <= 8; ++step) {
    const LearnStart start = start_of(set, 50 + step * keys_a_step, 80 + step * velocities_a_step);
    worst = fmax(worst, fabs(start.excess));
  }
  free(set);
  return worst;
}

TEST(a_morph_that_is_too_loud_is_evened_out_between_keys_and_between_layers)
{
  for (unsigned keys = 0; keys < 2; ++keys) {
    const unsigned velocities = 5 * (1 - keys);
    zones[0] = levelled_pair(50, 80, -0.7F);
    zones[1] = levelled_pair(50 + 8 * keys, 80 + 8 * velocities, -0.05F);
    size_t count = 2;
    assert_at_least(worst_excess(count, keys, velocities), 1.5);
    assert_null(learn_fill_gaps(audition, &settings, zones, &count));
    assert_at_most(worst_excess(count, keys, velocities), keys ? 1.2 : 0.5);
  }
}

TEST(a_set_that_is_nearly_full_does_not_overflow)
{
  size_t count = CG_MAX_ZONES - 8;
  for (unsigned i = 0; i < count; ++i) { // The keys beyond are wrong, since none is levelled.
    zones[i] = zone_of_partial(30 + i / 8, 15 + i % 8 * 15, 1);
    zones[i].level = -20.0F;
  }
  assert_null(learn_fill_gaps(audition, &settings, zones, &count));
  assert_int_equal(count, CG_MAX_ZONES);
  free(set_of(count));
}

int main(void)
{
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(a_zone_made_from_a_morph_plays_that_morph),
      cmocka_unit_test(a_morph_of_any_zones_is_a_valid_zone),
      cmocka_unit_test(a_harder_layer_that_is_darker_is_tilted_and_the_others_are_left),
      cmocka_unit_test(one_layer_grows_brighter_with_velocity_in_its_strings_and_in_its_knock),
      cmocka_unit_test(a_morph_that_is_too_loud_is_evened_out_between_keys_and_between_layers),
      cmocka_unit_test(a_set_that_is_nearly_full_does_not_overflow),
  };
  return cmocka_run_group_tests(tests, set_up, tear_down);
}
