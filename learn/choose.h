// Chooses the notes that become zones. Any thread.
#pragma once

#include "learn/lesson.h"
#include "learn/listen/note.h"

// Settles the key of each note that is LEARN_LEARNED, and gives it a layer and a velocity or
// another fate. Sets the recordings' tuning in cents. False if memory ran out.
bool learn_choose(LearnNote* notes, LearnOutcome* outcomes, size_t count, double* tuning);

// Leaves no more than `most` notes, which is at least two for each key. Every key stays, with its
// softest and hardest layers and an even spread between. The layers are then numbered anew.
void learn_thin(LearnOutcome* outcomes, size_t count, size_t most);
