// A zone as the fit moves it: two strings and a knock, all in logarithms. Any thread.
#pragma once

#include "dsp/design/loop_filter.h"
#include "dsp/params/zone.h"

enum { LEARN_SLOW, LEARN_FAST, LEARN_STRINGS };

// A string's losses, in nepers a second: at all frequencies, at 1 kHz by the square law, and above
// the shelf's corner, which is in Hz.
enum { LEARN_FLAT, LEARN_TREBLE, LEARN_SHELF, LEARN_CORNER, LEARN_TRAITS };

enum { LEARN_UNKNOWNS = LEARN_STRINGS * (LEARN_TRAITS + CG_ZONE_MODES) + 2 * CG_KNOCK_BANDS + 2 };

typedef union {
  struct {
    float level[LEARN_STRINGS][CG_ZONE_MODES]; // Each mode's mean square at the start
    float traits[LEARN_STRINGS][LEARN_TRAITS];
    float knock_level[CG_KNOCK_BANDS];
    float knock_loss[CG_KNOCK_BANDS];
    float attack;
    float detune; // Of the fast string, in cents: no logarithm
  };
  float all[LEARN_UNKNOWNS];
} LearnDraft;

// What a descent does not move.
typedef struct {
  unsigned key;
  double frequency; // In tune
  double inharmonicity;
  size_t string_count; // With one, the fast string is silent
  size_t mode_count;
  bool fades;
  bool beats; // Or else the strings are in tune with each other
} LearnPlan;

// Moves each value to the nearest that the engine can play and that keeps the strings' roles.
void learn_draft_limit(LearnDraft* draft, const LearnPlan* plan);

// The modes that the engine gives a string with these traits, up to `highest` Hz, with no detuning.
size_t learn_draft_modes(const float traits[LEARN_TRAITS], const LearnPlan* plan, double highest,
                         CgLoopMode modes[CG_ZONE_MODES]);

// Returns the mean square of the strings together, which a zone does not hold.
double learn_draft_zone(const LearnDraft* draft, const LearnPlan* plan, CgZone* zone);
