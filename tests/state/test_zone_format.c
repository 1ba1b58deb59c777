// The zones' bytes: their layout, what a round trip keeps, and what is refused.
#include "dsp/design/zone_set.h"
#include "tests/support/check.h"
#include "tests/support/zones.h"

#include <stdlib.h>
#include <string.h>

enum { MOST = 6, TRIALS = 100 };

static const char* decode(CgZoneBytes bytes, CgZone zones[MOST], size_t* count)
{
  CgZoneReader reader;
  const char* fault = cg_zones_open(&reader, bytes.bytes, bytes.size);
  for (*count = 0; !fault && reader.left > 0; ++*count) {
    fault = cg_zones_read(&reader, &zones[*count % MOST]);
  }
  return fault;
}

// The reader and the builder of sets must agree. The copy has no slack, so ASan sees an overrun.
static const char* fault_in(const uint8_t* bytes, size_t size)
{
  static CgZone zones[MOST];
  const CgZoneBytes copy = {malloc(size), size};
  memcpy(copy.bytes, bytes, size);
  size_t count = 0;
  const char* fault = decode(copy, zones, &count);
  const char* set_fault = NULL;
  CgZoneSet* set = cg_zone_set_new(copy.bytes, size, &set_fault);
  assert_true(set ? !fault && set->count == count : fault && strcmp(fault, set_fault) == 0);
  free(set);
  free(copy.bytes);
  return fault ? fault : "";
}

// In order of key and velocity.
static size_t invent(Random* random, CgZone zones[MOST])
{
  const size_t count = random_below(random, MOST + 1);
  for (unsigned i = 0; i < count; ++i) {
    zones[i] = zone_at_random(random, i / 2 * 127 / 2, 1 + i % 2 * 64 + random_below(random, 63));
  }
  return count;
}

static double size_of(const CgZoneString* string, size_t k)
{
  return (double)(k + 1) *
         hypot((double)string->modes[k].displacement, (double)string->modes[k].sweep);
}

static double loudest_of(const CgZone* zone)
{
  double loudest = 0.0;
  for (const CgZoneString* s = zone->strings; s < zone->strings + zone->string_count; ++s) {
    for (size_t k = 0; k < s->mode_count; ++k) {
      loudest = fmax(loudest, size_of(s, k));
    }
  }
  return loudest;
}

static void assert_within_db(double read, double written, double floor, double step)
{
  if (written > floor) {
    assert_near(20.0 * log10(read / written), 0.0, 0.51 * step);
  } else {
    assert_at_most(read, 1.01 * floor);
  }
}

static void assert_kept(const CgZone* read, const CgZone* written)
{
  assert_true(read->key == written->key && read->velocity == written->velocity);
  assert_true(read->level == written->level && read->stiffness == written->stiffness &&
              read->attack == written->attack && read->string_count == written->string_count);
  for (size_t band = 0; band < CG_KNOCK_BANDS; ++band) {
    assert_within_db(read->knock.level[band], written->knock.level[band], 1e-11, 1.0 / 256);
    assert_within_db(read->knock.t60[band], written->knock.t60[band], 0.0, 1.0 / 256);
  }
  const double loudest = loudest_of(written);
  for (size_t s = 0; s < written->string_count; ++s) {
    const CgZoneString* a = &read->strings[s];
    const CgZoneString* b = &written->strings[s];
    assert_memory_equal(&a->traits, &b->traits, sizeof a->traits);
    assert_int_equal(a->mode_count, b->mode_count);
    for (size_t k = 0; k < b->mode_count; ++k) {
      assert_within_db(size_of(a, k), size_of(b, k) / loudest, 1e-6, 1.0 / 32);
      const double turn = atan2((double)a->modes[k].sweep, (double)a->modes[k].displacement) -
                          atan2((double)b->modes[k].sweep, (double)b->modes[k].displacement);
      assert_at_most(size_of(a, k) > 0.0 ? fabs(sin(turn / 2)) : 0.0, 0.51 * acos(-1.0) / 4096);
    }
  }
}

static void a_round_trip_keeps_each_value_to_half_a_step_and_then_every_bit(void** state)
{
  (void)state;
  static CgZone written[MOST];
  static CgZone backwards[MOST];
  static CgZone read[MOST];
  Random random = random_seed(1);
  for (int trial = 0; trial < TRIALS; ++trial) {
    const size_t count = invent(&random, written);
    for (size_t i = 0; i < count; ++i) {
      backwards[i] = written[count - 1 - i];
    }
    const CgZoneBytes bytes = zones_encoded(backwards, count);
    size_t found = 0;
    assert_null(decode(bytes, read, &found));
    assert_int_equal(found, count);
    for (size_t i = 0; i < count; ++i) {
      assert_kept(&read[i], &written[i]);
    }
    const CgZoneBytes again = zones_encoded(read, count);
    assert_int_equal(again.size, bytes.size);
    assert_memory_equal(again.bytes, bytes.bytes, bytes.size);
    free(again.bytes);
    free(bytes.bytes);
  }
}

static void bytes_that_are_cut_or_run_on_are_refused_and_spoiled_ones_do_no_harm(void** state)
{
  (void)state;
  static CgZone zones[MOST];
  Random random = random_seed(2);
  for (int trial = 0; trial < TRIALS; ++trial) {
    const size_t count = invent(&random, zones);
    const CgZoneBytes bytes = zones_encoded(zones, count);
    uint8_t* longer = memcpy(calloc(bytes.size + 1, 1), bytes.bytes, bytes.size);
    const size_t cut = 1 + random_below(&random, (uint32_t)bytes.size - 1);
    assert_non_null(strstr(fault_in(longer, cut), cut < 8 ? "not Catgut's" : "cut short"));
    assert_non_null(strstr(fault_in(longer, bytes.size + 1), "follow the last"));
    longer[random_below(&random, bytes.size < 120 ? 8 : 120)] ^= 1U << random_below(&random, 8);
    fault_in(longer, bytes.size);
    free(longer);
    free(bytes.bytes);
  }
}

// The offsets are those of docs/zones.md, for two zones of one string of one mode.
static void each_field_is_where_the_manual_says_and_is_checked(void** state)
{
  (void)state;
  enum { ZONE = 8, STRING = ZONE + 79, NEXT = STRING + 26 + 3 };
  static const struct {
    size_t offset;
    uint16_t word;
    const char* cause;
  } spoils[] = {
      {0, 0, "not Catgut's"},
      {4, 2, "newer Catgut"},
      {4, 0, "no format"},
      {6, 513, "more than 512"},
      {6, 3, "cut short"},
      {6, 1, "follow the last"},
      {ZONE, 0x6480, "MIDI's range"},
      {ZONE, 60, "MIDI's range"},
      {ZONE + 2, 0, "1 to 3"},
      {ZONE + 5, 0x7FC0, "level"},
      {ZONE + 9, 0xBF80, "stiff"},
      {ZONE + 13, 0x3F80, "attack"},
      {ZONE + 17, 0xFFFF, "knock"},
      {STRING + 2, 0, "decay"},
      {STRING + 6, 0x7F80, "treble"},
      {STRING + 10, 0xBF80, "treble"},
      {STRING + 14, 0, "shelf"},
      {STRING + 18, 0x4400, "detuned"},
      {STRING + 22, 0x4000, "pan"},
      {STRING + 24, 256, "cut short"},
      {NEXT, 0x643C, "order"},
  };
  const CgZone zones[] = {zone_of_partial(60, 100, 1), zone_of_partial(61, 100, 1)};
  const CgZoneBytes bytes = zones_encoded(zones, 2);
  uint8_t spoiled[2 * NEXT - ZONE];
  assert_int_equal(bytes.size, sizeof spoiled);
  assert_string_equal(fault_in(bytes.bytes, bytes.size), "");
  for (size_t i = 0; i < COUNT_OF(spoils); ++i) {
    memcpy(spoiled, bytes.bytes, sizeof spoiled);
    spoiled[spoils[i].offset] = (uint8_t)spoils[i].word;
    spoiled[spoils[i].offset + 1] = spoils[i].word >> 8U;
    const char* fault = fault_in(spoiled, sizeof spoiled);
    if (!strstr(fault, spoils[i].cause)) {
      fail_msg("offset %zu gave '%s', and not '%s'", spoils[i].offset, fault, spoils[i].cause);
    }
  }
  free(bytes.bytes);
}

static void zones_that_could_not_be_read_are_not_written(void** state)
{
  (void)state;
  CgZone* zones = zones_like_learned(1, CG_MAX_ZONES + 1);
  CgZoneBytes bytes = {0};
  assert_non_null(cg_zones_encode(zones, CG_MAX_ZONES + 1, &bytes));
  zones[1].key = zones[0].key;
  assert_non_null(cg_zones_encode(zones, 2, &bytes));
  zones[0].strings[1].modes[7].sweep = NAN;
  assert_non_null(cg_zones_encode(zones, 1, &bytes));
  assert_null(bytes.bytes);
  free(zones);
}

int main(void)
{
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(a_round_trip_keeps_each_value_to_half_a_step_and_then_every_bit),
      cmocka_unit_test(bytes_that_are_cut_or_run_on_are_refused_and_spoiled_ones_do_no_harm),
      cmocka_unit_test(each_field_is_where_the_manual_says_and_is_checked),
      cmocka_unit_test(zones_that_could_not_be_read_are_not_written),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
