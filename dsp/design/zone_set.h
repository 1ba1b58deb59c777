// Zones made ready to play: each string's K state has been through T^-1. A set is built off the
// audio thread and never changes, so any thread may read it.
//
// Sizes are kept as fourth roots, and morph in a straight line there. That is close to morphing in
// dB, but a mode or a string that one zone lacks fades out smoothly instead of at once.
#pragma once

#include "dsp/params/temperament.h"
#include "dsp/params/zone.h"

#include <stddef.h>
#include <stdint.h>

enum { CG_ZONE_MODE_CHUNK = 16 };

typedef struct {
  CgStringTraits traits; // Roots, but for the detuning and the pan
  float root_rms;        // The squares of a zone's strings' RMS add up to 1
  size_t count;          // Of harmonics, in whole chunks
  const float* root;     // Of each one's amplitude
  const float* cosine;   // And its phase
  const float* sine;
} CgPlayableString;

typedef struct {
  float key;
  float velocity;
  float level; // dB
  float root_stiffness;
  float attack;
  CgKnock root_knock;
  size_t string_count;
  CgPlayableString strings[CG_MAX_STRINGS];
} CgPlayableZone;

typedef struct {
  const uint8_t* bytes; // As they were given: see zone_format.h
  size_t size;
  size_t count;
  const CgPlayableZone* zones; // In order of key and then velocity
  uint16_t first[CG_KEYS + 1]; // The first zone on or above each key
} CgZoneSet;

// Not for the audio thread. Returns a set to release with free(), or null and the cause.
CgZoneSet* cg_zone_set_new(const void* bytes, size_t size, const char** fault);
