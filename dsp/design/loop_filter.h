// One string as a single loop. The nut's and the bridge's minus signs cancel, which leaves
//
//   delay line -> tuning allpass -> (output) -> three taps -> one pole -> shelf -> dispersion
//
// The line carries velocity waves. Times are in samples, frequencies in radians per sample.
// Any thread.
#pragma once

#include "dsp/design/dispersion.h"
#include "dsp/design/physics.h"

#include <stdbool.h>
#include <stddef.h>

// The shortest loop that can hold the filters, and the lowest pitch that has room in a line.
#define CG_MIN_PERIOD 3.0
#define CG_MIN_FREQUENCY 7.0

// The allpass takes this much of the delay, and up to one sample more. Its partials are truest
// there: below, its pole nears -1; above, its phase bends faster.
#define CG_MIN_FRACTION 0.35F

// The line needs one whole sample, and a junction needs room for both of its taps.
#define CG_MIN_DELAY (1.01 + CG_MIN_FRACTION)
#define CG_MIN_CONTACT_DELAY 6.0F

// Samples that a line keeps after they have reached the bridge, for the pickup.
enum { CG_HISTORY = 20 };

// What can change on a ringing string. Any straight path between two stable sets is stable.
typedef enum {
  CG_PERIOD,
  CG_DELAY, // Of the line and the allpass together
  CG_WARP,  // omega^2 / 12, which keeps the allpass in tune while the delay moves
  CG_TAP_0,
  CG_TAP_1,
  CG_TAP_2,
  CG_POLE,
  CG_DISPERSION,
  CG_LEFT,
  CG_RIGHT,
  CG_MAGNET,                            // 0 listens at the bridge, 1 at the pickup
  CG_BUS,                               // A string's gain to the bus, or a twin's from it
  CG_KERNEL_COEFFICIENTS,               // The kernel needs none of the rest
  CG_COUPLING = CG_KERNEL_COEFFICIENTS, // To the other strings of its course
  CG_PICKUP_NEAR,                       // Where the pickup reads the wave that leaves the bridge...
  CG_PICKUP_FAR,                        // ...and the one that returns
  CG_PICKUP_BALANCE, // Undoes the whole trip's loss, which the near wave has already had
  CG_TOUCH_NEAR,
  CG_TOUCH_FAR,
  CG_TOUCH_LOSS, // Taken from the wave as it passes between them
  CG_PLAY_NEAR,  // For the hammer and the bow
  CG_PLAY_FAR,
  CG_FINGER, // From here to CG_GRIP, 0 is no contact
  CG_MASS,
  CG_SPLICE,

  CG_GRIP,
  CG_SLIP_SPEED,
  CG_HAIR,               // The noise in a slip's force, over its speed
  CG_RUMBLE_RATE,        // 1 over the frames in which that noise's low part follows it
  CG_DRIVE,              // The audio input's gain...
  CG_INPUT_DIRECT,       // ...its delay to the bridge...
  CG_INPUT_ECHO,         // ...and by way of the nut
  CG_PLAIN_COEFFICIENTS, // Only a zone's string uses the rest
  CG_SHELF_RATE = CG_PLAIN_COEFFICIENTS, // low += rate (x - low),  y = x - depth (x - low)
  CG_SHELF_DEPTH,
  CG_BIQUAD, // f and b of each in turn
  CG_COEFFICIENT_COUNT = CG_BIQUAD + 2 * CG_MAX_BIQUADS
} CgCoefficient;

typedef struct {
  float value[CG_COEFFICIENT_COUNT];
  CgAllpasses allpasses;
} CgLoop;

typedef struct {
  size_t whole;      // Samples in the line
  float coefficient; // Of the allpass (a + 1/z) / (1 + a/z)
} CgTuning;

typedef struct {
  double omega;
  double sigma; // Nepers per sample that it loses beyond what DC does
  double decay; // Nepers per sample that it loses in all
} CgLoopMode;

// One point of the string is two places in the line, given as ages in samples.
typedef struct {
  double near;
  double far;
} CgTaps;

// The nearest frequency that a string can have, in Hz.
double cg_playable_frequency(double frequency, double rate);

// Sets the filters so that the fundamental has exactly the string's frequency, which must be
// playable, and its T60. The contacts' coefficients and the gains are 0.
void cg_loop_design(CgLoop* loop, const CgStringPhysics* physics, double rate);

// The same for a string that already has its allpasses.
void cg_loop_design_with(CgLoop* loop, const CgStringPhysics* physics, double rate,
                         CgAllpasses allpasses);

// Gives a loop that was designed with no detuning this string's detuning and coupling. That is far
// cheaper than a design, so the strings of a course share one.
void cg_loop_join_course(CgLoop* loop, const CgStringPhysics* physics, double rate);

static inline bool cg_loop_has_shelf(const CgLoop* loop)
{
  return loop->value[CG_SHELF_RATE] != 0.0F;
}

static inline CgBiquad cg_loop_biquad(const CgLoop* loop, size_t index)
{
  return (CgBiquad){loop->value[CG_BIQUAD + 2 * index], loop->value[CG_BIQUAD + 2 * index + 1]};
}

static inline size_t cg_loop_whole(const CgLoop* loop)
{
  return (size_t)(int)(loop->value[CG_DELAY] - CG_MIN_FRACTION);
}

CgTuning cg_loop_tuning(const CgLoop* loop);

double cg_loop_gain(const CgLoop* loop, double omega);

// The gain of one trip at DC.
double cg_loop_dc_gain(const CgLoop* loop);

// The same loss spread over the trip, as a gain per sample.
double cg_loop_decay(const CgLoop* loop);

// How far beyond the output the string seems to be clamped: half the bridge filter's delay.
double cg_loop_overhang(const CgLoop* loop);

// Lists the loop's own modes from the fundamental up to `highest`, and returns how many there are.
size_t cg_loop_modes(const CgLoop* loop, double highest, CgLoopMode* modes, size_t capacity);

// The taps for `position`, between the ages `youngest` and `oldest`. Where the filters stand in
// the way, the taps slide along the loop, or span the string's other side, which has the same
// nodes.
CgTaps cg_loop_taps(const CgLoop* loop, double position, double youngest, double oldest);
