#include "dsp/slots.h"

CgNote* cg_slots_find(CgSlots* slots, unsigned channel, unsigned key)
{
  CG_EACH_NOTE(note, slots) {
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

void cg_slots_free(CgSlots* slots, CgCommon* common, CgNote* note)
{
  clear(common, note);
  while (slots->used > 0 && slots->notes[slots->used - 1].state == CG_NOTE_FREE) {
    --slots->used;
  }
}

// The lowest free slot keeps the racks full. With none free, the most faded note is cut short.
CgNote* cg_slots_take(CgSlots* slots, CgCommon* common)
{
  CgNote* faintest = slots->notes;
  CG_EACH_NOTE(note, slots) {
    if (note->state == CG_NOTE_FREE) {
      return note;
    }
    if (note->state == CG_NOTE_LEAVING &&
        (faintest->state != CG_NOTE_LEAVING || note->order < faintest->order)) {
      faintest = note;
    }
  }
  if (slots->used < CG_SLOTS) {
    return &slots->notes[slots->used++];
  }
  clear(common, faintest);
  return faintest;
}

void cg_slots_dismiss(CgSlots* slots, CgCommon* common, CgNote* note)
{
  if (note->voice.strings == 0) {
    cg_slots_free(slots, common, note);
    return;
  }
  cg_voice_dismiss(&note->voice, common);
  note->state = CG_NOTE_LEAVING;
  note->order = ++slots->clock;
}

// Released notes go first, then pedalled ones, then held ones; the oldest of each kind.
static uint64_t worth(const CgPlayer* player, const CgNote* note)
{
  const CgChannel* channel = &player->channels[note->channel];
  const uint64_t rank = channel->pressed[note->key] ? 2 : cg_note_is_pedalled(note, channel);
  return rank << 62U | note->order;
}

void cg_slots_steal(CgSlots* slots, CgCommon* common, const CgPlayer* player, size_t limit)
{
  size_t played = 0;
  CG_EACH_NOTE(note, slots) {
    played += cg_note_is_played(note);
  }
  for (; played > limit; --played) {
    CgNote* victim = slots->notes;
    uint64_t least = UINT64_MAX;
    CG_EACH_NOTE(note, slots) {
      if (cg_note_is_played(note) && worth(player, note) < least) {
        least = worth(player, note);
        victim = note;
      }
    }
    cg_slots_dismiss(slots, common, victim);
  }
}
