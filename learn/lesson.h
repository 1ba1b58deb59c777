// What the learner is given, and what it gives back. learn.h joins the two.
#pragma once

#include "dsp/params/controls.h"
#include "dsp/params/zone_format.h"

#include <stdbool.h>
#include <stddef.h>

// The longest recording is held whole, and that sets the most memory that a run takes.
enum { LEARN_MOST_MINUTES = 20, LEARN_MOST_SOUNDS = 100000, LEARN_CAUSE_SIZE = 256 };

typedef struct {
  const char* name; // A hint of the key and the layer, or null
  size_t frames;    // At LEARN_RATE. No more than this is read
} LearnRecording;

typedef enum { LEARN_LISTENING, LEARN_FITTING, LEARN_MEASURING, LEARN_STAGE_COUNT } LearnStage;

// An instrument that the notes are to join.
typedef struct {
  CgSettings settings;
  CgZoneBytes zones;
} LearnNeighbours;

// A learned note beside its recording. Both start at the note, and are at LEARN_RATE.
typedef struct {
  size_t outcome; // Its place among the result's
  const float* recorded;
  const float* played;
  size_t count;
} LearnComparison;

typedef struct {
  const LearnRecording* recordings;
  size_t recording_count;
  bool key_forced;
  unsigned key;
  size_t threads; // Fewer are used where they would take too much memory

  // If this is not null, the result has only the notes' own zones. They are relative to its
  // controls, and as loud as its zones are at the same key and velocity.
  const LearnNeighbours* neighbours;

  // Fills `samples` with the recording, in mono at LEARN_RATE, and returns their number. A failure
  // writes to `cause`. Any thread calls it, several at once, and more than once for a recording.
  size_t (*read)(void* context, size_t recording, float* samples, char cause[LEARN_CAUSE_SIZE]);

  // Returning false cancels the run. Any thread calls it, but only one at a time. It may be null.
  bool (*progress)(void* context, LearnStage stage, size_t done, size_t total);

  // Any thread calls it, several at once, when a note has been measured. It may be null.
  void (*compare)(void* context, LearnComparison comparison);

  void* context;
} LearnLesson;

typedef enum {
  LEARN_LEARNED,
  LEARN_SKIPPED,  // For its `cause`
  LEARN_REPEATED, // Another take of the same note was chosen
  LEARN_THINNED,  // There were more notes than a preset has zones
} LearnFate;

// What became of one sound, or of a recording that could not be read.
typedef struct {
  size_t recording;
  size_t start;  // In frames
  bool is_alone; // The recording has no other sound
  LearnFate fate;
  const char* cause;
  unsigned key;      // Unless it was skipped
  unsigned layer;    // These are for a learned note. 1 is the key's softest
  unsigned velocity; //
  double distance;   // dB from what the preset plays: see likeness.h. Negative if too short to say
} LearnOutcome;

typedef struct {
  LearnOutcome* outcomes; // In order of recording and then time
  size_t outcome_count;
  size_t zone_count; // Of learned notes. The bytes may hold more, which even out the rest
  double tuning;     // Of the recordings, in cents from A = 440 Hz
  double median_distance;
  CgSettings settings;
  CgZoneBytes zones;
  char (*causes)[LEARN_CAUSE_SIZE]; // Outcomes point into these
} LearnResult;
