// How badly a draft fits a recording, and which way is better. Any thread.
#pragma once

#include "learn/fit/model.h"

// The recorded partial that a mode stands for. Where a stiff string's modes lie closer than the
// recording's partials, each has only a share.
typedef struct {
  size_t partial;
  float share;
  float weight;
} LearnMatch;

// What the engine's picture has been seen to differ by from the model's:
// strings * modes + splatter + knock * noise.
typedef struct {
  float strings;
  float splatter; // Of the onset, into bands that have no mode
  float knock;
} LearnCorrection;

typedef struct {
  const LearnTarget* target;
  LearnDraft usual; // The traits and the attack are drawn gently to these
  LearnMatch matches[CG_ZONE_MODES];
  LearnCorrection corrections[LEARN_BANDS][LEARN_SPANS];
  LearnSound by_sound;
} LearnCost;

// The model must have been designed. `sharpness` is the recording's pitch over the model's.
void learn_cost_init(LearnCost* cost, const LearnTarget* target, const LearnModel* model,
                     const LearnDraft* usual, double sharpness);

// Predicts the draft, and returns its cost. A picture's cell that is one neper off costs about 1.
// The gradient also leans toward the usual draft, which costs nothing.
double learn_cost_of(LearnCost* cost, LearnModel* model, const LearnDraft* draft,
                     LearnDraft* gradient);

// Takes the pictures of what the engine played for the model's last prediction.
void learn_cost_correct(LearnCost* cost, const LearnModel* model, const LearnPicture* strings,
                        const LearnPicture* whole, const LearnPicture* knock);
