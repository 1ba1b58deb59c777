// Seeded random playing and automation.
#pragma once

#include "tests/support/random.h"
#include "tests/support/rig.h"

/// Queues `count` events in the next `frames` frames: notes, bends, pedals, parameters, resets,
/// other MIDI, and patch messages good and bad.
void improvise_events(Rig* rig, Random* random, uint32_t frames, unsigned count);

/// Moves a control to an end of its range or anywhere between.
void improvise_control(HostControl* control, Random* random);

/// Moves each control, with this chance, to an end of its range or anywhere between.
void improvise_controls(Rig* rig, Random* random, double chance);
