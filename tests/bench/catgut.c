// Catgut as a host runs it: through its bundle, with MIDI in and both channels out.
#include "tests/bench/bench.h"
#include "tests/support/require.h"
#include "tests/support/rig.h"

#define VIBRATO_HZ 5.0

typedef struct {
  Rig* rig;
  const Workload* workload;
  int channels; // As many as it takes to give each voice a note of its own.
  uint64_t frame;
} Player;

static void* open_player(const Workload* workload)
{
  Rig* rig = workload->default_sound ? rig_open((HostConfig){.rate = BENCH_RATE})
                                     : rig_open_ideal(BENCH_RATE);
  if (workload->preset) {
    assert_ok(host_load_preset(rig->host, workload->preset));
  }
  rig_set(rig, "voices", fmax(workload->voices, host_control(rig->host, "voices")->initial));
  for (const Setting* setting = workload->settings; setting && setting->symbol; ++setting) {
    rig_set(rig, setting->symbol, setting->value);
  }
  const int span = workload->last_key - workload->first_key + 1;
  Player* player = malloc(sizeof *player);
  require(player);
  *player = (Player){rig, workload, (workload->voices + span - 1) / span, 0};
  return player;
}

static void pluck(void* synth)
{
  Player* player = synth;
  for (int i = 0; i < player->workload->voices; ++i) {
    player->rig->channel = (uint8_t)(i % player->channels);
    rig_note_on(player->rig, workload_key(player->workload, i), 100);
  }
}

static void bend(Player* player)
{
  const double phase = 2.0 * MEASURE_PI * VIBRATO_HZ * (double)player->frame / BENCH_RATE;
  for (int channel = 0; channel < player->channels; ++channel) {
    player->rig->channel = (uint8_t)channel;
    rig_bend(player->rig, (int)(BEND_UP * sin(phase)));
  }
}

static void render(void* synth, float* out, uint32_t frames)
{
  Player* player = synth;
  if (player->workload->bending) {
    bend(player);
  }
  host_run(player->rig->host, frames, NULL, out, NULL);
  player->frame += frames;
}

static void close_player(void* synth)
{
  rig_close(((Player*)synth)->rig);
  free(synth);
}

const Synth catgut = {"Catgut", open_player, pluck, render, close_player};
