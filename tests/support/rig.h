// Plays and records the built bundle in a test. Any failure of the host fails the test.
#pragma once

#include "tests/support/check.h"
#include "tests/support/measure.h"
#include "tests/support/random.h"
#include "tests/support/zones.h"
#include "tools/host/host.h"

#include <lv2/midi/midi.h>

#define RIG_STRING "urn:catgut:string"
#define RIG_RESONATOR "urn:catgut:resonator"
#define RIG_STEREO_RESONATOR "urn:catgut:stereo-resonator"
#define RIG_DISPLACEMENT "urn:catgut:displacement"
#define RIG_VELOCITY "urn:catgut:velocity"
#define RIG_ZONES "urn:catgut:zones"

// The interface's numbers, written out so that a change to them fails the tests.
enum { PLUCK, STRIKE, DRAWN, HAMMER, BOW };
enum { FINGER, MASS, SPLICE, TOUCH_TYPE_COUNT };
enum { THREE_TAP, KARPLUS_STRONG, RESISTIVE, BRIDGE_COUNT };
enum { RIG_RATE = 48000, RIG_MAX_POINTS = 4096, BEND_DOWN = -8192, BEND_UP = 8191 };

typedef struct RigTake RigTake;

typedef struct {
  Host* host;
  double rate;
  uint32_t block;  // Frames per run().
  uint8_t channel; // For the MIDI that follows: 0 to 15.
  uint64_t delay;  // For the events that follow: frames into the next recording.
  Signal right;    // The last recording's right channel.
  RigTake* takes;
} Rig;

void assert_ok(HostError error);

/// Opens a plugin with its default settings. The built bundle, the instrument and RIG_RATE stand
/// in for whatever `config` leaves out.
Rig* rig_open(HostConfig config);

/// Opens the instrument as the ideal string: plucked, heard at the bridge, with a T60 of 4 s.
Rig* rig_open_ideal(double rate);

/// Opens the resonator with that string, all wet and with no drone.
Rig* rig_open_resonator(double rate);

/// Frees the rig and its recordings.
void rig_close(Rig* rig);

/// A cmocka test that starts with rig_open_ideal(RIG_RATE) in `*state`.
#define rig_test(test) cmocka_unit_test_setup_teardown(test, rig_set_up, rig_tear_down)
int rig_set_up(void** state);
int rig_tear_down(void** state);

/// The same with rig_open_resonator(RIG_RATE).
#define resonator_test(test)                                                                       \
  cmocka_unit_test_setup_teardown(test, rig_set_up_resonator, rig_tear_down)
int rig_set_up_resonator(void** state);

/// Stops all sound by deactivating and activating. Controls and properties stay.
void rig_reset(Rig* rig);

/// The host's URID map, as a feature.
LV2_URID_Map rig_urid_map(Rig* rig);

void rig_set(Rig* rig, const char* symbol, double value);

void rig_note_on(Rig* rig, int key, int velocity);
void rig_note_off(Rig* rig, int key);
void rig_cc(Rig* rig, int controller, int value);
void rig_bend(Rig* rig, int amount);
void rig_pressure(Rig* rig, int amount);
void rig_key_pressure(Rig* rig, int key, int amount);

void rig_draw(Rig* rig, const char* property, const float* points, uint32_t count);

/// Draws Σ amplitudes[k − 1] · sin kπx, with x from the nut.
void rig_draw_modes(Rig* rig, const char* property, const double* amplitudes, size_t count);

/// Restores the present state with these zones in it, of any number. They play from the next block.
void rig_set_zones(Rig* rig, const CgZone* zones, size_t count);

/// The same with bytes, which need not be valid.
void rig_set_zone_bytes(Rig* rig, const void* bytes, size_t size);

/// Fails unless a save now holds just these zones.
void rig_assert_saves_zones(Rig* rig, CgZoneBytes wanted);

/// Makes every note a pure tone, so that each key can be heard apart from the others.
void rig_use_pure_tones(Rig* rig);

/// Runs the plugin and returns its left channel, which lasts until rig_forget() or rig_close().
Signal rig_record(Rig* rig, double seconds);

/// Like rig_record(), with this at the audio input.
Signal rig_feed(Rig* rig, Signal input);

/// Zeros for the caller to fill, which last as long as a recording.
float* rig_samples(Rig* rig, size_t count);

/// White noise within ±peak, and a sine. They last as long as a recording.
Signal rig_noise(Rig* rig, Random* random, double peak, double seconds);
Signal rig_sine(Rig* rig, double frequency, double peak, double seconds);

/// Moves a control under a ringing pure tone. Returns the click in dB against the tone's peak.
double rig_click_of_move(Rig* rig, const char* symbol, double from, double to);

/// Frees the recordings, to keep a long sweep small.
void rig_forget(Rig* rig);

/// Resets, then records one note.
Signal rig_play(Rig* rig, int key, int velocity, double seconds);

/// Resets, then records a loud note for long enough to measure its partials.
Signal rig_play_periods(Rig* rig, int key);

/// Records for long enough to measure the fundamental that is ringing near this frequency.
Partial rig_listen(Rig* rig, double frequency);

/// A recording of a, then b.
Signal rig_join(Rig* rig, Signal a, Signal b);

/// A recording of a − b.
Signal rig_subtract(Rig* rig, Signal a, Signal b);

/// Partial k of a recording of this key.
Partial key_partial(Signal signal, int key, int k);
