// Audio files as the learner wants them: mono, at its rate.
#pragma once

#include "learn/lesson.h"
#include "tools/audio/error.h"

#include <stdatomic.h>

// Finds how long a file is, mostly without decoding it. False if it cannot be learned from.
bool recording_probe(const char* path, LearnRecording* recording, AudioError* error);

// Gives up once `stop` is set. Returns the number of samples, or -1 after a failure. Any thread.
long recording_read(const LearnRecording* recording, float* samples, const atomic_int* stop,
                    AudioError* error);
