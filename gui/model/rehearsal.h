// One note, played unheard on the editor's own copy of the engine.
//
// It is played without the body, whose thump would be taken for a weak partial. The body is linear,
// so its gain at each partial is exact.
#pragma once

#include "dsp/instrument.h"

enum { REHEARSAL_RATE = 48000 };

typedef struct {
  CgKind kind;
  const CgSettings* settings;
  const CgDrawing* drawing;
  const CgZoneSet* zones; // Null for none
  double pitch;           // A CgTemperament's
  int velocity;           // 1 to 127
  size_t string;          // Which of the zones' strings the forecast's bridge is for
} RehearsedNote;

// Starts as all zero. One serves one kind of plugin.
typedef struct {
  CgInstrument* engine;
  CgBody body;
  bool owes_click;
} Rehearsal;

void rehearsal_free(Rehearsal* rehearsal);

// Starts the note, with no noise and no variation. A resonator gets one click. Returns false if
// the key is silent, or memory has run out.
bool rehearsal_start(Rehearsal* rehearsal, const RehearsedNote* note);

// Silences the engine, which lets go of the note's zones.
void rehearsal_stop(Rehearsal* rehearsal);

// Lets the key go with the damper off the string, which lifts a bow.
void rehearsal_let_ring(Rehearsal* rehearsal);

// The sum of the two sides. Enter the engine's floating-point mode first.
void rehearsal_play(Rehearsal* rehearsal, float* samples, size_t count);

// The loop of the note's first string. Returns false once the note has died.
bool rehearsal_loop(const Rehearsal* rehearsal, CgLoop* loop);

// What the body multiplies a partial of this many Hz by.
double rehearsal_body_gain(const Rehearsal* rehearsal, double frequency);
