// Seeded random playing and automation.
#pragma once

#include "tests/support/random.h"
#include "tests/support/rig.h"

/// Queues one event, at the rig's delay and on its channel: a note, a bend, a pedal, a parameter, a
/// reset, other MIDI, or a patch message good or bad.
void improvise_event(Rig* rig, Random* random);

/// Queues `count` of them in the next `frames` frames, on channels 1, 2 and 16.
void improvise_events(Rig* rig, Random* random, uint32_t frames, unsigned count);

/// Moves a control to an end of its range or anywhere between.
void improvise_control(HostControl* control, Random* random);

/// Moves each control, with this chance, to an end of its range or anywhere between.
void improvise_controls(Rig* rig, Random* random, double chance);
