// Keeps the tuning's files off the audio thread, and passes it the pitches that they give.
#pragma once

#include "plugin/mailbox.h"
#include "plugin/tuning_file.h"

#include <stdatomic.h>
#include <stdint.h>

// A snapshot of the files for the audio thread: their paths and the pitches that they give.
typedef struct {
  char paths[FILE_COUNT][PATH_SIZE];
  // The tuning for each mask of removed files, worked out ahead so that run() can remove a file
  // in a host with no worker.
  Tuning without[1U << FILE_COUNT];
  uint32_t serial;   // Numbers the offers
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
  atomic_uint clearing; // The present offer's serial << FILE_COUNT | cleared

  // Every other thread, under the plugin's lock.
  TuningFile* files[FILE_COUNT];
  uint32_t serial;
  uint32_t loads;
  uint32_t restores;
} TuningStore;

// Set-up thread. The store must start as zeros.
void tuning_store_init(TuningStore* tunings);
void tuning_store_free(TuningStore* tunings);

// Under the lock. Frees the files that run() has cleared.
void tuning_store_catch_up(TuningStore* tunings);

// Under the lock. The store takes ownership of the files; null means no file. `restores` is the
// count when the load was requested: if a restore has come since, the load is discarded. A restore
// may pass a file that the store already owns.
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

// Removes a file at once. Only for hosts with no worker, where no earlier load can finish later.
static inline void tuning_store_clear(TuningStore* tunings, FileKind kind)
{
  tunings->cleared |= 1U << kind;
  atomic_store(&tunings->clearing,
               tuning_store_offer(tunings)->serial << FILE_COUNT | tunings->cleared);
}
