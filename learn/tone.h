// Makes each key's layers grow brighter with their velocity. Any thread.
#pragma once

#include "dsp/params/zone.h"
#include "learn/fit/audition.h"

// Levels the zones of one key, which are in order of velocity, and tilts the spectra of those that
// a player happened to make darker than a softer one. Returns null, or why they were not played.
const char* learn_voice_layers(LearnAudition* audition, const CgSettings* settings, CgZone* layers,
                               size_t count);
