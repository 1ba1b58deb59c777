// One run of the learner, in its helper program, and all that it has reported.
// The host's GUI thread only.
#pragma once

#include "gui/base/child.h"
#include "gui/model/zones.h"
#include "learn/helper_protocol.h"

typedef enum { RUN_NONE, RUN_WORKING, RUN_SUCCEEDED, RUN_FAILED } RunState;

// All zeros is none.
typedef struct {
  RunState state;
  HelperProgress progress;
  HelperNote* notes; // In order of key and then velocity, once it has succeeded
  int note_count;
  HelperSkip* skips;
  int skip_count;
  HelperSound sound; // These two are for a success
  Zones* zones;
  char failure[512]; // Valid UTF-8

  Child child;
  HelperHeader header; // Of the record that is being read
  uint8_t* body;       // Null until the header is whole
  size_t filled;       // Of the header, and then of the body
} LearnRun;

// Forgets any run before. The notes are to join the `neighbours`, unless that is null.
void learn_run_start(LearnRun* run, const char* helper, const char* input,
                     const HelperRequest* request, const Zones* neighbours);

// Takes in what the helper has said, without waiting. Returns whether there was anything.
bool learn_run_poll(LearnRun* run);

// Stops it, and leaves none.
void learn_run_free(LearnRun* run);
