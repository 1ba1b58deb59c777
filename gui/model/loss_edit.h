// Finds the losses that make one partial ring longer or shorter.
//
// The lowest partials move the whole curve of decays. The others tilt it about the fundamental, and
// move the whole only for what the tilt cannot reach.
#pragma once

#include "dsp/design/physics.h"

#include <stddef.h>

enum { LOSS_EDIT_LOW_PARTIALS = 4 };

// What multiplies a string's T60, and its loss of treble.
typedef struct {
  double decay;
  double treble;
} Losses;

typedef struct {
  CgStringPhysics unit; // The string with both at 1
  Losses start;
  Losses least;
  Losses most;
  size_t partial; // From 0
} LossEdit;

// For the `decay` control in seconds, and the square of `damping`.
LossEdit loss_edit_of_controls(const CgSettings* settings, double frequency, size_t partial);

// For all of a zone's strings together.
LossEdit loss_edit_of_zone(const CgSettings* settings, const CgZone* zone, double frequency,
                           size_t partial);

// The losses that multiply the partial's T60 by `stretch`, as nearly as they can.
Losses loss_edit_solve(const LossEdit* edit, double stretch);

CgStringTraits traits_with_losses(CgStringTraits traits, Losses losses);
