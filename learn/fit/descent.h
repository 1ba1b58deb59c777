// Lowers a draft's cost by gradient steps, each unknown at its own pace (Kingma and Ba's Adam).
#pragma once

#include "learn/fit/cost.h"

// The steps shrink from about `stride` nepers to nothing. Returns the cost of the result, which is
// also the model's last prediction.
double learn_descend(LearnCost* cost, LearnModel* model, LearnDraft* draft, size_t steps,
                     float stride);
