#include "learn/choose.h"

#include "dsp/base/numbers.h"
#include "dsp/params/temperament.h"
#include "learn/listen/layers.h"

#include <stdlib.h>

static size_t count_up_to(const size_t layers[CG_KEYS], size_t most_layers)
{
  size_t count = 0;
  for (size_t key = 0; key < CG_KEYS; ++key) {
    count += cg_fewer(layers[key], most_layers);
  }
  return count;
}

// The layer's number among the `kept` of a key's `layers`, or 0 if it is not one of them.
static unsigned thinned_layer(size_t layer, size_t layers, size_t kept)
{
  for (size_t i = 0; i < kept; ++i) {
    if (layer == 1 + (i * (layers - 1) + (kept - 1) / 2) / (kept - 1)) {
      return (unsigned)i + 1;
    }
  }
  return 0;
}

void learn_thin(LearnOutcome* outcomes, size_t count, size_t most)
{
  size_t layers[CG_KEYS] = {0};
  for (size_t i = 0; i < count; ++i) {
    layers[outcomes[i].key] += outcomes[i].fate == LEARN_LEARNED;
  }
  size_t kept = 127;
  while (kept > 2 && count_up_to(layers, kept) > most) {
    --kept;
  }
  for (LearnOutcome* outcome = outcomes; outcome < outcomes + count; ++outcome) {
    if (outcome->fate == LEARN_LEARNED && layers[outcome->key] > kept) {
      outcome->layer = thinned_layer(outcome->layer, layers[outcome->key], kept);
      outcome->fate = outcome->layer ? LEARN_LEARNED : LEARN_THINNED;
    }
  }
}

bool learn_choose(LearnNote* notes, LearnOutcome* outcomes, size_t count, double* tuning)
{
  LearnNote* heard = calloc(count + 1, sizeof *heard);
  LearnLayer* layers = calloc(count + 1, sizeof *layers);
  bool done = heard && layers;
  size_t heard_count = 0;
  for (size_t i = 0; done && i < count; ++i) {
    if (outcomes[i].fate == LEARN_LEARNED) {
      heard[heard_count++] = notes[i];
    }
  }
  if (heard_count > 0) {
    *tuning = learn_settle_keys(heard, heard_count);
    done = learn_layers(heard, heard_count, layers);
  }
  for (size_t i = 0, next = 0; done && i < count; ++i) {
    if (outcomes[i].fate == LEARN_LEARNED) {
      notes[i] = heard[next];
      outcomes[i].key = heard[next].key;
      outcomes[i].layer = layers[next].layer;
      outcomes[i].velocity = layers[next].velocity;
      outcomes[i].fate = layers[next++].velocity ? LEARN_LEARNED : LEARN_REPEATED;
    }
  }
  free(heard);
  free(layers);
  learn_thin(outcomes, count, CG_MAX_ZONES);
  return done;
}
