#include "dsp/keys/keyboard.h"

#include "dsp/keys/drone.h"
#include "dsp/keys/legato.h"

#include <math.h>
#include <string.h>

static size_t group_of(const CgKeyboard* keyboard, const CgNote* note)
{
  return cg_note_group(&keyboard->allocator, note);
}

static void mark_stale(CgKeyboard* keyboard, const CgNote* note)
{
  keyboard->stale[group_of(keyboard, note)] |= cg_note_bit(note);
  keyboard->pending = true;
}

static size_t voice_limit(const CgKeyboard* keyboard)
{
  return (size_t)keyboard->common->settings.value[CG_VOICES];
}

static void press(CgKeyboard* keyboard, CgNote* note, unsigned channel, unsigned key)
{
  note->state = CG_NOTE_PLAYING;
  note->channel = channel;
  note->key = key;
  note->order = ++keyboard->allocator.clock;
  note->expression.is_pedalled = false;
  note->expression.is_cleared = false;
  note->expression.release_speed = 0.0;
  keyboard->player.channels[channel].pressed[key] = note->order;
  mark_stale(keyboard, note);
}

// Fades out the notes that may not ring beside `kept` once it has this key.
static void dismiss_rivals(CgKeyboard* keyboard, const CgNote* kept, unsigned channel, unsigned key)
{
  const bool is_mono = keyboard->player.channels[channel].shared.is_mono;
  CG_EACH_NOTE(note, &keyboard->allocator) {
    if (note != kept && note->state == CG_NOTE_PLAYING && note->channel == channel &&
        (is_mono || note->key == key)) {
      cg_allocator_dismiss(&keyboard->allocator, keyboard->common, note);
    }
  }
}

static void slur(CgKeyboard* keyboard, CgNote* note, unsigned channel, unsigned key)
{
  const CgPlayer* player = &keyboard->player;
  dismiss_rivals(keyboard, note, channel, key);
  cg_expression_slur(&note->expression, player->temperament.pitch[key],
                     cg_legato_ticks(keyboard->common, &player->channels[channel]));
  press(keyboard, note, channel, key);
}

static CgNote* strike(CgKeyboard* keyboard, unsigned channel, unsigned key, float velocity)
{
  CgVoiceAllocator* allocator = &keyboard->allocator;
  CgNote* note = cg_allocator_find(allocator, channel, key);
  dismiss_rivals(keyboard, note, channel, key);
  if (!note) {
    cg_allocator_steal(allocator, keyboard->common, &keyboard->player, voice_limit(keyboard) - 1);
    note = cg_allocator_take(allocator, keyboard->common, key);
  }
  note->is_doubled =
      note->strike_velocity == 0.0F && keyboard->player.channels[channel].pressed[key];
  note->strike_velocity = fmaxf(note->strike_velocity, velocity);
  press(keyboard, note, channel, key);
  return note;
}

void cg_key_down(CgKeyboard* keyboard, unsigned channel, unsigned key, float velocity)
{
  CgPlayer* player = &keyboard->player;
  if (!isnan(player->temperament.pitch[key])) {
    CgNote* note = cg_legato_note(&keyboard->allocator, keyboard->common, player, channel, key);
    if (note) {
      note->strike_velocity = cg_voice_is_faint(&note->voice) ? velocity : note->strike_velocity;
      slur(keyboard, note, channel, key);
    } else {
      note = strike(keyboard, channel, key, velocity);
    }
    note->lead_in = cg_legato_lead_in(keyboard->common, player, channel, key);
    player->channels[channel].newest = (CgOptionalKey){true, key};
  }
  player->channels[channel].slide_source.is_set = false;
}

void cg_key_up(CgKeyboard* keyboard, unsigned channel, unsigned key, float speed)
{
  CgChannel* keys = &keyboard->player.channels[channel];
  CgNote* note = cg_allocator_find(&keyboard->allocator, channel, key);
  if (note && note->is_doubled) {
    note->is_doubled = false;
    return;
  }
  if (note && keys->pressed[key]) {
    note->expression.release_speed = speed;
  }
  keys->pressed[key] = 0;
  keys->key_pressure[key] = 0.0F;
  if (!note) {
    return;
  }
  if (cg_legato_fallback(keyboard->common, &keyboard->player, &channel, &key)) {
    slur(keyboard, note, channel, key);
    note->lead_in = (CgSlide){0};
    keyboard->player.channels[channel].newest = (CgOptionalKey){true, key};
  }
  mark_stale(keyboard, note);
}

void cg_all_keys_up(CgKeyboard* keyboard, unsigned channel)
{
  CgChannel* keys = cg_keyboard_channel(keyboard, channel);
  memset(keys->pressed, 0, sizeof keys->pressed);
  memset(keys->key_pressure, 0, sizeof keys->key_pressure);
}

void cg_all_sound_off(CgKeyboard* keyboard, unsigned channel)
{
  cg_all_keys_up(keyboard, channel);
  CG_EACH_NOTE(note, &keyboard->allocator) {
    if (note->state == CG_NOTE_PLAYING && note->channel == channel) {
      cg_allocator_dismiss(&keyboard->allocator, keyboard->common, note);
    }
  }
}

static bool follows(const CgKeyboard* keyboard, const CgNote* note, unsigned channel)
{
  return cg_mpe_reaches(&keyboard->player.mpe, channel, note->channel);
}

CgChannel* cg_keyboard_channel(CgKeyboard* keyboard, unsigned channel)
{
  CG_EACH_NOTE(note, &keyboard->allocator) {
    if (follows(keyboard, note, channel)) {
      mark_stale(keyboard, note);
    }
  }
  keyboard->pending = true;
  return &keyboard->player.channels[channel];
}

CgChannel* cg_keyboard_wheel(CgKeyboard* keyboard, unsigned channel)
{
  CG_EACH_NOTE(note, &keyboard->allocator) {
    if (!follows(keyboard, note, channel)) {
      continue;
    }
    if (keyboard->turned[group_of(keyboard, note)] & cg_note_bit(note)) {
      keyboard->deferred[group_of(keyboard, note)] |= cg_note_bit(note);
    } else {
      keyboard->turned[group_of(keyboard, note)] |= cg_note_bit(note);
      mark_stale(keyboard, note);
    }
  }
  return &keyboard->player.channels[channel];
}

void cg_keyboard_refresh(CgKeyboard* keyboard)
{
  memset(keyboard->stale, 0xFF, sizeof keyboard->stale);
  keyboard->pending = true;
}

static void wait_for_turn(CgKeyboard* keyboard, const CgNote* note)
{
  keyboard->waiting[group_of(keyboard, note)] |= cg_note_bit(note);
  keyboard->owes_turn = true;
}

void cg_keyboard_follow_controls(CgKeyboard* keyboard)
{
  cg_allocator_steal(&keyboard->allocator, keyboard->common, &keyboard->player,
                     voice_limit(keyboard));
  CG_EACH_NOTE(note, &keyboard->allocator) {
    if (note->state == CG_NOTE_PLAYING) {
      wait_for_turn(keyboard, note);
    }
  }
  keyboard->pending = true;
}

static void take_turn(CgKeyboard* keyboard)
{
  int room = CG_TURN;
  for (size_t i = 0; i < CG_VOICE_GROUPS; ++i) {
    const size_t group = keyboard->next_turn;
    room -= __builtin_popcount(keyboard->waiting[group]);
    if (room < 0) {
      break;
    }
    for (unsigned lanes = keyboard->waiting[group]; lanes; lanes &= lanes - 1) {
      CgNote* note = &keyboard->allocator.notes[group * CG_LANES + cg_lowest_lane(lanes)];
      cg_voice_outdate(&note->voice);
      mark_stale(keyboard, note);
    }
    keyboard->waiting[group] = 0;
    keyboard->next_turn = (group + 1) % CG_VOICE_GROUPS;
  }
  keyboard->owes_turn = false;
}

void cg_keyboard_stop(CgKeyboard* keyboard)
{
  CG_EACH_NOTE(note, &keyboard->allocator) {
    cg_allocator_free(&keyboard->allocator, keyboard->common, note);
  }
  cg_all_keys_up(keyboard, CG_DRONE_CHANNEL);
  memset(keyboard->turned, 0, sizeof keyboard->turned);
  memset(keyboard->deferred, 0, sizeof keyboard->deferred);
  memset(keyboard->waiting, 0, sizeof keyboard->waiting);
  keyboard->next_turn = 0;
  keyboard->drone = 0;
}

static void open_drone(CgKeyboard* keyboard, unsigned drone)
{
  cg_all_keys_up(keyboard, CG_DRONE_CHANNEL);
  for (unsigned key = 0; key < CG_KEYS; ++key) {
    if (cg_drone_has_key(drone, key) && !isnan(keyboard->player.temperament.pitch[key])) {
      CgNote* note = cg_allocator_find(&keyboard->allocator, CG_DRONE_CHANNEL, key);
      press(keyboard, note ? note : cg_allocator_take(&keyboard->allocator, keyboard->common, key),
            CG_DRONE_CHANNEL, key);
    }
  }
  keyboard->drone = drone;
}

// Moves the note to a silent voice, and lets its old one fade.
static CgNote* restring(CgKeyboard* keyboard, CgNote* old)
{
  CgNote moved = *old;
  cg_allocator_dismiss(&keyboard->allocator, keyboard->common, old);
  CgNote* note = cg_allocator_take(&keyboard->allocator, keyboard->common, moved.key);
  moved.voice = note->voice;
  *note = moved;
  return note;
}

static void play(CgKeyboard* keyboard, CgNote* note)
{
  const CgPlayer* player = &keyboard->player;
  if (note->strike_velocity > 0.0F) {
    note->expression.slide = note->lead_in;
    note->velocity = note->strike_velocity;
  }
  const CgGesture gesture = cg_player_gesture(player, &keyboard->common->settings, note->channel,
                                              note->key, &note->expression);
  if (cg_voice_needs_new_strings(&note->voice, keyboard->common, &gesture, note->strike_velocity)) {
    note = restring(keyboard, note);
  }

  cg_voice_play(&note->voice, keyboard->common, &gesture, note->strike_velocity);
  note->strike_velocity = 0.0F;
  note->is_doubled = false;
  keyboard->restless[group_of(keyboard, note)] |= cg_note_bit(note);
}

void cg_keyboard_commit(CgKeyboard* keyboard)
{
  if (keyboard->owes_turn) {
    take_turn(keyboard);
  }
  if (!keyboard->pending) {
    return;
  }
  const CgCommon* common = keyboard->common;
  const unsigned drone = (unsigned)common->settings.value[CG_DRONE];
  if (cg_kind_is_resonator(common->kind) && drone != keyboard->drone) {
    open_drone(keyboard, drone);
  }
  for (size_t group = 0; group < CG_VOICE_GROUPS; ++group) {
    for (unsigned lanes = keyboard->stale[group]; lanes; lanes &= lanes - 1) {
      CgNote* note = &keyboard->allocator.notes[group * CG_LANES + cg_lowest_lane(lanes)];
      if (note->state == CG_NOTE_PLAYING) {
        play(keyboard, note);
      }
    }

    keyboard->stale[group] = 0;
  }
  for (size_t channel = 0; channel < CG_CHANNELS; ++channel) {
    cg_channel_end_frame(&keyboard->player.channels[channel]);
  }
  keyboard->pending = false;
}

void cg_keyboard_tick(CgKeyboard* keyboard, size_t group, bool reap)
{
  CgCommon* common = keyboard->common;
  CgNote* notes = keyboard->allocator.notes + group * CG_LANES;
  for (CgNote* note = notes; reap && note < notes + CG_LANES; ++note) {
    if (note->voice.strings > 0 && cg_voice_reap(&note->voice, common)) {
      cg_allocator_free(&keyboard->allocator, common, note);
    }
  }
  keyboard->waiting[group] &= keyboard->allocator.taken[group];
  keyboard->owes_turn |= keyboard->waiting[group] != 0;
  for (unsigned lanes = keyboard->restless[group] | keyboard->waiting[group]; lanes;
       lanes &= lanes - 1) {
    CgNote* note = &notes[cg_lowest_lane(lanes)];
    if (note->state == CG_NOTE_PLAYING) {
      const bool pitch_moved = cg_expression_tick(&note->expression, CG_TICK / common->rate);
      if (cg_voice_tick(&note->voice, common) || pitch_moved) {
        wait_for_turn(keyboard, note);
      }
    }
  }
  keyboard->restless[group] = 0;
  keyboard->stale[group] |= keyboard->deferred[group];
  keyboard->pending |= keyboard->deferred[group] != 0;
  keyboard->turned[group] = keyboard->deferred[group];
  keyboard->deferred[group] = 0;
}
