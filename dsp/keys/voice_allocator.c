#include "dsp/keys/voice_allocator.h"

CgNote* cg_allocator_find(CgVoiceAllocator* allocator, unsigned channel, unsigned key)
{
  CG_EACH_NOTE(note, allocator) {
    if (note->key == key && note->channel == channel && note->state == CG_NOTE_PLAYING) {
      return note;
    }
  }
  return NULL;
}

static void clear(CgCommon* common, CgNote* note)
{
  cg_voice_stop(&note->voice, common);
  *note = (CgNote){.voice = note->voice};
}

void cg_allocator_free(CgVoiceAllocator* allocator, CgCommon* common, CgNote* note)
{
  clear(common, note);
  while (allocator->used > 0 && allocator->notes[allocator->used - 1].state == CG_NOTE_FREE) {
    --allocator->used;
  }
}

// The lowest free slot keeps the groups full. With none free, the most faded note is cut short.
CgNote* cg_allocator_take(CgVoiceAllocator* allocator, CgCommon* common)
{
  CgNote* faintest = allocator->notes;
  CG_EACH_NOTE(note, allocator) {
    if (note->state == CG_NOTE_FREE) {
      return note;
    }
    if (note->state == CG_NOTE_LEAVING &&
        (faintest->state != CG_NOTE_LEAVING || note->order < faintest->order)) {
      faintest = note;
    }
  }
  if (allocator->used < CG_VOICE_CAPACITY) {
    return &allocator->notes[allocator->used++];
  }
  clear(common, faintest);
  return faintest;
}

void cg_allocator_dismiss(CgVoiceAllocator* allocator, CgCommon* common, CgNote* note)
{
  if (note->voice.strings == 0) {
    cg_allocator_free(allocator, common, note);
    return;
  }
  cg_voice_dismiss(&note->voice, common);
  note->state = CG_NOTE_LEAVING;
  note->order = ++allocator->clock;
}

// Released notes go first, then pedalled ones, then held ones; the oldest of each kind.
static uint64_t worth(const CgPlayer* player, const CgNote* note)
{
  const CgChannel* channel = &player->channels[note->channel];
  const uint64_t rank = channel->pressed[note->key] ? 2 : cg_note_is_pedalled(note, channel);
  return rank << 62U | note->order;
}

void cg_allocator_steal(CgVoiceAllocator* allocator, CgCommon* common, const CgPlayer* player,
                        size_t limit)
{
  size_t played = 0;
  CG_EACH_NOTE(note, allocator) {
    played += cg_note_is_played(note);
  }
  for (; played > limit; --played) {
    CgNote* victim = allocator->notes;
    uint64_t least = UINT64_MAX;
    CG_EACH_NOTE(note, allocator) {
      if (cg_note_is_played(note) && worth(player, note) < least) {
        least = worth(player, note);
        victim = note;
      }
    }
    cg_allocator_dismiss(allocator, common, victim);
  }
}
