// From files and folders to an instrument: what the command and the editor's helper share.
#pragma once

#include "learn/lesson.h"
#include "tools/learn/files.h"

#include <stdatomic.h>

enum { STUDY_TIME_SIZE = 32 };

typedef struct {
  LearnLesson lesson; // Set its options, `progress` and `compare`. Their context is this struct
  const atomic_int* stop;

  // Hears of each file or sound that is not learned, on the caller's thread.
  void (*skip)(void* context, const char* verb, const char* path, const char* time,
               const char* cause);

  FoundFiles found;
  LearnRecording* recordings;
  LearnResult result;
} Study;

// Returns null, or why there is no instrument. Free the study even then.
const char* study_run(Study* study, const char* const* inputs, size_t input_count);
void study_free(Study* study);

// Such as " at 1.50 s", or nothing for a sound that has its file to itself.
const char* study_time_of(const LearnOutcome* outcome, char text[STUDY_TIME_SIZE]);
