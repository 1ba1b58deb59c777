// A picture of what is sounding, taken from the newest note's own delay line.
#pragma once

#include "dsp/keyboard.h"

#include <stdbool.h>
#include <stdint.h>

enum { CG_GLIMPSE_NODES = 129 };

typedef struct {
  int32_t key;                    // The newest note's, or -1 in silence
  uint32_t ringing[CG_KEYS / 32]; // A bit for each key whose string is sounding undamped
  float right[CG_GLIMPSE_NODES];  // y+ from nut to bridge; a loud note's displacement is about 1
  float left[CG_GLIMPSE_NODES];   // y-
} CgGlimpse;

// Audio thread.
void cg_glimpse_take(CgGlimpse* glimpse, const CgKeyboard* keyboard);

// Any thread. The string's displacement, by T.
void cg_glimpse_displacement(const CgGlimpse* glimpse, double displacement[CG_GLIMPSE_NODES]);

static inline bool cg_glimpse_is_ringing(const CgGlimpse* glimpse, unsigned key)
{
  return glimpse->ringing[key / 32] >> key % 32 & 1U;
}
