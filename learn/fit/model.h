// What a draft would sound like, without playing it: the mean square of its modes and its knock in
// each of the picture's spans and then in each look. Any thread.
//
// With a and b as the two strings' RMS, a mode has a^2 + b^2 - 2 a b sin(beat t), since they start
// a quarter of a turn apart.
#pragma once

#include "learn/fit/draft.h"
#include "learn/fit/target.h"

enum { LEARN_INTERVALS = LEARN_SPANS + LEARN_LOOKS };

// A mode of the engine's loops, near the traits at which they were last designed.
typedef struct {
  double frequency; // Hz
  LearnBandPair bands;
  float beat;                               // Radians a second by which the fast string leads
  float loss[LEARN_STRINGS];                // Logarithm of nepers a second...
  float slope[LEARN_STRINGS][LEARN_TRAITS]; // ...and how it changes with each trait
} LearnMode;

// A power, and how it changes with the logarithms of its strings' levels and losses.
typedef struct {
  float power;
  float by_level[LEARN_STRINGS];
  float by_loss[LEARN_STRINGS];
  float by_beat;
} LearnTerm;

// One value for each interval of each mode, and of the knock in each of the picture's bands.
typedef struct {
  float modes[CG_ZONE_MODES][LEARN_INTERVALS];
  float knock[LEARN_BANDS][LEARN_INTERVALS];
} LearnSound;

typedef struct {
  LearnPlan plan;
  size_t interval_count;
  LearnInterval intervals[LEARN_INTERVALS];
  float knock_share[CG_KNOCK_BANDS][LEARN_BANDS];
  float designed[LEARN_STRINGS][LEARN_TRAITS];
  LearnMode modes[CG_ZONE_MODES];

  // From the last prediction.
  LearnSound sound;
  LearnTerm mode_terms[CG_ZONE_MODES][LEARN_INTERVALS];
  LearnTerm knock_terms[CG_KNOCK_BANDS][LEARN_INTERVALS];
  float fade_in[LEARN_INTERVALS];
  float fade_in_by_attack[LEARN_INTERVALS];
} LearnModel;

void learn_model_init(LearnModel* model, const LearnPlan* plan, const LearnTarget* target);

// Designs the loops. Do so again whenever the traits have moved by more than a little.
void learn_model_design(LearnModel* model, const LearnDraft* draft);

void learn_model_predict(LearnModel* model, const LearnDraft* draft);

// From how a cost changes with the last prediction, adds how it changes with the draft.
void learn_model_pull_back(const LearnModel* model, const LearnSound* by_sound,
                           LearnDraft* gradient);
