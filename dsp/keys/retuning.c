#include "dsp/keys/retuning.h"

#include <math.h>
#include <string.h>

void cg_set_temperament(CgKeyboard* keyboard, const CgTemperament* temperament)
{
  bool changed = false;
  for (size_t key = 0; key < CG_KEYS; ++key) {
    const double was = keyboard->temperament.pitch[key];
    changed |= was != temperament->pitch[key] && !(isnan(was) && isnan(temperament->pitch[key]));
  }
  if (changed) {
    keyboard->temperament = *temperament;
    keyboard->drone = CG_DRONE_UNOPENED;
    cg_undo_retuning(keyboard);
  }
}

void cg_retune_key(CgKeyboard* keyboard, unsigned key, double pitch)
{
  keyboard->player.temperament.pitch[key] = pitch;
  cg_keyboard_refresh(keyboard);
}

void cg_retune_octave(CgKeyboard* keyboard, unsigned channel, unsigned note, float semitones)
{
  keyboard->player.channels[channel].octave_tuning[note] = semitones;
  cg_keyboard_refresh(keyboard);
}

void cg_undo_retuning(CgKeyboard* keyboard)
{
  CgPlayer* player = &keyboard->player;
  player->temperament = keyboard->temperament;
  for (size_t i = 0; i < CG_CHANNELS; ++i) {
    memset(player->channels[i].octave_tuning, 0, sizeof player->channels[i].octave_tuning);
  }
  cg_keyboard_refresh(keyboard);
}
