// Recordings in, an instrument out. Any thread but the audio thread.
#pragma once

#include "learn/lesson.h"

// Returns null, or why there is no instrument; if that is for lack of notes, the outcomes say more.
// The result does not depend on the number of threads. Free it even after a failure.
const char* learn_instrument(const LearnLesson* lesson, LearnResult* result);

void learn_result_free(LearnResult* result);
