// What the zones give for one note. Any thread; nothing allocates.
//
// The nearest key with zones on each side gives its nearest velocity on each side, and those four
// are weighed by distance. Beyond the outermost, that zone alone is used.
#pragma once

#include "dsp/design/spectrum.h"
#include "dsp/design/zone_set.h"

enum { CG_MORPH_ZONES = 4 };

// It points into the set.
typedef struct {
  size_t count;
  const CgPlayableZone* zones[CG_MORPH_ZONES];
  float weights[CG_MORPH_ZONES];
} CgMorph;

// What a ringing note needs, with no pointer into the set.
typedef struct {
  size_t string_count; // 0 for a note that has no zones
  CgStringTraits traits[CG_MAX_STRINGS];
  float rms[CG_MAX_STRINGS]; // Their squares add up to 1, or all are 0
  float stiffness;
  float level; // A ratio
  float attack;
  float velocity; // 0 to 1: the note's own between two layers, and the outermost's beyond them
} CgNoteZone;

typedef struct {
  float real[CG_ZONE_MODES];
  float imaginary[CG_ZONE_MODES];
} CgMorphedWave;

// The set has at least one zone. The key may be fractional, and the velocity is 0 to 1.
CgMorph cg_morph_at(const CgZoneSet* set, double key, double velocity);

CgNoteZone cg_morph_zone(const CgMorph* morph);
CgKnock cg_morph_knock(const CgMorph* morph);

// One string's harmonics, with an RMS of 1 unless it is silent. They point into `wave`.
CgHarmonics cg_morph_harmonics(const CgMorph* morph, size_t string, CgMorphedWave* wave);
