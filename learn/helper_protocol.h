// What the editor and its helper program say to each other. Private to one build.
//
// The helper's one argument is the file or the folder. Its standard input holds a HelperRequest,
// and its standard output is records, each a HelperHeader and then its body. A failure or a sound
// comes last.
#pragma once

#include "learn/lesson.h"
#include "learn/spectrogram.h"

#include <stdint.h>

#define HELPER_NAME "catgut-learn-helper"

// Raise it with any change here: a bundle may be replaced while a host has the old editor loaded.
enum { HELPER_VERSION = 100 + CG_CONTROL_COUNT };

// The zones that the notes are to join come after it, if there are any.
typedef struct {
  uint32_t version;
  uint32_t is_resonator;
  CgSettings settings;
} HelperRequest;

typedef enum {
  HELPER_FAILURE, // A text with its terminator. This and the header never change
  HELPER_PROGRESS,
  HELPER_SKIP,
  HELPER_NOTE,
  HELPER_SOUND, // A HelperSound, and then the zones' bytes
} HelperRecord;

typedef struct {
  uint32_t record;
  uint32_t size; // Of the body
} HelperHeader;

typedef struct {
  uint32_t stage; // A LearnStage
  uint32_t done;
  uint32_t total;
} HelperProgress;

// Texts are any bytes. A name is the end of a path within what was chosen, and perhaps a time.
enum { HELPER_NAME_SIZE = 256 };

typedef struct {
  char name[HELPER_NAME_SIZE];
  char cause[LEARN_CAUSE_SIZE];
} HelperSkip;

typedef struct {
  char name[HELPER_NAME_SIZE];
  uint32_t key;
  uint32_t velocity;
  float distance; // dB. Negative if the note is too short to say
  float seconds;  // That the spectrograms span
  Spectrogram recorded;
  Spectrogram played;
} HelperNote;

typedef struct {
  CgSettings settings;
  float median_distance;
  float tuning; // Of the recordings, in cents
} HelperSound;
