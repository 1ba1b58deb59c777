// Catgut as a host runs it: through its bundle, with MIDI in and both channels out.
#include "tests/bench/bench.h"
#include "tests/support/rig.h"

#include <stdlib.h>

typedef struct {
  Rig* rig;
  const Workload* workload;
} Player;

static void* open_player(const Workload* workload)
{
  Player* player = malloc(sizeof *player);
  if (!player) {
    abort();
  }
  *player = (Player){rig_open_ideal(workload->rate), workload};
  rig_set(player->rig, "voices", workload->voices);
  rig_set(player->rig, "bridge", THREE_TAP);
  for (const Setting* setting = workload->settings; setting && setting->symbol; ++setting) {
    rig_set(player->rig, setting->symbol, setting->value);
  }
  return player;
}

static void pluck(void* synth)
{
  Player* player = synth;
  for (int i = 0; i < player->workload->voices; ++i) {
    rig_note_on(player->rig, player->workload->first_key + i, 100);
  }
}

static void render(void* synth, float* out, uint32_t frames)
{
  host_run(((Player*)synth)->rig->host, frames, NULL, out, NULL);
}

static void close_player(void* synth)
{
  rig_close(((Player*)synth)->rig);
  free(synth);
}

const Synth catgut = {"Catgut", open_player, pluck, render, close_player};
