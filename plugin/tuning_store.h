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
} TuningStore;

// Set-up thread. The tunings starts as zeros.
void tuning_store_init(TuningStore* tunings);
void tuning_store_free(TuningStore* tunings);

// Under the lock. Frees the files that run() has cleared.
void tuning_store_catch_up(TuningStore* tunings);

// Under the lock. These take over the files, and null is no file. A load is dropped if the tuning
// has been restored since it was asked for, which was after `restores` restores. A restore may
// name a file that the tunings already has.
void tuning_store_load(TuningStore* tunings, FileKind kind, TuningFile* file, uint32_t restores);
void tuning_store_restore(TuningStore* tunings, TuningFile* const files[FILE_COUNT]);

// The rest is for the audio thread.

typedef enum { TUNING_UNCHANGED, TUNING_RESTORED, TUNING_LOADED } TuningNews;

static inline const TuningOffer* tuning_store_offer(const TuningStore* tunings)
{
  return &tunings->offers[tunings->box.reading];
}

static inline const Tuning* tuning_store_current(const TuningStore* tunings)
{
  return &tuning_store_offer(tunings)->without[tunings->cleared];
}

static inline const char* tuning_store_path(const TuningStore* tunings, FileKind kind)
{
  return tunings->cleared & 1U << kind ? "" : tuning_store_offer(tunings)->paths[kind];
}

static inline TuningNews tuning_store_collect(TuningStore* tunings)
{
  if (!mailbox_collect(&tunings->box)) {
    return TUNING_UNCHANGED;
  }
  const bool loaded = tunings->loads_seen != tuning_store_offer(tunings)->loads;
  tunings->loads_seen = tuning_store_offer(tunings)->loads;
  tunings->cleared = 0;
  return loaded ? TUNING_LOADED : TUNING_RESTORED;
}

// Only with no worker, since this would overtake a load that is under way.
static inline void tuning_store_clear(TuningStore* tunings, FileKind kind)
{
  tunings->cleared |= 1U << kind;
  atomic_store(&tunings->clearing,
               tuning_store_offer(tunings)->serial << FILE_COUNT | tunings->cleared);
}
