// An edit that cannot be announced still takes effect, and is announced unasked once there is room.
#include "tests/support/rig.h"

#include <lv2/patch/patch.h>
#include <lv2/state/state.h>

#include <stdlib.h>
#include <string.h>

enum { CURVES = 2, SMALLEST_PORT = 16 };

static const char* const properties[CURVES] = {RIG_DISPLACEMENT, RIG_VELOCITY};

typedef struct {
  uint32_t count;
  float points[RIG_MAX_POINTS];
} Curve;

/// What an editor knows from the notify port alone.
typedef struct {
  Curve curves[CURVES];
  bool heard_of_change;
  bool heard_of_refusal;
} Listener;

static void listen_to_block(Rig* rig, Listener* listener)
{
  host_run(rig->host, 16, NULL, NULL, NULL);
  for (size_t i = 0; i < CURVES; ++i) {
    uint32_t count = 0;
    const float* points = host_notified_floats(rig->host, properties[i], &count);
    if (points) {
      listener->curves[i].count = count;
      memcpy(listener->curves[i].points, points, count * sizeof *points);
    }
  }
  listener->heard_of_change |= host_notified(rig->host, LV2_STATE__StateChanged, NULL) != NULL;
  listener->heard_of_refusal |= host_notified(rig->host, LV2_PATCH__Error, NULL) != NULL;
}

static void invent(Curve* curve, Random* random, bool is_large)
{
  curve->count = is_large ? RIG_MAX_POINTS : 3 + random_below(random, 60);
  for (uint32_t i = 0; i < curve->count; ++i) {
    curve->points[i] = i % (curve->count - 1) ? (float)random_uniform(random, -1.0, 1.0) : 0.0F;
  }
}

static void assert_same_state(Rig* rig, Rig* other)
{
  char* turtle[2];
  assert_ok(host_save_string(rig->host, &turtle[0]));
  assert_ok(host_save_string(other->host, &turtle[1]));
  assert_int_equal(strcmp(turtle[0], turtle[1]), 0);
  free(turtle[0]);
  free(turtle[1]);
}

/// Floods a port of this size with edits and refusals, then widens it to one curve a block.
static void check_flood(Rig* rig, Rig* roomy, Random* random, uint32_t capacity)
{
  Listener listener = {0};
  Curve sent[CURVES];
  assert_ok(host_set_notify_capacity(rig->host, capacity));
  for (int edit = 0; edit < 12; ++edit) {
    Curve* curve = &sent[edit % CURVES];
    invent(curve, random, capacity > 1024 && random_below(random, 2));
    rig_draw(rig, properties[edit % CURVES], curve->points, curve->count);
    rig_draw(roomy, properties[edit % CURVES], curve->points, curve->count);
    rig_draw(rig, RIG_VELOCITY, curve->points, 1);
    if (edit % 3 == 2) {
      listen_to_block(rig, &listener);
    }
  }
  listen_to_block(rig, &listener); // What is owed must outlast a block with no new edit.
  host_run(roomy->host, 16, NULL, NULL, NULL);
  if (capacity == SMALLEST_PORT) { // Turtle is slow to write, so only in the worst case.
    assert_same_state(rig, roomy);
  }

  assert_ok(host_set_notify_capacity(rig->host, sizeof(Curve) + 256));
  for (int block = 0; block < 4; ++block) {
    listen_to_block(rig, &listener);
  }
  assert_true(listener.heard_of_change);
  assert_true(listener.heard_of_refusal);
  for (size_t i = 0; i < CURVES; ++i) {
    assert_int_equal(listener.curves[i].count, sent[i].count);
    assert_memory_equal(listener.curves[i].points, sent[i].points, sent[i].count * sizeof(float));
  }
}

static void a_full_port_loses_no_edit(void** state)
{
  (void)state;
  static const char* const plugins[] = {RIG_STRING, RIG_RESONATOR};
  Random random = random_seed(1);
  for (size_t i = 0; i < COUNT_OF(plugins); ++i) {
    Rig* rig = rig_open((HostConfig){.uri = plugins[i]});
    Rig* roomy = rig_open((HostConfig){.uri = plugins[i]});
    for (uint32_t capacity = SMALLEST_PORT; capacity < 40000; capacity += 1 + capacity * 3 / 4) {
      check_flood(rig, roomy, &random, capacity);
    }
    rig_close(rig);
    rig_close(roomy);
  }
}

int main(void)
{
  const struct CMUnitTest tests[] = {cmocka_unit_test(a_full_port_loses_no_edit)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
