// FluidSynth playing FluidR3's grand piano, with no reverb or chorus.
#include "tests/bench/bench.h"
#include "tests/support/require.h"

#include <fluidsynth.h>
#include <stdio.h>
#include <stdlib.h>

// Where Debian's fluid-soundfont-gm puts it. $SOUND_FONT names another place.
static const char usual_font[] = "/usr/share/sounds/sf2/FluidR3_GM.sf2";

typedef struct {
  fluid_settings_t* settings;
  fluid_synth_t* synth;
  const Workload* workload;
} Sampler;

static void* open_sampler(const Workload* workload, bool is_piano_alone)
{
  Sampler* sampler = malloc(sizeof *sampler);
  fluid_settings_t* settings = new_fluid_settings();
  require(sampler && settings);
  fluid_settings_setnum(settings, "synth.sample-rate", BENCH_RATE);
  fluid_settings_setint(settings, "synth.reverb.active", 0);
  fluid_settings_setint(settings, "synth.chorus.active", 0);
  fluid_settings_setint(settings, "synth.lock-memory", 0);
  fluid_settings_setint(settings, "synth.dynamic-sample-loading", is_piano_alone);
  *sampler = (Sampler){settings, new_fluid_synth(settings), workload};
  require(sampler->synth);

  const char* font = getenv("SOUND_FONT");
  font = font ? font : usual_font;
  const int id = fluid_synth_sfload(sampler->synth, font, 0); // Choosing no drums for channel 10
  if (id == FLUID_FAILED || fluid_synth_program_select(sampler->synth, 0, id, 0, 0) != FLUID_OK) {
    fprintf(stderr, "There is no piano in %s. Set SOUND_FONT to FluidR3_GM.sf2\n", font);
    exit(EXIT_FAILURE);
  }
  return sampler;
}

static void* open_whole_font(const Workload* workload)
{
  return open_sampler(workload, false);
}

static void* open_piano_alone(const Workload* workload)
{
  return open_sampler(workload, true);
}

static void pluck(void* synth)
{
  const Sampler* sampler = synth;
  for (int i = 0; i < sampler->workload->voices; ++i) {
    fluid_synth_noteon(sampler->synth, 0, workload_key(sampler->workload, i), 100);
  }
}

static void render(void* synth, float* out, uint32_t frames)
{
  float right[BENCH_BLOCK];
  fluid_synth_write_float(((Sampler*)synth)->synth, (int)frames, out, 0, 1, right, 0, 1);
}

static void close_sampler(void* synth)
{
  Sampler* sampler = synth;
  delete_fluid_synth(sampler->synth);
  delete_fluid_settings(sampler->settings);
  free(sampler);
}

const Synth fluid = {"FluidSynth", open_whole_font, pluck, render, close_sampler};
const Synth fluid_piano_alone = {"FluidSynth, loading the piano's samples alone", open_piano_alone,
                                 pluck, render, close_sampler};
