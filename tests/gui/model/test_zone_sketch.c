// Zones that the editor makes, as the built plugin plays them.
#include "gui/model/stock.h"
#include "gui/model/zone_sketch.h"
#include "gui/model/zones.h"
#include "tests/support/rig.h"

#include <math.h>
#include <stdlib.h>

enum { VELOCITY = 100 };

static double loudness(Signal note)
{
  return decibels(measure_rms(note));
}

// What one note has that the other lacks, in dB against the first.
static double difference(Rig* rig, Signal a, Signal b)
{
  return loudness(rig_subtract(rig, a, b)) - loudness(a);
}

static void the_first_zone_sounds_as_the_drawing_did(void** state)
{
  Rig* rig = *state;
  rig_set(rig, "exciter", DRAWN);
  Worst level = {.what = "dB between a drawing and its zone", .limit = 1};
  Worst wave = {.what = "their waves' difference over their size", .limit = 0.1};
  for (size_t shape = 0; shape < STOCK_COUNT; ++shape) {
    const Sketch sketch = stock_sketch(shape);
    rig_draw(rig, RIG_DISPLACEMENT, sketch.curve[CG_DISPLACEMENT], SKETCH_POINTS);
    rig_draw(rig, RIG_VELOCITY, sketch.curve[CG_VELOCITY], SKETCH_POINTS);
    rig_record(rig, 0.01);
    for (int key = 45; key <= 81; key += 18) {
      rig_set_zones(rig, NULL, 0);
      const Signal drawn = rig_play(rig, key, VELOCITY, 0.05);
      CgZone zone;
      zone_of_sketch(&zone, (unsigned)key, VELOCITY, &sketch);
      rig_set_zones(rig, &zone, 1);
      const Signal zoned = rig_play(rig, key, VELOCITY, 0.05);
      const char* name = stock_shapes[shape].name;
      worst_note(&level, fabs(loudness(zoned) - loudness(drawn)), "%s, key %d", name, key);
      worst_note(&wave, pow(10, difference(rig, drawn, zoned) / 20), "%s, key %d", name, key);
    }
  }
  assert_worst(&level, &wave);
}

static void drawing_keeps_a_zones_loudness_and_its_strings_shares(void** state)
{
  Rig* rig = *state;
  rig_set(rig, "exciter", DRAWN);
  Worst level = {.what = "dB between a zone's shapes", .limit = 1};
  CgZone zone;
  const Sketch first = stock_sketch(0);
  zone_of_sketch(&zone, 72, VELOCITY, &first);
  rig_set_zones(rig, &zone, 1);
  const double before = loudness(rig_play(rig, 72, VELOCITY, 0.02));
  for (size_t shape = 1; shape <= STOCK_COUNT; ++shape) {
    const Sketch sketch = shape < STOCK_COUNT ? stock_sketch(shape)
                                              : sketch_of_contact(CG_EXCITER_STRIKE, 0.2F, 0.0F);
    zone_take_sketch(&zone, 0, &sketch, 1);
    assert_near(string_power(&zone.strings[0]), 1, 1e-5);
    rig_set_zones(rig, &zone, 1);
    worst_note(&level, fabs(loudness(rig_play(rig, 72, VELOCITY, 0.02)) - before), "shape %zu",
               shape);
  }
  assert_worst(&level);
}

static void a_string_comes_back_from_its_sketch(void** state)
{
  (void)state;
  Random random = random_seed(3);
  for (int round = 0; round < 40; ++round) {
    const CgZone before = zone_like_learned(&random, 60, VELOCITY, 1 + random_below(&random, 255));
    const CgZoneString* own = &before.strings[1];
    CgZone after = before;
    const Sketch sketch = sketch_of_string(own);
    zone_take_sketch(&after, 1, &sketch, string_power(own));
    assert_near(after.level, before.level, 1e-3);
    assert_memory_equal(&after.strings[0], &before.strings[0], sizeof *own);
    for (size_t k = 0; k < own->mode_count; ++k) {
      const double tolerance = 2e-5 * sqrt(string_power(own)) / (double)(k + 1);
      assert_near(after.strings[1].modes[k].displacement, own->modes[k].displacement, tolerance);
      assert_near(after.strings[1].modes[k].sweep, own->modes[k].sweep, tolerance);
    }
  }
}

static void an_added_zone_sounds_as_its_note_did(void** state)
{
  Rig* rig = *state;
  rig_set(rig, "exciter", DRAWN);
  const CgZoneBytes bytes = zones_encoded_like_learned(5, 12);
  Zones* zones = NULL;
  assert_null(zones_copy(&zones, bytes.bytes, bytes.size));
  Random random = random_seed(5);
  for (int round = 0; round < 12; ++round) {
    const ZonePlace place = {30 + (int)random_below(&random, 60),
                             1 + (int)random_below(&random, 127)};
    rig_set_zone_bytes(rig, bytes.bytes, bytes.size);
    const Signal before = rig_play(rig, place.key, place.velocity, 0.1);
    CgZone zone;
    assert_null(zones_morph(zones, place, &zone));
    rig_set_zones(rig, &zone, 1);
    assert_at_most(difference(rig, before, rig_play(rig, place.key, place.velocity, 0.1)), -40);
  }
  zones_release(zones);
  free(bytes.bytes);
}

int main(void)
{
  const struct CMUnitTest tests[] = {
      rig_test(the_first_zone_sounds_as_the_drawing_did),
      rig_test(drawing_keeps_a_zones_loudness_and_its_strings_shares),
      cmocka_unit_test(a_string_comes_back_from_its_sketch),
      rig_test(an_added_zone_sounds_as_its_note_did),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
