// Drawing, the tools, undo and slow motion, worked with the pointer.
#include "gui/model/stock.h"
#include "tests/gui/fixture.h"
#include "tests/support/random.h"

static double sent(const Harness* harness, CgCurveKind kind, double x)
{
  const CgCurve* curve = &harness->drawing.curve[kind];
  return curve->points[lround(x * (curve->count - 1))];
}

static void drawing_over_a_pluck_keeps_the_rest_of_it(void** state)
{
  Harness* harness = *state;
  harness_automate(harness, CG_POSITION, 0.5F);
  harness_automate(harness, CG_WIDTH, 0);
  harness_press(harness, harness_on_lane(harness, 0, 0.1, -0.5));
  harness_move(harness, harness_on_lane(harness, 0, 0.3, -0.5));
  editor_catch_up(&harness->editor);
  assert_near(harness->editor.waves.right[50] + harness->editor.waves.left[50], -0.5, 1e-6);
  assert_int_equal(harness->curve_writes, 0);
  input_release(&harness->editor, harness_pointer(harness, (Point){0, 0}));
  assert_near(harness->settings.value[CG_EXCITER], CG_EXCITER_DRAWN, 0);
  assert_near(sent(harness, CG_DISPLACEMENT, 0.2), -0.5, 1e-6);
  assert_near(sent(harness, CG_DISPLACEMENT, 0.75), 0.5, 0.01);
  assert_int_equal(harness->untouched_writes, 0);
}

static void a_line_leaves_no_trace_of_where_it_has_been(void** state)
{
  Harness* harness = *state;
  harness_push(harness, BUTTON_CLEAR);
  harness_push(harness, BUTTON_LINE);
  harness_press(harness, harness_on_lane(harness, 1, 0.25, 0));
  harness_move(harness, harness_on_lane(harness, 1, 0.9, -1));
  harness_move(harness, harness_on_lane(harness, 1, 0.5, 1));
  input_cancel(&harness->editor);
  assert_near(sent(harness, CG_VELOCITY, 0.375), SKETCH_VELOCITY_RANGE / 2.0, 1e-4);
  assert_near(sent(harness, CG_VELOCITY, 0.8), 0, 0);
}

static void drawing_on_one_slice_leaves_the_other(void** state)
{
  Harness* harness = *state;
  harness_push(harness, BUTTON_CLEAR);
  harness_push(harness, BUTTON_SLICES);
  harness_click(harness, harness_on_lane(harness, 1, 0.5, -0.25));
  editor_catch_up(&harness->editor);
  assert_near(harness->editor.slices.before[SLICE_LENGTH / 2], -0.25, 1e-3);
  assert_near(harness->editor.slices.now[SLICE_LENGTH / 2], 0, 1e-6);
  assert_at_least(sent(harness, CG_VELOCITY, 0.5), 1);
}

static void a_stock_pulse_can_be_sent_either_way(void** state)
{
  Harness* harness = *state;
  const SketchWaves* waves = &harness->editor.waves;
  harness_push(harness, BUTTON_SHAPES);
  harness_choose(harness, 0);
  const Sketch pulse = stock_sketch(0);
  assert_memory_equal(harness->drawing.curve[0].points, pulse.curve[0], sizeof pulse.curve[0]);
  harness_push(harness, BUTTON_TO_BRIDGE);
  editor_catch_up(&harness->editor);
  assert_near(waves->right[128] - waves->right[0], 1, 0.02);
  harness_push(harness, BUTTON_TO_NUT);
  editor_catch_up(&harness->editor);
  assert_near(waves->right[128] - waves->right[0], 0, 0.02);
}

static void edit_at_random(Harness* harness, Random* random)
{
  const uint32_t choice = random_below(random, 10);
  if (choice <= BUTTON_TO_BRIDGE - BUTTON_SMOOTH) {
    harness_push(harness, (Button)(BUTTON_SMOOTH + choice));
  } else {
    const int lane = (int)(choice % 2);
    harness_drag(harness, harness_on_lane(harness, lane, random_uniform(random, 0, 1), 0.5),
                 harness_on_lane(harness, lane, random_uniform(random, -1, 2),
                                 random_uniform(random, -3, 3)));
  }
}

static void undo_and_redo_retrace_every_edit(void** state)
{
  enum { EDITS = 30 };
  Harness* harness = *state;
  Random random = random_seed(2);
  static Sketch heard[EDITS + 1];
  for (int i = 0; i <= EDITS; ++i) {
    heard[i] = sketch_from_drawing(&harness->drawing);
    edit_at_random(harness, &random);
  }
  for (int i = EDITS; i >= 0; --i) {
    harness_push(harness, BUTTON_UNDO);
    const Sketch now = sketch_from_drawing(&harness->drawing);
    assert_memory_equal(&now, &heard[i], sizeof now);
  }
  assert_near(harness->settings.value[CG_EXCITER], CG_EXCITER_PLUCK, 0);
  assert_false(button_is_usable(&harness->editor, BUTTON_UNDO));
  for (int i = 1; i <= EDITS; ++i) {
    input_shortcut(&harness->editor, 'z', true);
    assert_memory_equal(&harness->editor.sketch, &heard[i], sizeof heard[i]);
  }
  assert_near(harness->settings.value[CG_EXCITER], CG_EXCITER_DRAWN, 0);
}

static void an_audition_plays_only_when_asked_and_ends(void** state)
{
  Harness* harness = *state;
  harness_wait(harness, 0.1);
  harness_push(harness, BUTTON_MIRROR);
  assert_int_equal(harness->velocity[harness->editor.last_key], 0);
  harness_push(harness, BUTTON_AUDITION);
  harness_push(harness, BUTTON_MIRROR);
  assert_at_least(harness->velocity[harness->editor.last_key], 1);
  harness_wait(harness, 2);
  assert_int_equal(harness->velocity[harness->editor.last_key], 0);
}

static void slow_motion_steps_plays_and_changes_nothing(void** state)
{
  Harness* harness = *state;
  const SlowMotion* model = &harness->editor.playback.model;
  harness_push(harness, BUTTON_COARSE);
  harness_push(harness, BUTTON_STEP);
  harness_wait(harness, 1);
  assert_int_equal(model->step, 1);
  harness_push(harness, BUTTON_PLAY);
  harness_wait(harness, 3);
  assert_near(model->step, 1 + SLICE_LENGTH, 1);
  assert_at_most(model->largest_difference, 1e-12);
  assert_int_equal(harness->curve_writes + harness->control_writes, 0);
  harness_click(harness, harness_on_lane(harness, 0, 0.5, 0));
  assert_int_equal(harness->editor.playback.mode, PLAYBACK_OFF);
}

int main(void)
{
  const struct CMUnitTest tests[] = {
      HARNESS_TEST(drawing_over_a_pluck_keeps_the_rest_of_it),
      HARNESS_TEST(a_line_leaves_no_trace_of_where_it_has_been),
      HARNESS_TEST(drawing_on_one_slice_leaves_the_other),
      HARNESS_TEST(a_stock_pulse_can_be_sent_either_way),
      HARNESS_TEST(undo_and_redo_retrace_every_edit),
      HARNESS_TEST(an_audition_plays_only_when_asked_and_ends),
      HARNESS_TEST(slow_motion_steps_plays_and_changes_nothing),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
