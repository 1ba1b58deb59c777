// Drawing, the tools, undo and slow motion, worked with the pointer.
#include "gui/model/stock.h"
#include "tests/gui/fixture.h"
#include "tests/support/random.h"

static double sent(const Desk* desk, CgCurveKind kind, double x)
{
  const CgCurve* stroke = &desk->drawing.curve[kind];
  return stroke->points[lround(x * (stroke->count - 1))];
}

static void drawing_over_a_pluck_keeps_the_rest_of_it(void** state)
{
  Desk* desk = *state;
  desk_automate(desk, CG_POSITION, 0.5F);
  desk_automate(desk, CG_WIDTH, 0);
  desk_press(desk, desk_on_lane(desk, 0, 0.1, -0.5));
  desk_move(desk, desk_on_lane(desk, 0, 0.3, -0.5));
  editor_catch_up(&desk->editor);
  assert_near(desk->editor.waves.right[50] + desk->editor.waves.left[50], -0.5, 1e-6);
  assert_int_equal(desk->stroke_writes, 0);
  input_release(&desk->editor, desk_pointer(desk, (Point){0, 0}));
  assert_near(desk->settings.value[CG_EXCITER], CG_EXCITER_DRAWN, 0);
  assert_near(sent(desk, CG_DISPLACEMENT, 0.2), -0.5, 1e-6);
  assert_near(sent(desk, CG_DISPLACEMENT, 0.75), 0.5, 0.01);
  assert_int_equal(desk->untouched_writes, 0);
}

static void a_line_leaves_no_trace_of_where_it_has_been(void** state)
{
  Desk* desk = *state;
  desk_push(desk, BUTTON_CLEAR);
  desk_push(desk, BUTTON_LINE);
  desk_press(desk, desk_on_lane(desk, 1, 0.25, 0));
  desk_move(desk, desk_on_lane(desk, 1, 0.9, -1));
  desk_move(desk, desk_on_lane(desk, 1, 0.5, 1));
  input_cancel(&desk->editor);
  assert_near(sent(desk, CG_VELOCITY, 0.375), SKETCH_VELOCITY_RANGE / 2.0, 1e-4);
  assert_near(sent(desk, CG_VELOCITY, 0.8), 0, 0);
}

static void drawing_on_one_slice_leaves_the_other(void** state)
{
  Desk* desk = *state;
  desk_push(desk, BUTTON_CLEAR);
  desk_push(desk, BUTTON_SLICES);
  desk_click(desk, desk_on_lane(desk, 1, 0.5, -0.25));
  editor_catch_up(&desk->editor);
  assert_near(desk->editor.slices.before[SLICE_LENGTH / 2], -0.25, 1e-3);
  assert_near(desk->editor.slices.now[SLICE_LENGTH / 2], 0, 1e-6);
  assert_at_least(sent(desk, CG_VELOCITY, 0.5), 1);
}

static void a_stock_pulse_can_be_sent_either_way(void** state)
{
  Desk* desk = *state;
  const SketchWaves* waves = &desk->editor.waves;
  desk_push(desk, BUTTON_SHAPES);
  desk_choose(desk, 0);
  const Sketch pulse = stock_sketch(0);
  assert_memory_equal(desk->drawing.curve[0].points, pulse.curve[0], sizeof pulse.curve[0]);
  desk_push(desk, BUTTON_TO_BRIDGE);
  editor_catch_up(&desk->editor);
  assert_near(waves->right[128] - waves->right[0], 1, 0.02);
  desk_push(desk, BUTTON_TO_NUT);
  editor_catch_up(&desk->editor);
  assert_near(waves->right[128] - waves->right[0], 0, 0.02);
}

static void edit_at_random(Desk* desk, Random* random)
{
  const uint32_t choice = random_below(random, 10);
  if (choice <= BUTTON_TO_BRIDGE - BUTTON_SMOOTH) {
    desk_push(desk, (Button)(BUTTON_SMOOTH + choice));
  } else {
    const int lane = (int)(choice % 2);
    desk_drag(
        desk, desk_on_lane(desk, lane, random_uniform(random, 0, 1), 0.5),
        desk_on_lane(desk, lane, random_uniform(random, -1, 2), random_uniform(random, -3, 3)));
  }
}

static void undo_and_redo_retrace_every_edit(void** state)
{
  enum { EDITS = 30 };
  Desk* desk = *state;
  Random random = random_seed(2);
  static Sketch heard[EDITS + 1];
  for (int i = 0; i <= EDITS; ++i) {
    heard[i] = sketch_from_drawing(&desk->drawing);
    edit_at_random(desk, &random);
  }
  for (int i = EDITS; i >= 0; --i) {
    desk_push(desk, BUTTON_UNDO);
    const Sketch now = sketch_from_drawing(&desk->drawing);
    assert_memory_equal(&now, &heard[i], sizeof now);
  }
  assert_near(desk->settings.value[CG_EXCITER], CG_EXCITER_PLUCK, 0);
  assert_false(button_is_usable(&desk->editor, BUTTON_UNDO));
  for (int i = 1; i <= EDITS; ++i) {
    input_shortcut(&desk->editor, 'z', true);
    assert_memory_equal(&desk->editor.sketch, &heard[i], sizeof heard[i]);
  }
  assert_near(desk->settings.value[CG_EXCITER], CG_EXCITER_DRAWN, 0);
}

static void an_audition_plays_only_when_asked_and_ends(void** state)
{
  Desk* desk = *state;
  desk_wait(desk, 0.1);
  desk_push(desk, BUTTON_MIRROR);
  assert_int_equal(desk->velocity[desk->editor.last_key], 0);
  desk_push(desk, BUTTON_AUDITION);
  desk_push(desk, BUTTON_MIRROR);
  assert_at_least(desk->velocity[desk->editor.last_key], 1);
  desk_wait(desk, 2);
  assert_int_equal(desk->velocity[desk->editor.last_key], 0);
}

static void slow_motion_steps_plays_and_changes_nothing(void** state)
{
  Desk* desk = *state;
  const SlowMotion* model = &desk->editor.motion.model;
  desk_push(desk, BUTTON_COARSE);
  desk_push(desk, BUTTON_STEP);
  desk_wait(desk, 1);
  assert_int_equal(model->step, 1);
  desk_push(desk, BUTTON_PLAY);
  desk_wait(desk, 3);
  assert_near(model->step, 1 + SLICE_LENGTH, 1);
  assert_at_most(model->largest_difference, 1e-12);
  assert_int_equal(desk->stroke_writes + desk->control_writes, 0);
  desk_click(desk, desk_on_lane(desk, 0, 0.5, 0));
  assert_int_equal(desk->editor.motion.mode, MOTION_OFF);
}

int main(void)
{
  const struct CMUnitTest tests[] = {
      DESK_TEST(drawing_over_a_pluck_keeps_the_rest_of_it),
      DESK_TEST(a_line_leaves_no_trace_of_where_it_has_been),
      DESK_TEST(drawing_on_one_slice_leaves_the_other),
      DESK_TEST(a_stock_pulse_can_be_sent_either_way),
      DESK_TEST(undo_and_redo_retrace_every_edit),
      DESK_TEST(an_audition_plays_only_when_asked_and_ends),
      DESK_TEST(slow_motion_steps_plays_and_changes_nothing),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
