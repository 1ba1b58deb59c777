// Editing and undo.
#include "gui/model/history.h"
#include "gui/model/sketch.h"
#include "gui/model/stock.h"
#include "tests/support/check.h"
#include "tests/support/random.h"

#include <string.h>

enum { LAST = SKETCH_POINTS - 1 };

static Sketch scribble(Random* random)
{
  Sketch sketch = {0};
  for (int i = 0; i < 12; ++i) {
    sketch_paint(&sketch, (SketchLayer)(i % 2), random_uniform(random, -0.2, 1.2),
                 random_uniform(random, -2, 2), random_uniform(random, -0.2, 1.2),
                 random_uniform(random, -2, 2));
  }
  return sketch;
}

static double swing(const double* wave)
{
  double low = wave[0];
  double high = wave[0];
  for (size_t i = 0; i < SKETCH_POINTS; ++i) {
    low = fmin(low, wave[i]);
    high = fmax(high, wave[i]);
  }
  return high - low;
}

static void a_line_is_straight_and_touches_nothing_else(void** state)
{
  (void)state;
  Sketch sketch = {0};
  sketch_paint(&sketch, LAYER_DISPLACEMENT, 0.75, -1.0, 0.25, 1.0);
  for (int i = 0; i < SKETCH_POINTS; ++i) {
    assert_near(sketch.curve[CG_DISPLACEMENT][i], i < 64 || i > 192 ? 0.0 : (128 - i) / 64.0, 1e-6);
    assert_true(sketch.curve[CG_VELOCITY][i] == 0.0F);
  }
}

static void painting_stays_on_the_string_and_within_range(void** state)
{
  (void)state;
  Sketch sketch = {0};
  sketch_paint(&sketch, LAYER_VELOCITY, -5.0, 1e9, 5.0, 1e9);
  sketch_paint(&sketch, LAYER_VELOCITY, NAN, 0.0, 1.0, 0.0);
  sketch_paint(&sketch, LAYER_VELOCITY, 2.0, 0.0, 3.0, 0.0);
  for (int i = 0; i < SKETCH_POINTS; ++i) {
    assert_near(sketch.curve[CG_VELOCITY][i], i == 0 || i == LAST ? 0 : SKETCH_VELOCITY_RANGE, 0.0);
  }
}

static void painting_one_slice_changes_only_that_node(void** state)
{
  (void)state;
  Random random = random_seed(1);
  for (int i = 0; i < 40; ++i) {
    Sketch sketch = scribble(&random);
    Slices wanted = sketch_slices(&sketch);
    const size_t node = 1 + random_below(&random, SLICE_LENGTH - 1);
    const double x = (double)node / SLICE_LENGTH;
    const double y = random_uniform(&random, -1.0, 1.0);
    (i % 2 ? wanted.now : wanted.before)[node] = y;
    sketch_paint(&sketch, i % 2 ? LAYER_NOW : LAYER_BEFORE, x, y, x, y);
    const Slices got = sketch_slices(&sketch);
    for (size_t m = 0; m < SLICE_NODES; ++m) {
      assert_near(got.now[m], wanted.now[m], 1e-5);
      assert_near(got.before[m], wanted.before[m], 1e-5);
    }
  }
}

static void the_waves_add_up_to_the_displacement(void** state)
{
  (void)state;
  Random random = random_seed(2);
  for (int i = 0; i < 20; ++i) {
    const Sketch sketch = scribble(&random);
    const SketchWaves waves = sketch_waves(&sketch);
    for (size_t m = 0; m < SKETCH_POINTS; ++m) {
      assert_near(waves.right[m] + waves.left[m], sketch.curve[CG_DISPLACEMENT][m], 1e-9);
    }
  }
}

static void sending_leaves_one_wave_and_mirroring_turns_it_round(void** state)
{
  (void)state;
  Sketch sketch = stock_sketch(0);
  sketch_send(&sketch, TOWARD_BRIDGE);
  SketchWaves waves = sketch_waves(&sketch);
  assert_at_most(swing(waves.left) / swing(waves.right), 0.01);
  sketch_mirror(&sketch);
  waves = sketch_waves(&sketch);
  assert_at_most(swing(waves.right) / swing(waves.left), 0.01);
}

static void smoothing_takes_ripples_and_keeps_the_shape(void** state)
{
  (void)state;
  const Sketch clean = sketch_of_contact(CG_EXCITER_PLUCK, 0.3F, 0.3F);
  Sketch sketch = clean;
  for (int i = 1; i < LAST; ++i) {
    sketch.curve[CG_DISPLACEMENT][i] += i % 2 ? 0.1F : -0.1F;
  }
  sketch_smooth(&sketch);
  for (int i = 0; i < SKETCH_POINTS; ++i) {
    assert_near(sketch.curve[CG_DISPLACEMENT][i], clean.curve[CG_DISPLACEMENT][i], 0.005);
  }
}

static void a_pluck_and_a_strike_are_placed_from_the_bridge(void** state)
{
  (void)state;
  const Sketch pluck = sketch_of_contact(CG_EXCITER_PLUCK, 0.25F, 0.0F);
  assert_near(pluck.curve[CG_DISPLACEMENT][192], 1.0, 1e-6);
  assert_near(pluck.curve[CG_DISPLACEMENT][96], 0.5, 1e-6);
  assert_near(pluck.curve[CG_DISPLACEMENT][224], 0.5, 1e-6);
  const Sketch strike = sketch_of_contact(CG_EXCITER_STRIKE, 0.25F, 0.125F);
  assert_near(sketch_mean_velocity(&strike, 0.7, 0.8), SKETCH_VELOCITY_RANGE, 1e-4);
  assert_near(sketch_mean_velocity(&strike, 0.0, 0.68), 0.0, 0.0);
}

static void a_sketch_comes_back_from_the_plugin_unchanged(void** state)
{
  (void)state;
  Random random = random_seed(3);
  for (size_t i = 0; i < (size_t)2 * STOCK_COUNT; ++i) {
    const Sketch sketch = i < STOCK_COUNT ? stock_sketch(i) : scribble(&random);
    CgDrawing drawing;
    sketch_to_drawing(&sketch, &drawing);
    const Sketch back = sketch_from_drawing(&drawing);
    for (size_t m = 0; m < (size_t)CG_CURVE_COUNT * SKETCH_POINTS; ++m) {
      const size_t kind = m / SKETCH_POINTS;
      assert_true(back.curve[kind][m % SKETCH_POINTS] == sketch.curve[kind][m % SKETCH_POINTS]);
    }
  }
}

static void a_drawing_of_any_size_or_fineness_can_be_seen(void** state)
{
  (void)state;
  const float heights[] = {1e-30F, 3e38F};
  for (size_t i = 0; i < COUNT_OF(heights); ++i) {
    CgDrawing drawing = {{{.count = CG_MAX_POINTS}, {.count = CG_MIN_POINTS}}};
    drawing.curve[CG_DISPLACEMENT].points[2051] = heights[i];
    assert_near(sketch_from_drawing(&drawing).curve[CG_DISPLACEMENT][128], 1.0, 1e-6);
  }
}

// Against a plain list of states, of which the oldest drop out of reach.
static void undo_and_redo_walk_the_edits(void** state)
{
  (void)state;
  enum { ACTIONS = 1500 };
  static History history;
  float list[ACTIONS + 1] = {0};
  size_t oldest = 0;
  size_t at = 0;
  size_t newest = 0;
  Snapshot present = {0};
  Random random = random_seed(4);
  for (int i = 1; i <= ACTIONS; ++i) {
    const bool editing = i % 400 < 150;
    if (editing && random_below(&random, 4) > 0) {
      history_record(&history, &present);
      present.settings.value[CG_EXCITER] = (float)i;
      newest = ++at;
      list[at] = present.settings.value[CG_EXCITER];
      oldest += at - oldest > HISTORY_DEPTH;
    } else if (random_below(&random, 4) > 0) {
      assert_int_equal(history_undo(&history, &present), at > oldest);
      at -= at > oldest;
    } else {
      assert_int_equal(history_redo(&history, &present), at < newest);
      at += at < newest;
    }
    assert_true(present.settings.value[CG_EXCITER] == list[at]);
  }
  assert_true(oldest > 0);
}

int main(void)
{
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(a_line_is_straight_and_touches_nothing_else),
      cmocka_unit_test(painting_stays_on_the_string_and_within_range),
      cmocka_unit_test(painting_one_slice_changes_only_that_node),
      cmocka_unit_test(the_waves_add_up_to_the_displacement),
      cmocka_unit_test(sending_leaves_one_wave_and_mirroring_turns_it_round),
      cmocka_unit_test(smoothing_takes_ripples_and_keeps_the_shape),
      cmocka_unit_test(a_pluck_and_a_strike_are_placed_from_the_bridge),
      cmocka_unit_test(a_sketch_comes_back_from_the_plugin_unchanged),
      cmocka_unit_test(a_drawing_of_any_size_or_fineness_can_be_seen),
      cmocka_unit_test(undo_and_redo_walk_the_edits),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
