// A player's gestures, and ways to hear what they did to pure tones.
#pragma once

#include "tests/support/rig.h"

enum { RPN_BEND_RANGE = 0, RPN_FINE_TUNING = 1, RPN_COARSE_TUNING = 2, RPN_VIBRATO_RANGE = 5 };
enum { RPN_MPE_ZONE = 6, RPN_NULL = 0x3FFF, CC_BRIGHTNESS = 74 };

/// The loudest click that passes for none, in dB against the peak of low pure tones. A cut measures
/// up to 0 dB, a linear fade over 2 ms −40 dB, and the tones themselves about −70 dB.
#define CLICK_LIMIT (-40.0)

/// A cmocka test that starts with the ideal string playing pure tones.
#define pure_test(test) cmocka_unit_test_setup_teardown(test, rig_set_up_pure, rig_tear_down)
int rig_set_up_pure(void** state);

/// Sets the channel for the MIDI that follows, and returns the rig.
Rig* on_channel(Rig* rig, int channel);

/// Sends these bytes as one message.
#define rig_send(rig, ...)                                                                         \
  assert_ok(host_midi((rig)->host, (rig)->delay, (const uint8_t[]){__VA_ARGS__},                   \
                      sizeof((const uint8_t[]){__VA_ARGS__})))

/// Selects a registered parameter and sends both bytes of its value.
void rig_rpn(Rig* rig, int number, int coarse, int fine);

/// Presses or lifts a low chord of RIG_CHORD_SIZE keys.
enum { RIG_CHORD_SIZE = 3 };
extern const int rig_chord[RIG_CHORD_SIZE];
void rig_chord_on(Rig* rig, int velocity);
void rig_chord_off(Rig* rig);

/// Records 0.3 s, after waiting long enough for a damped string to die and a bend to arrive.
Signal rig_settle(Rig* rig);

/// Whether a pure tone at this pitch, in keys, is within 60 dB of the signal's peak.
bool key_sounds(Signal signal, double key);

/// How far the tone within a semitone of this pitch is from it, in cents. Infinite if there is
/// none.
double key_error(Signal signal, double key);

/// Plays a key and lets it die. Returns its distance from the pitch `wanted`, in cents.
double played_error(Rig* rig, int key, double wanted);

/// The pitch, in keys, of a lone pure tone's first whole period after `time`.
double key_at(Signal signal, double time);

/// Half the span of a lone pure tone's pitch, in cents.
double vibrato_depth(Signal signal);

/// measure_click() against the signal's peak, in dB.
double click_level(Signal signal);
