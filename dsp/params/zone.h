// A zone: what the instrument is at one key and one velocity. Any thread.
#pragma once

#include <stddef.h>

enum { CG_MAX_ZONES = 512, CG_MAX_STRINGS = 3, CG_ZONE_MODES = 256, CG_KNOCK_BANDS = 16 };

// The limits of the values below. A ratio may be 0 unless it is a decay.
#define CG_ZONE_LEAST_DECAY 1e-3F
#define CG_ZONE_MOST_RATIO 1e3F
#define CG_ZONE_LOWEST_CORNER 100.0F
#define CG_ZONE_HIGHEST_CORNER 12000.0F
#define CG_ZONE_MOST_DETUNE 100.0F
#define CG_ZONE_LEAST_LEVEL (-60.0F)
#define CG_ZONE_MOST_LEVEL 30.0F
#define CG_ZONE_LONGEST_ATTACK 0.1F
#define CG_KNOCK_MOST_LEVEL 30.0F
#define CG_KNOCK_SHORTEST 0.01F
#define CG_KNOCK_LONGEST 10.0F

// One term of a starting state. At a distance u from the bridge, in string lengths, mode k adds
// displacement * sin(k pi u) to the string's shape, and -sweep * k pi sin(k pi u) to its velocity.
// The bridge then gets a partial of (k pi / 2) Re((displacement + j sweep) exp(j omega t)).
typedef struct {
  float displacement;
  float sweep;
} CgMode;

// How one string differs from what the controls give. With c as the controls' treble loss, a
// partial at f Hz loses about c f^2 (damping + shelf / (1 + (f / shelf_corner)^2)) nepers a second,
// and a constant that makes up the fundamental's T60.
typedef struct {
  float decay;        // The fundamental's T60, over that of the controls
  float damping;      // Treble loss that keeps growing with frequency...
  float shelf;        // ...and that levels off...
  float shelf_corner; // ...above this many Hz
  float detune;       // Cents
  float pan;          // -1 to 1, at full spread
} CgStringTraits;

typedef struct {
  CgStringTraits traits;
  size_t mode_count;
  CgMode modes[CG_ZONE_MODES]; // Only their proportions within the zone matter
} CgZoneString;

// The unpitched part of an attack, in the bands of dsp/design/knock_bands.h.
typedef struct {
  float level[CG_KNOCK_BANDS]; // RMS at the start, over that of the strings together
  float t60[CG_KNOCK_BANDS];   // Seconds
} CgKnock;

typedef struct {
  unsigned key;      // 0 to 127
  unsigned velocity; // 1 to 127
  float level;       // dB, against a plucked note of this velocity
  float stiffness;   // B, over that of the controls
  float attack;      // Seconds: the strings fade in as (1 - exp(-t / attack))^2; 0 for at once
  CgKnock knock;
  size_t string_count; // 1 to CG_MAX_STRINGS. Each morphs into the next zone's of the same number
  CgZoneString strings[CG_MAX_STRINGS];
} CgZone;

// One silent string, with no knock, that does just what the controls say.
void cg_zone_init(CgZone* zone, unsigned key, unsigned velocity);

// Null, or the first value that is out of its limits.
const char* cg_zone_fault(const CgZone* zone);
