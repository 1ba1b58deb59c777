// Keeps the tuning's files off the audio thread, and passes it the pitches that they give.
#pragma once

#include "plugin/mailbox.h"
#include "plugin/tuning_file.h"

#include <stdatomic.h>
#include <stdint.h>

// All that the audio thread knows of the files.
typedef struct {
  char paths[FILE_COUNT][PATH_SIZE];
  // Indexed by a mask of files left out, so that run() can clear one even with no worker.
  Tuning without[1U << FILE_COUNT];
  uint32_t serial;
  uint32_t loads;    // How many times the worker had changed a file
  uint32_t restores; // How many states had set the tuning
} TuningOffer;

typedef struct {
  // Audio thread.
  unsigned cleared; // A mask of the files in the present offer that run() has cleared
  uint32_t loads_seen;

  // Shared.
  Mailbox box;
  TuningOffer offers[MAILBOX_SLOTS];
  atomic_uint clearing; // `cleared`, below the serial of the offer that it concerns

  // Every other thread, under the plugin's lock.
  TuningFile* files[FILE_COUNT];
  uint32_t serial;
  uint32_t loads;
  uint32_t restores;
} Tuner;

// Set-up thread. The tuner starts as zeros.
void tuner_init(Tuner* tuner);
void tuner_free(Tuner* tuner);

// Under the lock. Frees the files that run() has cleared.
void tuner_catch_up(Tuner* tuner);

// Under the lock. These take over the files, and null is no file. A load is dropped if the tuning
// has been restored since it was asked for, which was after `restores` restores. A restore may
// name a file that the tuner already has.
void tuner_load(Tuner* tuner, FileKind kind, TuningFile* file, uint32_t restores);
void tuner_restore(Tuner* tuner, TuningFile* const files[FILE_COUNT]);

// The rest is for the audio thread.

typedef enum { TUNER_UNCHANGED, TUNER_RESTORED, TUNER_LOADED } TunerNews;

static inline const TuningOffer* tuner_offer(const Tuner* tuner)
{
  return &tuner->offers[tuner->box.reading];
}

static inline const Tuning* tuner_tuning(const Tuner* tuner)
{
  return &tuner_offer(tuner)->without[tuner->cleared];
}

static inline const char* tuner_path(const Tuner* tuner, FileKind kind)
{
  return tuner->cleared & 1U << kind ? "" : tuner_offer(tuner)->paths[kind];
}

static inline TunerNews tuner_collect(Tuner* tuner)
{
  if (!mailbox_collect(&tuner->box)) {
    return TUNER_UNCHANGED;
  }
  const bool loaded = tuner->loads_seen != tuner_offer(tuner)->loads;
  tuner->loads_seen = tuner_offer(tuner)->loads;
  tuner->cleared = 0;
  return loaded ? TUNER_LOADED : TUNER_RESTORED;
}

// Only with no worker, since this would overtake a load that is under way.
static inline void tuner_clear(Tuner* tuner, FileKind kind)
{
  tuner->cleared |= 1U << kind;
  atomic_store(&tuner->clearing, tuner_offer(tuner)->serial << FILE_COUNT | tuner->cleared);
}
