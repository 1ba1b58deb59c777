#include "gui/model/slow_motion.h"

#include "dsp/base/numbers.h"
#include "dsp/design/loop_filter.h"
#include "dsp/string/touch.h"

#include <math.h>
#include <string.h>

static const double bridge_frequency = 220.0;
static const double bridge_rate = 48000.0;

static void look(SlowMotion* slow)
{
  cg_waveguide_read(&slow->waveguide, &(CgWState){slow->right, slow->left, slow->nodes});
  for (size_t m = 0; m < slow->nodes; ++m) {
    slow->by_fdtd[m] = slow->fdtd.state.now[m];
    slow->by_waveguide[m] = cg_waveguide_displacement(&slow->waveguide, m);
    slow->largest_difference =
        fmax(slow->largest_difference, fabs(slow->by_fdtd[m] - slow->by_waveguide[m]));
  }
}

static void sample_state(const Sketch* sketch, SlowGrid grid, CgKState* state)
{
  const size_t length = state->nodes - 1;
  const double spacing = 1.0 / (double)length;
  double displacement[SKETCH_POINTS];
  double velocity[SKETCH_POINTS];
  for (size_t m = 0; m <= length; ++m) {
    const double x = (double)m * spacing;
    displacement[m] = sketch->curve[CG_DISPLACEMENT][m * (SKETCH_POINTS - 1) / length];
    velocity[m] = spacing * sketch_mean_velocity(sketch, x - spacing, x + spacing);
  }
  cg_state_from_motion(state, displacement, velocity);
  for (size_t m = 0; grid == SLOW_ONE_SUBGRID && m <= length; ++m) {
    (m % 2 ? state->now : state->before)[m] = 0.0;
  }
}

// Returns how many junctions the touch makes: 0 or 1.
static size_t place_touch(CgModelJunction* junction, const CgSettings* settings, size_t length)
{
  const double touch = settings->value[CG_TOUCH];
  const int type = (int)settings->value[CG_TOUCH_TYPE];
  const double place = round((1.0 - settings->value[CG_TOUCH_POSITION]) * (double)length);
  const double k =
      type == CG_TOUCH_FINGER ? -CG_FULLEST_FINGER * touch * touch : -CG_FULLEST_SPLICE * touch;
  *junction = (CgModelJunction){(size_t)cg_clamp(place, 1.0, (double)length - 1.0), k,
                                type == CG_TOUCH_FINGER ? k : -k};
  return touch > 0.0 && type != CG_TOUCH_MASS;
}

void slow_motion_start(SlowMotion* slow, const Sketch* sketch, const CgSettings* settings,
                       SlowGrid grid)
{
  memset(slow, 0, sizeof *slow);
  slow->nodes = grid == SLOW_FINE ? SKETCH_POINTS : SLICE_NODES;

  CgStringPhysics undamped = cg_physics_of(settings, bridge_frequency, 0.0);
  undamped.treble_loss = 0.0;
  if (grid == SLOW_ONE_SUBGRID) {
    undamped.bridge = CG_BRIDGE_RESISTIVE; // A filter would mix the two subgrids
  }
  CgLoop loop = {0};
  cg_loop_design(&loop, &undamped, bridge_rate);
  for (size_t i = 0; i < 3; ++i) {
    slow->taps[i] = -loop.value[CG_TAP_0 + i];
  }

  double now[SKETCH_POINTS];
  double before[SKETCH_POINTS];
  CgKState state = {now, before, slow->nodes};
  sample_state(sketch, grid, &state);

  // None of these can be refused: the bridge and the junction are passive, and a sketch is finite.
  const CgModel model = {.length = slow->nodes - 1,
                         .gain = 1.0,
                         .taps = slow->taps,
                         .tap_count = 3,
                         .junctions = &slow->junction,
                         .junction_count = place_touch(&slow->junction, settings, slow->nodes - 1)};
  const size_t capacity = sizeof slow->storage[0] / sizeof(double);
  (void)cg_fdtd_init(&slow->fdtd, &model, slow->storage[0], capacity);
  (void)cg_waveguide_init(&slow->waveguide, &model, slow->storage[1], capacity);
  (void)cg_fdtd_load(&slow->fdtd, &state, NULL);
  (void)cg_waveguide_load(&slow->waveguide, &state, NULL);
  look(slow);
}

void slow_motion_step(SlowMotion* slow)
{
  cg_fdtd_step(&slow->fdtd);
  cg_waveguide_step(&slow->waveguide);
  ++slow->step;
  look(slow);
}
