// Sounds of known levels and decays, made without the engine. All are at 48 kHz.
#pragma once

#include "tests/support/random.h"

#include <stddef.h>

enum { SOUND_FRAMES = 3 * 48000 };

typedef struct {
  float samples[SOUND_FRAMES];
} Sound;

// `loss` is in nepers a second.
void add_sine(Sound* sound, double hz, double amplitude, double loss, double phase);

// White noise with this RMS at the start.
void add_noise(Sound* sound, Random* random, double rms, double loss);

// Softens the first few milliseconds, as any pick or hammer does.
void fade_in(Sound* sound);
