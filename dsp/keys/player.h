// What the player's keys, wheels and pedals mean for a note. Audio thread.
#pragma once

#include "dsp/keys/channel_state.h"
#include "dsp/keys/mpe.h"
#include "dsp/params/controls.h"
#include "dsp/params/temperament.h"
#include "dsp/voice/voice.h"

#include <stdbool.h>

enum { CG_DRONE_CHANNEL = CG_CHANNELS }; // Out of MIDI's reach, and outside the voice limit

// Semitones either way, at full pressure or modulation.
#define CG_USUAL_VIBRATO 0.5F

// What applies to every channel. All zero changes nothing.
typedef struct {
  float volume_cut;    // 0 to 1
  float coarse_tuning; // Semitones
  float fine_tuning;
} CgGlobalControllers;

typedef struct {
  CgChannel channels[CG_CHANNELS + 1];
  CgGlobalControllers global;
  CgTemperament temperament;
  CgMpe mpe;
} CgPlayer;

// A steady approach to a note's own pitch.
typedef struct {
  double distance; // Semitones yet to go
  double step;     // In one tick
} CgSlide;

// What one note remembers of how it has been played. All zero is a new note.
typedef struct {
  double pitch; // The key's own, in fractional keys
  CgSlide slide;
  double vibrato_phase;
  double release_speed; // Of its key: -1 to 1
  bool has_vibrato;
  bool has_sounded;
  bool is_pedalled; // A pedal alone has held it
  bool is_cleared;  // The pedal has let it go, so it stays damped until its key is played again

  // Its channel's. In an MPE zone they stop changing at key-up, as the channel may be used again.
  double bend; // Semitones
  double pressure;
  double brightness;
} CgExpression;

// In equal temperament. The key may be fractional. Any thread.
double cg_key_frequency(const CgSettings* settings, double key);

// Semitones.
float cg_player_bend_range(const CgPlayer* player, const CgSettings* settings, unsigned number);

// Brings the expression up to date, and returns what the voice of a note on channel `number` should
// do.
CgGesture cg_player_gesture(const CgPlayer* player, const CgSettings* settings, unsigned number,
                            unsigned key, CgExpression* expression);

// No slide if either pitch is NaN, or there is no time for one.
CgSlide cg_slide_between(double from, double to, double ticks);

// Starts a slide from wherever the note is to this pitch.
void cg_expression_slur(CgExpression* expression, double pitch, double ticks);

// Moves on by one tick of `seconds`. Returns whether the note's pitch has changed.
bool cg_expression_tick(CgExpression* expression, double seconds);
