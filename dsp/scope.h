// A picture of what is sounding, taken from the newest note's own delay line.
#pragma once

#include "dsp/keys/keyboard.h"

#include <stdbool.h>
#include <stdint.h>

enum { CG_SCOPE_NODES = 129 };

typedef struct {
  int32_t key;                    // The newest note's, or -1 in silence
  int32_t velocity;               // Of its last stroke, from 1 to 127; or 0 if it had none
  uint32_t voices;                // That are sounding, fading ones included
  float peak[2];                  // Of each side's output since the last scope. The caller's part
  uint32_t ringing[CG_KEYS / 32]; // A bit for each key whose string is sounding undamped
  float right[CG_SCOPE_NODES];    // y+ from nut to bridge; a loud note's displacement is about 1
  float left[CG_SCOPE_NODES];     // y-
} CgScope;

// Audio thread.
void cg_scope_take(CgScope* scope, const CgKeyboard* keyboard);

// Any thread. The string's displacement, by T.
void cg_scope_displacement(const CgScope* scope, double displacement[CG_SCOPE_NODES]);

static inline bool cg_scope_is_ringing(const CgScope* scope, unsigned key)
{
  return scope->ringing[key / 32] >> key % 32 & 1U;
}
