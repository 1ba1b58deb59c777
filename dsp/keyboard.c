#include "dsp/keyboard.h"

#include "dsp/drone.h"

#include <math.h>
#include <string.h>

static bool is_held(const CgKeyboard* keyboard, const CgNote* note)
{
  return keyboard->channels[note->channel].pressed[note->key] != 0;
}

static bool is_played(const CgNote* note)
{
  return note->state == CG_NOTE_PLAYING && note->channel != CG_DRONE_CHANNEL;
}

static void mark_stale(CgKeyboard* keyboard, CgNote* note)
{
  note->stale = true;
  keyboard->pending = true;
}

static void free_note(CgKeyboard* keyboard, CgNote* note)
{
  cg_voice_stop(&note->voice, keyboard->common);
  *note = (CgNote){.voice = note->voice};
}

static void dismiss(CgKeyboard* keyboard, CgNote* note)
{
  if (note->voice.strings == 0) {
    free_note(keyboard, note);
    return;
  }
  cg_voice_dismiss(&note->voice, keyboard->common);
  note->state = CG_NOTE_LEAVING;
  note->order = ++keyboard->clock;
}

// Released notes go first, then pedalled ones, then held ones; the oldest of each kind.
static uint64_t worth(const CgKeyboard* keyboard, const CgNote* note)
{
  const bool pedalled = keyboard->channels[note->channel].sustain > 0.0F;
  const uint64_t rank = is_held(keyboard, note) ? 2 : pedalled;
  return rank << 62U | note->order;
}

static void steal_down_to(CgKeyboard* keyboard, size_t limit)
{
  for (;;) {
    size_t playing = 0;
    for (const CgNote* note = keyboard->notes; note < keyboard->notes + CG_SLOTS; ++note) {
      playing += is_played(note);
    }
    if (playing <= limit) {
      return;
    }
    CgNote* victim = NULL;
    for (CgNote* note = keyboard->notes; note < keyboard->notes + CG_SLOTS; ++note) {
      if (is_played(note) && (!victim || worth(keyboard, note) < worth(keyboard, victim))) {
        victim = note;
      }
    }
    dismiss(keyboard, victim);
  }
}

static size_t voice_limit(const CgKeyboard* keyboard)
{
  return (size_t)keyboard->common->settings.value[CG_VOICES];
}

// The lowest free slot keeps the banks full. With none free, the most faded note is cut short.
static CgNote* take_slot(CgKeyboard* keyboard)
{
  CgNote* faintest = keyboard->notes;
  for (CgNote* note = keyboard->notes; note < keyboard->notes + CG_SLOTS; ++note) {
    if (note->state == CG_NOTE_FREE) {
      return note;
    }
    if (note->state == CG_NOTE_LEAVING &&
        (faintest->state != CG_NOTE_LEAVING || note->order < faintest->order)) {
      faintest = note;
    }
  }
  free_note(keyboard, faintest);
  return faintest;
}

static CgNote* find_note(CgKeyboard* keyboard, unsigned channel, unsigned key)
{
  for (CgNote* note = keyboard->notes; note < keyboard->notes + CG_SLOTS; ++note) {
    if (note->state == CG_NOTE_PLAYING && note->key == key && note->channel == channel) {
      return note;
    }
  }
  return NULL;
}

// The one note of a monophonic instrument, if its key is still down.
static CgNote* find_legato_note(CgKeyboard* keyboard)
{
  for (size_t i = 0; voice_limit(keyboard) == 1 && i < CG_SLOTS; ++i) {
    CgNote* note = &keyboard->notes[i];
    if (is_played(note) && is_held(keyboard, note)) {
      return note;
    }
  }
  return NULL;
}

static void press(CgKeyboard* keyboard, CgNote* note, unsigned channel, unsigned key)
{
  note->state = CG_NOTE_PLAYING;
  note->channel = channel;
  note->key = key;
  note->order = ++keyboard->clock;
  keyboard->channels[channel].pressed[key] = note->order;
  mark_stale(keyboard, note);
}

void cg_key_down(CgKeyboard* keyboard, unsigned channel, unsigned key, float velocity)
{
  CgNote* note = find_note(keyboard, channel, key);
  CgNote* slurred = note ? NULL : find_legato_note(keyboard);
  if (slurred) {
    press(keyboard, slurred, channel, key);
    return;
  }
  // A new stroke of the bow imposes its own motion, so it fades in over the old one.
  const CgCommon* common = keyboard->common;
  if (note && common->kind == CG_KIND_STRING &&
      common->settings.value[CG_EXCITER] == CG_EXCITER_BOW) {
    dismiss(keyboard, note);
    note = NULL;
  }
  if (!note) {
    steal_down_to(keyboard, voice_limit(keyboard) - 1);
    note = take_slot(keyboard);
  }
  note->stroke = fmaxf(note->stroke, velocity);
  press(keyboard, note, channel, key);
}

// Moves the note to the key that went down last, if any is still down.
static void slur_back(CgKeyboard* keyboard, CgNote* note)
{
  uint64_t latest = 0;
  for (unsigned channel = 0; channel < CG_CHANNELS; ++channel) {
    for (unsigned key = 0; key < CG_KEYS; ++key) {
      if (keyboard->channels[channel].pressed[key] > latest) {
        latest = keyboard->channels[channel].pressed[key];
        note->channel = channel;
        note->key = key;
      }
    }
  }
}

void cg_key_up(CgKeyboard* keyboard, unsigned channel, unsigned key)
{
  keyboard->channels[channel].pressed[key] = 0;
  keyboard->channels[channel].key_pressure[key] = 0.0F;
  CgNote* note = find_note(keyboard, channel, key);
  if (note) {
    if (voice_limit(keyboard) == 1) {
      slur_back(keyboard, note);
    }
    mark_stale(keyboard, note);
  }
}

void cg_all_keys_up(CgKeyboard* keyboard, unsigned channel)
{
  CgChannel* keys = cg_keyboard_channel(keyboard, channel);
  memset(keys->pressed, 0, sizeof keys->pressed);
}

void cg_all_sound_off(CgKeyboard* keyboard, unsigned channel)
{
  cg_all_keys_up(keyboard, channel);
  for (CgNote* note = keyboard->notes; note < keyboard->notes + CG_SLOTS; ++note) {
    if (note->state == CG_NOTE_PLAYING && note->channel == channel) {
      dismiss(keyboard, note);
    }
  }
}

CgChannel* cg_keyboard_channel(CgKeyboard* keyboard, unsigned channel)
{
  for (CgNote* note = keyboard->notes; note < keyboard->notes + CG_SLOTS; ++note) {
    if (note->state == CG_NOTE_PLAYING && note->channel == channel) {
      mark_stale(keyboard, note);
    }
  }
  return &keyboard->channels[channel];
}

void cg_keyboard_refresh(CgKeyboard* keyboard)
{
  steal_down_to(keyboard, voice_limit(keyboard));
  for (CgNote* note = keyboard->notes; note < keyboard->notes + CG_SLOTS; ++note) {
    mark_stale(keyboard, note);
  }
}

void cg_keyboard_reset(CgKeyboard* keyboard)
{
  for (CgNote* note = keyboard->notes; note < keyboard->notes + CG_SLOTS; ++note) {
    free_note(keyboard, note);
  }
  memset(keyboard->channels, 0, sizeof keyboard->channels);
  keyboard->drone = 0;
  keyboard->pending = true;
}

static void open_drone(CgKeyboard* keyboard, unsigned drone)
{
  cg_all_keys_up(keyboard, CG_DRONE_CHANNEL);
  for (unsigned key = 0; key < CG_KEYS; ++key) {
    if (cg_drone_has_key(drone, key)) {
      CgNote* note = find_note(keyboard, CG_DRONE_CHANNEL, key);
      press(keyboard, note ? note : take_slot(keyboard), CG_DRONE_CHANNEL, key);
    }
  }
  keyboard->drone = drone;
}

void cg_keyboard_commit(CgKeyboard* keyboard)
{
  if (!keyboard->pending) {
    return;
  }
  CgCommon* common = keyboard->common;
  const unsigned drone = (unsigned)common->settings.value[CG_DRONE];
  if (common->kind == CG_KIND_RESONATOR && drone != keyboard->drone) {
    open_drone(keyboard, drone);
  }
  for (CgNote* note = keyboard->notes; note < keyboard->notes + CG_SLOTS; ++note) {
    if (note->stale && note->state == CG_NOTE_PLAYING) {
      const CgGesture gesture =
          cg_channel_gesture(&keyboard->channels[note->channel], &common->settings, note->key);
      cg_voice_play(&note->voice, common, &gesture, note->stroke);
      note->stroke = 0.0F;
      note->stale = false;
      keyboard->restless[(note - keyboard->notes) / CG_LANES] |= (uint8_t)(1U << note->voice.lane);
    }
  }
  keyboard->pending = false;
}

void cg_keyboard_tick(CgKeyboard* keyboard, size_t rack, bool reap)
{
  CgNote* notes = keyboard->notes + rack * CG_LANES;
  for (CgNote* note = notes; reap && note < notes + CG_LANES; ++note) {
    if (note->voice.strings > 0 && cg_voice_reap(&note->voice, keyboard->common)) {
      free_note(keyboard, note);
    }
  }
  for (unsigned lanes = keyboard->restless[rack]; lanes; lanes &= lanes - 1) {
    CgNote* note = &notes[cg_lowest_lane(lanes)];
    if (note->state == CG_NOTE_PLAYING && cg_voice_tick(&note->voice, keyboard->common)) {
      mark_stale(keyboard, note);
    }
  }
  keyboard->restless[rack] = 0;
}
