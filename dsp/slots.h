// Which voice plays which note, and which gives way. Audio thread.
#pragma once

#include "dsp/player.h"
#include "dsp/voice.h"

#include <stdbool.h>
#include <stdint.h>

enum {
  CG_MAX_VOICES = 128,
  CG_SLOTS = CG_MAX_VOICES + 32, // The spares let stolen notes fade while new ones start
  CG_RACKS = CG_SLOTS / CG_LANES,
};

typedef enum { CG_NOTE_FREE, CG_NOTE_PLAYING, CG_NOTE_LEAVING } CgNoteState;

typedef struct {
  CgNoteState state;
  unsigned channel;
  unsigned key;
  float stroke;    // The velocity of a stroke that the string has yet to get, or 0
  CgSlide lead_in; // With which that stroke starts
  bool is_doubled; // That stroke came while the key was down, ahead of the old note's key-up
  uint64_t order;  // When it was last struck or dismissed
  CgVoice voice;
  CgExpression expression;
} CgNote;

typedef struct {
  CgNote notes[CG_SLOTS];
  size_t used; // Every slot from here on is free
  uint64_t clock;
} CgSlots;

#define CG_EACH_NOTE(note, slots)                                                                  \
  for (CgNote * (note) = (slots)->notes; (note) < (slots)->notes + (slots)->used; ++(note))

// Whether it counts toward the voice limit.
static inline bool cg_note_is_played(const CgNote* note)
{
  return note->state == CG_NOTE_PLAYING && note->channel != CG_DRONE_CHANNEL;
}

// Whether the channel's pedals would hold it if its key were up.
static inline bool cg_note_is_pedalled(const CgNote* note, const CgChannel* channel)
{
  return !note->expression.is_cleared && cg_channel_pedal(channel, note->key) > 0.0;
}

// Null if that key is not playing.
CgNote* cg_slots_find(CgSlots* slots, unsigned channel, unsigned key);

// A free slot, which the caller must set playing.
CgNote* cg_slots_take(CgSlots* slots, CgCommon* common);

// Fades the note out.
void cg_slots_dismiss(CgSlots* slots, CgCommon* common, CgNote* note);

// Stops the note at once.
void cg_slots_free(CgSlots* slots, CgCommon* common, CgNote* note);

// Dismisses notes until no more than `limit` are played.
void cg_slots_steal(CgSlots* slots, CgCommon* common, const CgPlayer* player, size_t limit);
