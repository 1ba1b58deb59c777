#include "learn/fit/descent.h"

#include <math.h>

enum { STEPS_PER_DESIGN = 12 };

// How much of the gradient's running mean, and of its square's, each step renews.
static const float mean_renewal = 0.15F;
static const float square_renewal = 0.03F;

// A smaller gradient than this moves its unknown more slowly.
static const float faint_gradient = 1e-3F;

// Each trait moves many modes at once, so it takes shorter steps than their levels do.
static const float trait_pace = 0.35F;

double learn_descend(LearnCost* cost, LearnModel* model, LearnDraft* draft, size_t steps,
                     float stride)
{
  const size_t levels = sizeof draft->level / sizeof(float);
  LearnDraft gradient;
  LearnDraft mean = {0};
  LearnDraft square = {0};
  float filled = 0.0F;
  for (size_t step = 0; step < steps; ++step) {
    if (step % STEPS_PER_DESIGN == 0) {
      learn_model_design(model, draft);
    }
    learn_cost_of(cost, model, draft, &gradient);
    filled += square_renewal * (1.0F - filled);
    const float length = stride * (1.0F - (float)step / (float)steps);
    for (size_t i = 0; i < LEARN_UNKNOWNS; ++i) {
      mean.all[i] += mean_renewal * (gradient.all[i] - mean.all[i]);
      square.all[i] += square_renewal * (gradient.all[i] * gradient.all[i] - square.all[i]);
      const float pace = i < levels ? length : trait_pace * length;
      draft->all[i] -= pace * mean.all[i] / (sqrtf(square.all[i] / filled) + faint_gradient);
    }
    learn_draft_limit(draft, &model->plan);
  }
  learn_model_design(model, draft);
  return learn_cost_of(cost, model, draft, &gradient);
}
