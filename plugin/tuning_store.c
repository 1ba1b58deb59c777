#include "plugin/tuning_store.h"

#include <stdio.h>
#include <stdlib.h>

static void replace(TuningStore* tunings, FileKind kind, TuningFile* file)
{
  if (file != tunings->files[kind]) {
    free(tunings->files[kind]);
    tunings->files[kind] = file;
  }
}

static void post(TuningStore* tunings)
{
  TuningOffer* offer = &tunings->offers[tunings->box.writing];
  for (FileKind kind = 0; kind < FILE_COUNT; ++kind) {
    const TuningFile* file = tunings->files[kind];
    (void)snprintf(offer->paths[kind], PATH_SIZE, "%s", file ? file->path : "");
  }
  for (unsigned mask = 0; mask < 1U << FILE_COUNT; ++mask) {
    offer->without[mask] =
        tuning_of_files(mask & 1U << FILE_SCALE ? NULL : tunings->files[FILE_SCALE],
                        mask & 1U << FILE_KEYMAP ? NULL : tunings->files[FILE_KEYMAP]);
  }
  offer->serial = ++tunings->serial;
  offer->loads = tunings->loads;
  offer->restores = tunings->restores;
  mailbox_post(&tunings->box);
}

void tuning_store_init(TuningStore* tunings)
{
  mailbox_init(&tunings->box);
  atomic_init(&tunings->clearing, 0);
  post(tunings);
  tuning_store_collect(tunings);
}

void tuning_store_free(TuningStore* tunings)
{
  for (FileKind kind = 0; kind < FILE_COUNT; ++kind) {
    replace(tunings, kind, NULL);
  }
}

void tuning_store_catch_up(TuningStore* tunings)
{
  const unsigned mask = atomic_load(&tunings->clearing) ^ tunings->serial << FILE_COUNT;
  const bool is_current = mask >> FILE_COUNT == 0;
  for (FileKind kind = 0; is_current && kind < FILE_COUNT; ++kind) {
    if (mask & 1U << kind) {
      replace(tunings, kind, NULL);
    }
  }
}

void tuning_store_load(TuningStore* tunings, FileKind kind, TuningFile* file, uint32_t restores)
{
  if (restores != tunings->restores) {
    free(file);
    return;
  }
  replace(tunings, kind, file);
  ++tunings->loads;
  post(tunings);
}

void tuning_store_restore(TuningStore* tunings, TuningFile* const files[FILE_COUNT])
{
  for (FileKind kind = 0; kind < FILE_COUNT; ++kind) {
    replace(tunings, kind, files[kind]);
  }
  ++tunings->restores;
  post(tunings);
}
