#include "dsp/output/knock.h"

#include "dsp/base/compiler.h"
#include "dsp/base/numbers.h"
#include "dsp/design/knock_bands.h"

#include <math.h>
#include <string.h>

// 110 dB below the loudest note's power, and a filter's state that can be dropped.
static const float silent_power = 1e-13F;
static const float silent_state = 1e-8F;

// The noise starts afresh after every silence, so a note from silence is always the same.
static void hush(CgKnocks* knocks)
{
  CgNoiseBands* bands = &knocks->bands;
  memset(bands->state, 0, sizeof bands->state);
  memset(bands->gain, 0, sizeof bands->gain);
  memset(bands->step, 0, sizeof bands->step);
  memset(knocks->power, 0, sizeof knocks->power);
  for (uint32_t band = 0; band < CG_KNOCK_BANDS; ++band) {
    bands->random[band] = 0x9E3779B9U * (band + 1);
  }
  knocks->is_sounding = false;
}

void cg_knocks_init(CgKnocks* knocks, double rate)
{
  const double noise_rms = 2147483648.0 / sqrt(3.0);
  const double kernel_gain = 4.0;
  knocks->rate = rate;
  for (size_t band = 0; band < CG_KNOCK_BANDS; ++band) {
    const CgBiquad biquad = cg_knock_band(band, rate);
    const double power = cg_knock_band_power(biquad);
    knocks->bands.f[band] = biquad.f;
    knocks->bands.b[band] = biquad.b;
    knocks->unit_gain[band] =
        power > 0.0 ? (float)(1.0 / (kernel_gain * noise_rms * sqrt(power))) : 0.0F;
  }
  cg_knocks_reset(knocks);
}

void cg_knocks_reset(CgKnocks* knocks)
{
  hush(knocks);
  knocks->frames_left = CG_TICK;
}

static void aim(CgKnocks* knocks)
{
  const float per_frame = 1.0F / (float)knocks->frames_left;
  for (size_t side = 0; side < 2; ++side) {
    for (size_t band = 0; band < CG_KNOCK_BANDS; ++band) {
      const float wanted = knocks->unit_gain[band] * sqrtf(knocks->power[side][band]);
      knocks->bands.step[side][band] = (wanted - knocks->bands.gain[side][band]) * per_frame;
    }
  }
}

// exp(-x) for x from 0 to 25, to within 1% of x.
CG_INLINE float remains(float x)
{
  const float y = x / 16;
  float root = 1.0F / (1.0F + y * (1.0F + y * (0.5F + y / 6)));
  root *= root;
  root *= root;
  root *= root;
  return root * root;
}

void cg_knock_start(CgKnocks* knocks, CgNoteKnock* note, const CgKnock* knock, float level)
{
  const float nepers = (float)(2.0 * CG_NEPERS_IN_60_DB / knocks->rate);
  const float gains[2] = {note->gain.left * note->gain.left, note->gain.right * note->gain.right};
  const float frames_left = (float)knocks->frames_left;
  float now[CG_KNOCK_BANDS];
  float later[CG_KNOCK_BANDS];
  for (size_t band = 0; band < CG_KNOCK_BANDS; ++band) {
    const float loss = nepers / knock->t60[band];
    now[band] = level * level * knock->level[band] * knock->level[band];
    later[band] = now[band] * remains(loss * frames_left);
    note->fade[band] =
        later[band] >= note->power[band] ? remains(loss * CG_TICK) : note->fade[band];
    note->power[band] += later[band];
  }
  for (size_t side = 0; side < 2; ++side) {
    for (size_t band = 0; band < CG_KNOCK_BANDS; ++band) {
      const float unit = knocks->unit_gain[band];
      float* gain = &knocks->bands.gain[side][band];
      const float present = unit > 0.0F ? *gain / unit : 0.0F;
      *gain = unit * sqrtf(present * present + gains[side] * now[band]);
      knocks->power[side][band] += gains[side] * later[band];
    }
  }
  aim(knocks);
  note->is_sounding = true;
  knocks->is_sounding = true;
}

void cg_knocks_reseed(CgKnocks* knocks, uint32_t seed)
{
  for (size_t band = 0; band < CG_KNOCK_BANDS; ++band) {
    knocks->bands.random[band] = (knocks->bands.random[band] ^ seed) | 1U;
  }
}

void cg_knocks_begin_tick(CgKnocks* knocks)
{
  knocks->frames_left = CG_TICK;
  float left = 0.0F;
  for (size_t side = 0; side < 2; ++side) {
    for (size_t band = 0; band < CG_KNOCK_BANDS; ++band) {
      knocks->bands.gain[side][band] = knocks->unit_gain[band] * sqrtf(knocks->power[side][band]);
      left += knocks->power[side][band] > 0.0F ? 1.0F : 0.0F;
      for (size_t i = 0; i < 4; ++i) {
        left += fabsf(knocks->bands.state[side][i][band]);
      }
    }
  }
  memset(knocks->power, 0, sizeof knocks->power);
  if (left < silent_state) {
    hush(knocks);
  }
}

void cg_knock_carry(CgKnocks* knocks, CgNoteKnock* note)
{
  const float damper = remains(fminf(2.0F * CG_TICK * note->damping, 25.0F));
  const CgStereo gain = note->gain;
  float total = 0.0F;
  CG_INDEPENDENT
  for (size_t band = 0; band < CG_KNOCK_BANDS; ++band) {
    const float power = note->power[band] * note->fade[band] * damper;
    note->power[band] = power > silent_power ? power : 0.0F;
    total += note->power[band];
    knocks->power[0][band] += gain.left * gain.left * note->power[band];
    knocks->power[1][band] += gain.right * gain.right * note->power[band];
  }
  note->is_sounding = total > 0.0F;
  knocks->is_sounding |= note->is_sounding;
}

void cg_knocks_end_tick(CgKnocks* knocks)
{
  if (knocks->is_sounding) {
    aim(knocks);
  }
}

void cg_knocks_play(CgKnocks* knocks, const CgKernel* kernel, CgMix* mix, size_t frames)
{
  if (knocks->is_sounding) {
    kernel->hiss(&knocks->bands, mix, frames);
  }
}
