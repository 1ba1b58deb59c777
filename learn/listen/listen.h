// Finds the notes in a recording. Any thread.
#pragma once

#include "learn/listen/note.h"

// A note, or a sound that was skipped, whose note then has only its samples and its place.
typedef struct {
  LearnNote note;
  const char* fault; // Null, or the cause, such as "it is silent". Static
} LearnSound;

typedef struct {
  LearnSound* sounds; // In order of time. The caller frees this with free()
  size_t count;       // At least 1
} LearnSounds;

// Clicks, the room, and sounds far quieter than the notes beside them are passed over in silence.
// The audio is mono at LEARN_RATE: channels.h makes it so. It is cleaned in place, and the notes
// point into it, so that a long file is never held twice: beyond it, this takes about 4 MiB.
// False if memory ran out.
bool learn_listen(float* audio, size_t count, const LearnHints* hints, LearnSounds* heard);
