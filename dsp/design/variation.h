// How one stroke differs from the usual, in the ways that a player's strokes do. Any thread.
#pragma once

#include "dsp/design/spectrum.h"
#include "dsp/params/zone.h"

#include <stdbool.h>
#include <stdint.h>

enum { CG_DRIFT_WAVES = 3 };

// All zero is the usual stroke.
typedef struct {
  float amount;
  float position; // Where: string lengths away from the bridge
  float treble;   // How hard and how sharp, in nepers: of the treble...
  float level;    // ...of the whole note...
  float knock;    // ...and of its knock
  float angle;    // At what angle: nepers by which the first string gains, and the second loses
  float loss; // Nepers by which the rate of decay rises, as the finger stops the string less well
  float drift_phase[CG_DRIFT_WAVES]; // Turns
} CgVariation;

// How far a bow has wandered.
typedef struct {
  double cents;
  double pressure;
  double level; // A ratio
} CgDrift;

// Draws the next stroke from `random`, and moves that on. An amount of 0 does neither.
CgVariation cg_variation_next(uint64_t* random, float amount);

// Close to an end of the string, a stroke strays less.
float cg_varied_position(const CgVariation* variation, float position);

// The gain of one of a note's strings.
double cg_variation_gain(const CgVariation* variation, size_t string, size_t strings);

CgDrift cg_variation_drift(const CgVariation* variation, double seconds);

typedef struct {
  double frequency; // Hz, of the fundamental
  double position;  // Where the string is usually played
  bool has_nulls;   // The harmonics are known to come from a contact at that position
} CgUsualStroke;

// Writes the harmonics as this stroke makes them, at the same RMS. The arrays may be their own.
void cg_vary_harmonics(const CgVariation* variation, CgUsualStroke usual, CgHarmonics harmonics,
                       CgBins varied);
