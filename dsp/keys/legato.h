// Legato and portamento: which note a key takes over, and how it slides. Audio thread.
#pragma once

#include "dsp/keys/player.h"
#include "dsp/keys/voice_allocator.h"

#include <stdbool.h>

// The ringing note that a key about to go down carries on, or null if it needs its own.
CgNote* cg_legato_note(CgVoiceAllocator* allocator, const CgCommon* common, const CgPlayer* player,
                       unsigned channel, unsigned key);

// Finds the held key that a note falls back to, when its own on `*channel` has come up.
bool cg_legato_fallback(const CgCommon* common, const CgPlayer* player, unsigned* channel,
                        unsigned* key);

// How long a slide takes on this channel.
double cg_legato_ticks(const CgCommon* common, const CgChannel* channel);

// The slide with which a new strike of this key starts.
CgSlide cg_legato_lead_in(const CgCommon* common, const CgPlayer* player, unsigned channel,
                          unsigned key);
