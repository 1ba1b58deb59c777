#include "dsp/glimpse.h"

#include "dsp/paper/transform.h"

enum { LENGTH = CG_GLIMPSE_NODES - 1, LOOP = 2 * LENGTH };

// Brings a note at full velocity to about the height of a drawing.
static const double magnification = 10.0;

// Sums the line's velocity wave into a displacement wave, at LOOP even steps round the loop in the
// order of arrival at the bridge. What is inside the filters is bridged by a straight line.
static void integrate_line(CgLane lane, double wave[LOOP])
{
  const CgLoop loop = cg_lane_loop(lane);
  const double period = loop.value[CG_PERIOD];
  const size_t whole = cg_loop_whole(&loop);
  const float* oldest = lane.bank->head[lane.index] - whole;
  double sum = 0.0;
  size_t summed = 0;
  for (size_t i = 0; i < LOOP; ++i) {
    const double place = (double)i * period / LOOP;
    for (; summed < whole && (double)summed + 1.0 <= place; ++summed) {
      sum += oldest[summed];
    }
    const double beyond = place - (double)summed;
    wave[i] = summed < whole ? sum + beyond * oldest[summed]
                             : sum * (1.0 - beyond / (period - (double)whole));
    wave[i] *= magnification * lane.bank->envelope[lane.index] / (period / 2);
  }
}

static void take_waves(CgGlimpse* glimpse, CgLane lane)
{
  double wave[LOOP];
  integrate_line(lane, wave);
  double mean = 0.0;
  for (size_t i = 0; i < LOOP; ++i) {
    mean += wave[i] / LOOP;
  }
  for (size_t m = 0; m <= LENGTH; ++m) {
    glimpse->right[m] = (float)(wave[LENGTH - m] - mean);
    glimpse->left[m] = (float)(mean - wave[(LENGTH + m) % LOOP]);
  }
}

void cg_glimpse_take(CgGlimpse* glimpse, const CgKeyboard* keyboard)
{
  *glimpse = (CgGlimpse){.key = -1};
  const CgNote* newest = NULL;
  for (const CgNote* note = keyboard->slots.notes;
       note < keyboard->slots.notes + keyboard->slots.used; ++note) {
    if (note->state == CG_NOTE_PLAYING && note->voice.strings > 0) {
      const CgLane lane = cg_voice_lane(&note->voice, 0);
      glimpse->ringing[note->key / 32] |= (uint32_t)(lane.bank->fade[lane.index] == 1.0F)
                                          << note->key % 32;
      newest = !newest || note->order > newest->order ? note : newest;
    }
  }
  if (newest) {
    glimpse->key = (int32_t)newest->key;
    take_waves(glimpse, cg_voice_lane(&newest->voice, 0));
  }
}

void cg_glimpse_displacement(const CgGlimpse* glimpse, double displacement[CG_GLIMPSE_NODES])
{
  double right[CG_GLIMPSE_NODES];
  double left[CG_GLIMPSE_NODES];
  double before[CG_GLIMPSE_NODES];
  for (size_t m = 0; m < CG_GLIMPSE_NODES; ++m) {
    right[m] = glimpse->right[m];
    left[m] = glimpse->left[m];
  }
  cg_transform_forward(&(CgWState){right, left, CG_GLIMPSE_NODES},
                       &(CgKState){displacement, before, CG_GLIMPSE_NODES});
}
