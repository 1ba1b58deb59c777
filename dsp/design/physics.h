// A string in physical terms, and the laws by which the controls give one for each pitch.
// Any thread.
#pragma once

#include "dsp/params/controls.h"
#include "dsp/params/zone.h"

typedef struct {
  double frequency;     // Hz, of the fundamental
  double t60;           // Seconds, of the fundamental
  double treble_loss;   // A partial at f Hz loses this times f^2 nepers a second in the string
  double shelf_loss;    // And this times f^2 / (1 + (f / shelf_corner)^2)
  double shelf_corner;  // Hz; 0 for a string that has no shelf filter, which only a zone's has
  double inharmonicity; // B: partial k lies at k sqrt((1 + B k^2) / (1 + B)) fundamentals
  CgBridgeType bridge;
  double bridge_dullness; // The paper's h, in the three-tap bridge [h/4, 1/2, h/4]

  // As one of a course.
  double detune;   // Cents from `frequency`
  double coupling; // The share of its wave that the yielding bridge takes in each trip
} CgStringPhysics;

// The fundamental's T60, in seconds.
double cg_decay_time(const CgSettings* settings, double frequency);

// What a zone's string makes of that T60.
double cg_zone_decay_time(double t60, const CgStringTraits* traits);

// The treble loss of a value of the `damping` control, and back.
double cg_treble_loss_of_damping(double damping);
double cg_damping_of_treble_loss(double treble_loss);

// B, for a value of the `stiffness` control.
double cg_inharmonicity(double stiffness, double frequency);

// A lone string. `brightening` is the player's: toward no loss of treble at 1, and well toward the
// most at -1.
CgStringPhysics cg_physics_of(const CgSettings* settings, double frequency, double brightening);

// That string, changed by a zone's traits and its stiffness.
CgStringPhysics cg_physics_in_zone(CgStringPhysics physics, const CgStringTraits* traits,
                                   double stiffness);
