// The drawn state: patch messages and refusals.
#include "tests/support/random.h"
#include "tests/support/rig.h"

#include <lv2/atom/util.h>
#include <lv2/patch/patch.h>
#include <lv2/state/state.h>

#include <float.h>
#include <stdlib.h>
#include <string.h>

#define RDFS_COMMENT "http://www.w3.org/2000/01/rdf-schema#comment"

static const char* const properties[] = {RIG_DISPLACEMENT, RIG_VELOCITY};
static const float shape[] = {0.0F, 0.25F, -1.0F, 0.5F, 0.125F, 0.0F};

static void deliver(Rig* rig)
{
  host_run(rig->host, 1, NULL, NULL, NULL);
}

static Signal play(Rig* rig)
{
  return rig_play(rig, 45, 100, 0.05);
}

static void assert_notified(Rig* rig, const char* property, const float* points, uint32_t count)
{
  uint32_t found_count = 0;
  const float* found = host_notified_floats(rig->host, property, &found_count);
  assert_int_equal(found_count, count);
  assert_memory_equal(found, points, count * sizeof *points);
}

static void assert_holds(Rig* rig, const char* property, const float* points, uint32_t count)
{
  assert_ok(host_patch_get(rig->host, 0, property));
  deliver(rig);
  assert_notified(rig, property, points, count);
}

static void fill_randomly(Random* random, float* points, uint32_t count)
{
  for (uint32_t i = 0; i < count; ++i) {
    points[i] = i == 0 || i + 1 == count ? 0.0F : (float)random_uniform(random, -1.0, 1.0);
  }
}

static void a_drawing_is_echoed_and_can_be_read_back(void** state)
{
  static const uint32_t counts[] = {2, 3, 255, RIG_MAX_POINTS};
  Rig* rig = *state;
  Random random = random_seed(1);
  float points[RIG_MAX_POINTS];
  for (size_t i = 0; i < 2 * COUNT_OF(counts); ++i) {
    const uint32_t count = counts[i / 2];
    fill_randomly(&random, points, count);
    rig_draw(rig, properties[i % 2], points, count);
    deliver(rig);
    assert_notified(rig, properties[i % 2], points, count);
    assert_non_null(host_notified(rig->host, LV2_STATE__StateChanged, NULL));
    assert_holds(rig, properties[i % 2], points, count);
    assert_null(host_notified(rig->host, LV2_STATE__StateChanged, NULL));
  }
  assert_string_equal(host_log(rig->host), "");
}

static void a_get_with_no_property_brings_both_at_their_largest(void** state)
{
  Rig* rig = *state;
  Random random = random_seed(2);
  float points[2][RIG_MAX_POINTS];
  for (size_t i = 0; i < 2; ++i) {
    fill_randomly(&random, points[i], RIG_MAX_POINTS);
    rig_draw(rig, properties[i], points[i], RIG_MAX_POINTS);
    deliver(rig);
  }
  assert_ok(host_patch_get(rig->host, 0, NULL));
  deliver(rig);
  assert_notified(rig, RIG_DISPLACEMENT, points[0], RIG_MAX_POINTS);
  assert_notified(rig, RIG_VELOCITY, points[1], RIG_MAX_POINTS);
}

static void a_small_notify_buffer_is_respected_and_loses_no_edit(void** state)
{
  Rig* rig = *state;
  const uint32_t usual = host_notify_capacity(rig->host);
  Random random = random_seed(3);
  float points[40];
  for (uint32_t capacity = 16; capacity < 400; capacity += 8) {
    assert_ok(host_set_notify_capacity(rig->host, capacity));
    fill_randomly(&random, points, COUNT_OF(points));
    rig_draw(rig, RIG_VELOCITY, points, COUNT_OF(points));
    deliver(rig);
    const LV2_Atom_Sequence* sequence = host_notifications(rig->host);
    assert_in_range(lv2_atom_total_size(&sequence->atom), 0, capacity);
    if (host_notified(rig->host, LV2_PATCH__Set, NULL)) {
      assert_notified(rig, RIG_VELOCITY, points, COUNT_OF(points));
    }
    assert_ok(host_set_notify_capacity(rig->host, usual));
    assert_holds(rig, RIG_VELOCITY, points, COUNT_OF(points));
  }
}

static void a_drawing_sounds_the_same_at_any_scale(void** state)
{
  static const float scales[] = {1e-20F, 0.001F, 1000.0F, FLT_MAX};
  Rig* rig = *state;
  rig_set(rig, "exciter", DRAWN);
  rig_draw(rig, RIG_DISPLACEMENT, shape, COUNT_OF(shape));
  rig_draw(rig, RIG_VELOCITY, shape, COUNT_OF(shape));
  const Signal usual = play(rig);
  for (size_t i = 0; i < COUNT_OF(scales); ++i) {
    float scaled[COUNT_OF(shape)];
    for (size_t n = 0; n < COUNT_OF(shape); ++n) {
      scaled[n] = scales[i] * shape[n];
    }
    rig_draw(rig, RIG_DISPLACEMENT, scaled, COUNT_OF(shape));
    rig_draw(rig, RIG_VELOCITY, scaled, COUNT_OF(shape));
    assert_at_most(measure_difference(play(rig), usual, 1.0) / measure_peak(usual), 1e-4);
  }
}

static void the_ends_are_clamped_and_a_flat_drawing_is_silent(void** state)
{
  Rig* rig = *state;
  rig_set(rig, "exciter", DRAWN);
  rig_draw(rig, RIG_DISPLACEMENT, (const float[]){1, 0, 0, -2}, 4);
  rig_draw(rig, RIG_VELOCITY, (const float[]){0, 0}, 2);
  assert_at_most(measure_peak(play(rig)), 0.0);
}

static void assert_refused(Rig* rig, const char* property)
{
  const size_t logged = strlen(host_log(rig->host));
  deliver(rig);
  const LV2_Atom* reason =
      host_field(rig->host, host_notified(rig->host, LV2_PATCH__Error, property), RDFS_COMMENT);
  assert_true(reason && reason->size > 1);
  assert_null(host_notified(rig->host, LV2_STATE__StateChanged, NULL));
  assert_non_null(strstr(host_log(rig->host) + logged, LV2_ATOM_BODY_CONST(reason)));
  assert_holds(rig, property, shape, COUNT_OF(shape));
}

static void assert_bad_vectors_are_refused(Rig* rig, const char* property)
{
  static const float too_many[RIG_MAX_POINTS + 1];
  static const uint32_t counts[] = {0, 1, COUNT_OF(too_many)};
  static const float values[] = {NAN, INFINITY, -INFINITY};
  for (size_t i = 0; i < COUNT_OF(counts); ++i) {
    rig_draw(rig, property, too_many, counts[i]);
    assert_refused(rig, property);
  }
  for (size_t i = 0; i < COUNT_OF(values); ++i) {
    float points[] = {0.5F, 0.5F, 0.5F, 0.5F, 0.5F};
    points[2 * i] = values[i];
    rig_draw(rig, property, points, COUNT_OF(points));
    assert_refused(rig, property);
  }
}

static void assert_bad_types_are_refused(Rig* rig, const char* property)
{
  Host* host = rig->host;
  const uint32_t vector = host_map(host, LV2_ATOM__Vector);
  const uint32_t real = host_map(host, LV2_ATOM__Float);
  const struct {
    uint32_t type;
    uint32_t size;
    uint32_t body[8];
  } values[] = {
      {real, 4, {0}},
      {host_map(host, LV2_ATOM__String), 1, {0}},
      {host_map(host, LV2_ATOM__Chunk), 32, {4, real}},
      {vector, 32, {4, host_map(host, LV2_ATOM__Int)}},
      {vector, 32, {8, host_map(host, LV2_ATOM__Double)}},
      {vector, 32, {0, real}},
      {vector, 32, {8, real}},
      {vector, 4, {4}},
      {vector, 0, {0}},
  };
  for (size_t i = 0; i < COUNT_OF(values); ++i) {
    assert_ok(host_patch_set(host, 0, property, values[i].type, values[i].body, values[i].size));
    assert_refused(rig, property);
  }
}

static void a_bad_value_is_refused_whole_with_a_reason(void** state)
{
  Rig* rig = *state;
  rig_set(rig, "exciter", DRAWN);
  for (size_t i = 0; i < COUNT_OF(properties); ++i) {
    rig_draw(rig, properties[i], shape, COUNT_OF(shape));
    const Signal before = play(rig);
    assert_bad_vectors_are_refused(rig, properties[i]);
    assert_bad_types_are_refused(rig, properties[i]);
    assert_at_most(measure_difference(play(rig), before, 1.0), 0.0);
  }
}

static void with_no_worker_a_refusal_is_logged_outside_run(void** state)
{
  (void)state;
  Rig* rig = rig_open((HostConfig){.no_worker = true});
  rig_draw(rig, RIG_VELOCITY, shape, 1);
  deliver(rig);
  assert_string_equal(host_log(rig->host), "");
  host_deactivate(rig->host);
  assert_non_null(strstr(host_log(rig->host), "velocity"));
  rig_close(rig);
}

static void messages_that_are_not_ours_change_nothing(void** state)
{
  Rig* rig = *state;
  rig_set(rig, "exciter", DRAWN);
  const Signal before = play(rig);
  const LV2_Atom_Object_Body bare_set = {0, host_map(rig->host, LV2_PATCH__Set)};
  const LV2_URID object = host_map(rig->host, LV2_ATOM__Object);
  rig_draw(rig, "urn:catgut:no-such-property", shape, COUNT_OF(shape));
  assert_ok(host_patch_get(rig->host, 0, "urn:catgut:no-such-property"));
  assert_ok(host_send(rig->host, 0, object, &bare_set, sizeof bare_set));
  assert_ok(host_send(rig->host, 0, object, NULL, 0));
  assert_ok(host_send(rig->host, 0, 0, NULL, 0));
  assert_at_most(measure_difference(play(rig), before, 1.0), 0.0);
}

// On the 1,025 points that are played, mode 2,045 would pass for mode 3.
static void detail_too_fine_to_play_does_not_come_back_as_a_partial(void** state)
{
  Rig* rig = *state;
  float points[RIG_MAX_POINTS];
  for (size_t i = 0; i < RIG_MAX_POINTS; ++i) {
    const double angle = MEASURE_PI * (double)i / (RIG_MAX_POINTS - 1);
    points[i] = (float)(sin(angle) + 0.1 * sin(2045.0 * angle));
  }
  rig_set(rig, "exciter", DRAWN);
  rig_draw(rig, RIG_DISPLACEMENT, points, RIG_MAX_POINTS);
  const Signal note = rig_play_periods(rig, 45);
  const double f = key_frequency(45);
  assert_at_most(decibels(measure_level(note, 3.0 * f) / measure_level(note, f)), -50.0);
}

static void a_point_edited_in_a_saved_state_wins_over_its_exact_copy(void** state)
{
  Rig* rig = *state;
  rig_draw(rig, RIG_DISPLACEMENT, (const float[]){0.0F, 0.40625F, -1.0F, 0.0F}, 4);
  deliver(rig);
  char* turtle = NULL;
  assert_ok(host_save_string(rig->host, &turtle));
  char* digits = strstr(turtle, "40625");
  assert_non_null(digits);
  *digits = '9';
  assert_ok(host_restore_string(rig->host, turtle));
  free(turtle);
  assert_holds(rig, RIG_DISPLACEMENT, (const float[]){0.0F, 0.90625F, -1.0F, 0.0F}, 4);
}

int main(void)
{
  const struct CMUnitTest tests[] = {
      rig_test(a_drawing_is_echoed_and_can_be_read_back),
      rig_test(a_get_with_no_property_brings_both_at_their_largest),
      rig_test(a_small_notify_buffer_is_respected_and_loses_no_edit),
      rig_test(a_drawing_sounds_the_same_at_any_scale),
      rig_test(the_ends_are_clamped_and_a_flat_drawing_is_silent),
      rig_test(a_bad_value_is_refused_whole_with_a_reason),
      cmocka_unit_test(with_no_worker_a_refusal_is_logged_outside_run),
      rig_test(messages_that_are_not_ours_change_nothing),
      rig_test(detail_too_fine_to_play_does_not_come_back_as_a_partial),
      rig_test(a_point_edited_in_a_saved_state_wins_over_its_exact_copy),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
