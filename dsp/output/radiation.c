#include "dsp/output/radiation.h"

#include "dsp/base/compiler.h"
#include "dsp/base/prefault.h"
#include "dsp/kernel/string_batch.h"

#include <string.h>

// Seconds, too short to be heard as echoes. The gains add up to 0, which keeps deep bass in the
// middle.
static const double echo_times[CG_ECHOES] = {0.0013, 0.0037, 0.0079};
static const float echo_gains[CG_ECHOES] = {0.55F, -0.33F, -0.22F};

static size_t longest_delay(const CgRadiation* radiation)
{
  return radiation->delay[CG_ECHOES - 1];
}

bool cg_radiation_init(CgRadiation* radiation, double rate)
{
  for (size_t i = 0; i < CG_ECHOES; ++i) {
    radiation->delay[i] = (size_t)(echo_times[i] * rate + 0.5);
  }
  radiation->width = cg_smoother_at_rest(rate);
  radiation->memory =
      cg_allocate_prefaulted((4 * longest_delay(radiation) + CG_TICK) * sizeof(float));
  return radiation->memory != NULL;
}

void cg_radiation_reset(CgRadiation* radiation)
{
  memset(radiation->memory, 0, longest_delay(radiation) * sizeof(float));
  radiation->now = radiation->memory + longest_delay(radiation);
  radiation->frames_left = 0;
}

static bool is_off(const CgRadiation* radiation)
{
  return radiation->width.target == 0.0F && cg_radiation_is_silent(radiation);
}

void cg_radiation_set_spread(CgRadiation* radiation, float spread, bool at_once)
{
  if (spread != radiation->width.target || at_once) {
    cg_smoother_aim(&radiation->width, spread, at_once);
  }
}

CG_ALSO_WIDE void cg_radiation_play(CgRadiation* radiation, float* restrict left,
                                    float* restrict right, size_t frames)
{
  if (is_off(radiation)) {
    return;
  }
  // The width scales what goes in, so that no echo starts with a step.
  float* now = radiation->now;
  cg_smoother_fill(&radiation->width, now, frames);
  for (size_t i = 0; i < frames; ++i) {
    now[i] *= (left[i] + right[i]) / 2;
  }
  const float* echoes[CG_ECHOES] = {now - radiation->delay[0], now - radiation->delay[1],
                                    now - radiation->delay[2]};
  for (size_t i = 0; i < frames; ++i) {
    const float side =
        echo_gains[0] * echoes[0][i] + echo_gains[1] * echoes[1][i] + echo_gains[2] * echoes[2][i];
    left[i] += side;
    right[i] -= side;
  }

  size_t silent = 0;
  while (silent < frames && now[frames - 1 - silent] == 0.0F) {
    ++silent;
  }
  const size_t longest = longest_delay(radiation);
  const size_t waiting = silent < frames ? longest : radiation->frames_left;
  radiation->frames_left = waiting > silent ? waiting - silent : 0;
  radiation->now += frames;
  if (radiation->now > radiation->memory + 4 * longest) {
    memcpy(radiation->memory, radiation->now - longest, longest * sizeof(float));
    radiation->now = radiation->memory + longest;
  }
}
