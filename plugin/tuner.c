#include "plugin/tuner.h"

#include <stdio.h>
#include <stdlib.h>

static void replace(Tuner* tuner, FileKind kind, TuningFile* file)
{
  if (file != tuner->files[kind]) {
    free(tuner->files[kind]);
    tuner->files[kind] = file;
  }
}

static void post(Tuner* tuner)
{
  TuningOffer* offer = &tuner->offers[tuner->box.writing];
  for (FileKind kind = 0; kind < FILE_COUNT; ++kind) {
    const TuningFile* file = tuner->files[kind];
    (void)snprintf(offer->paths[kind], PATH_SIZE, "%s", file ? file->path : "");
  }
  for (unsigned mask = 0; mask < 1U << FILE_COUNT; ++mask) {
    offer->without[mask] =
        tuning_of_files(mask & 1U << FILE_SCALE ? NULL : tuner->files[FILE_SCALE],
                        mask & 1U << FILE_KEYMAP ? NULL : tuner->files[FILE_KEYMAP]);
  }
  offer->serial = ++tuner->serial;
  offer->loads = tuner->loads;
  offer->restores = tuner->restores;
  mailbox_post(&tuner->box);
}

void tuner_init(Tuner* tuner)
{
  mailbox_init(&tuner->box);
  atomic_init(&tuner->clearing, 0);
  post(tuner);
  tuner_collect(tuner);
}

void tuner_free(Tuner* tuner)
{
  for (FileKind kind = 0; kind < FILE_COUNT; ++kind) {
    replace(tuner, kind, NULL);
  }
}

void tuner_catch_up(Tuner* tuner)
{
  const unsigned mask = atomic_load(&tuner->clearing) ^ tuner->serial << FILE_COUNT;
  const bool is_current = mask >> FILE_COUNT == 0;
  for (FileKind kind = 0; is_current && kind < FILE_COUNT; ++kind) {
    if (mask & 1U << kind) {
      replace(tuner, kind, NULL);
    }
  }
}

void tuner_load(Tuner* tuner, FileKind kind, TuningFile* file, uint32_t restores)
{
  if (restores != tuner->restores) {
    free(file);
    return;
  }
  replace(tuner, kind, file);
  ++tuner->loads;
  post(tuner);
}

void tuner_restore(Tuner* tuner, TuningFile* const files[FILE_COUNT])
{
  for (FileKind kind = 0; kind < FILE_COUNT; ++kind) {
    replace(tuner, kind, files[kind]);
  }
  ++tuner->restores;
  post(tuner);
}
