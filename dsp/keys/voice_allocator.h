// Which voice plays which note, and which gives way. Audio thread.
#pragma once

#include "dsp/keys/player.h"
#include "dsp/voice/voice.h"

#include <stdbool.h>
#include <stdint.h>

enum {
  CG_MAX_VOICES = 128,
  CG_VOICE_CAPACITY = CG_MAX_VOICES + 32, // The spares let stolen notes fade while new ones start
  CG_VOICE_GROUPS = CG_VOICE_CAPACITY / CG_LANES,
};

typedef enum { CG_NOTE_FREE, CG_NOTE_PLAYING, CG_NOTE_LEAVING } CgNoteState;

typedef struct {
  CgNoteState state;
  unsigned channel;
  unsigned key;
  float velocity;        // Of the last strike
  float strike_velocity; // The velocity of a strike that the string has yet to get, or 0
  CgSlide lead_in;       // With which that strike starts
  bool is_doubled;       // That strike came while the key was down, ahead of the old note's key-up
  uint64_t order;        // When it was last struck or dismissed
  CgVoice voice;
  CgExpression expression;
} CgNote;

typedef struct {
  CgNote notes[CG_VOICE_CAPACITY];
  size_t used;                    // Every slot from here on is free
  CgLanes taken[CG_VOICE_GROUPS]; // A bit for each lane
  bool is_treble[CG_VOICE_GROUPS];
  uint64_t clock;
} CgVoiceAllocator;

#define CG_EACH_NOTE(note, allocator)                                                              \
  for (CgNote * (note) = (allocator)->notes; (note) < (allocator)->notes + (allocator)->used;      \
       ++(note))

static inline size_t cg_note_group(const CgVoiceAllocator* allocator, const CgNote* note)
{
  return (size_t)(note - allocator->notes) / CG_LANES;
}

static inline CgLanes cg_note_bit(const CgNote* note)
{
  return (CgLanes)(1U << note->voice.lane);
}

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
CgNote* cg_allocator_find(CgVoiceAllocator* allocator, unsigned channel, unsigned key);

// A free slot, which the caller must set playing. With none, the most faded note is cut short.
CgNote* cg_allocator_take(CgVoiceAllocator* allocator, CgCommon* common, unsigned key);

// Fades the note out.
void cg_allocator_dismiss(CgVoiceAllocator* allocator, CgCommon* common, CgNote* note);

// Stops the note at once.
void cg_allocator_free(CgVoiceAllocator* allocator, CgCommon* common, CgNote* note);

// Dismisses notes until no more than `limit` are played.
void cg_allocator_steal(CgVoiceAllocator* allocator, CgCommon* common, const CgPlayer* player,
                        size_t limit);
