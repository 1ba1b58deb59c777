#include "dsp/scope.h"

#include "dsp/paper/transform.h"

enum { LENGTH = CG_SCOPE_NODES - 1, LOOP = 2 * LENGTH };

// Brings a note at full velocity to about the height of a drawing.
static const double magnification = 10.0;

// Sums the line's velocity wave into a displacement wave, at LOOP even steps round the loop in the
// order of arrival at the bridge. What is inside the filters is bridged by a straight line.
static void integrate_line(CgString string, double wave[LOOP])
{
  const CgLoop loop = cg_string_loop(string);
  const double period = loop.value[CG_PERIOD];
  const size_t whole = cg_loop_whole(&loop);
  const float* oldest = string.batch->head[string.lane] - whole;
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
    wave[i] *= magnification * string.batch->envelope[string.lane] / (period / 2);
  }
}

static void take_waves(CgScope* scope, CgString string)
{
  double wave[LOOP];
  integrate_line(string, wave);
  double mean = 0.0;
  for (size_t i = 0; i < LOOP; ++i) {
    mean += wave[i] / LOOP;
  }
  for (size_t m = 0; m <= LENGTH; ++m) {
    scope->right[m] = (float)(wave[LENGTH - m] - mean);
    scope->left[m] = (float)(mean - wave[(LENGTH + m) % LOOP]);
  }
}

void cg_scope_take(CgScope* scope, const CgKeyboard* keyboard)
{
  *scope = (CgScope){.key = -1};
  const CgNote* newest = NULL;
  for (const CgNote* note = keyboard->allocator.notes;
       note < keyboard->allocator.notes + keyboard->allocator.used; ++note) {
    scope->voices += note->voice.strings > 0;
    if (note->state == CG_NOTE_PLAYING && note->voice.strings > 0) {
      const CgString string = cg_voice_string(&note->voice, 0);
      scope->ringing[note->key / 32] |= (uint32_t)(string.batch->fade[string.lane] == 1.0F)
                                        << note->key % 32;
      newest = !newest || note->order > newest->order ? note : newest;
    }
  }
  if (newest) {
    scope->key = (int32_t)newest->key;
    scope->velocity = (int32_t)(127.0F * newest->velocity + 0.5F);
    take_waves(scope, cg_voice_string(&newest->voice, 0));
  }
}

void cg_scope_displacement(const CgScope* scope, double displacement[CG_SCOPE_NODES])
{
  double right[CG_SCOPE_NODES];
  double left[CG_SCOPE_NODES];
  double before[CG_SCOPE_NODES];
  for (size_t m = 0; m < CG_SCOPE_NODES; ++m) {
    right[m] = scope->right[m];
    left[m] = scope->left[m];
  }
  cg_transform_forward(&(CgWState){right, left, CG_SCOPE_NODES},
                       &(CgKState){displacement, before, CG_SCOPE_NODES});
}
