#include "dsp/keys/voice_allocator.h"

#include "dsp/base/numbers.h"

// From about here up, a string's contacts and bridge leave room for only a few frames at a time.
enum { LOWEST_TREBLE_KEY = 84 };

// These are quicker side by side, whatever their keys.
enum { FEW_VOICES = 8 };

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
  allocator->taken[cg_note_group(allocator, note)] &= (CgLanes)~cg_note_bit(note);
  while (allocator->used > 0 && allocator->notes[allocator->used - 1].state == CG_NOTE_FREE) {
    --allocator->used;
  }
}

// A group is as slow as its shortest string makes it, so the treble keeps to groups of its own.
// Returns CG_VOICE_GROUPS if all are full.
static size_t best_group(const CgVoiceAllocator* allocator, bool is_treble)
{
  enum { FULL, OTHER_REGISTER, EMPTY, SAME_REGISTER } best_fit = FULL;
  size_t best = CG_VOICE_GROUPS;
  for (size_t group = 0; group < CG_VOICE_GROUPS; ++group) {
    const unsigned taken = allocator->taken[group];
    const unsigned open = allocator->is_treble[group] == is_treble ? SAME_REGISTER : OTHER_REGISTER;
    const unsigned fit = taken == 0 ? EMPTY : open;
    if (taken != CG_ALL_LANES && fit > best_fit) {
      best_fit = fit;
      best = group;
    }
  }
  return best;
}

static CgNote* most_faded(CgVoiceAllocator* allocator)
{
  CgNote* faintest = allocator->notes;
  CG_EACH_NOTE(note, allocator) {
    if (note->state == CG_NOTE_LEAVING &&
        (faintest->state != CG_NOTE_LEAVING || note->order < faintest->order)) {
      faintest = note;
    }
  }
  return faintest;
}

CgNote* cg_allocator_take(CgVoiceAllocator* allocator, CgCommon* common, unsigned key)
{
  const bool is_treble = key >= LOWEST_TREBLE_KEY && allocator->used >= FEW_VOICES;
  const size_t group = best_group(allocator, is_treble);
  if (group == CG_VOICE_GROUPS) {
    CgNote* note = most_faded(allocator);
    clear(common, note);
    return note;
  }
  if (allocator->taken[group] == 0) {
    allocator->is_treble[group] = is_treble;
  }
  const size_t slot = group * CG_LANES + cg_lowest_lane(~(unsigned)allocator->taken[group]);
  allocator->taken[group] |= cg_note_bit(&allocator->notes[slot]);
  allocator->used = cg_more(allocator->used, slot + 1);
  return &allocator->notes[slot];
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
