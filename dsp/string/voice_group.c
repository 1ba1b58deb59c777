#include "dsp/string/voice_group.h"

#include "dsp/base/compiler.h"
#include "dsp/base/numbers.h"
#include "dsp/string/audio_input.h"

#include <string.h>

static void play_batch(CgStringBatch* batch, CgWorkspace* workspace, const CgWiring* wiring,
                       size_t first, size_t end)
{
  if (!cg_batch_is_moving(batch)) {
    return;
  }
  for (size_t lane = 0; wiring->driven && lane < CG_LANES; ++lane) {
    cg_input_read(batch, lane, workspace->input + first, workspace->driven[lane] + first,
                  end - first);
  }
  workspace->kernel->play(batch, wiring, first, end);
}

static inline void yield_bridge(float* restrict a, float* restrict b, float* restrict c,
                                const float coupling[CG_MAX_STRINGS], size_t frames)
{
  for (size_t i = 0; i < frames; ++i) {
    const float motion = coupling[0] * a[i] + coupling[1] * b[i] + coupling[2] * c[i];
    a[i] -= coupling[0] * motion;
    b[i] -= coupling[1] * motion;
    c[i] -= coupling[2] * motion;
  }
}

// A bridge that yields takes c (c . w) from the waves w that it has just reflected. That is
// passive while c . c <= 2.
static void couple(CgVoiceGroup* group, size_t lane, CgRow remaining[CG_MAX_STRINGS], size_t frames)
{
  float* written[CG_MAX_STRINGS];
  float glide[CG_MAX_STRINGS];
  bool gliding = false;
  for (size_t s = 0; s < CG_MAX_STRINGS; ++s) {
    const CgStringBatch* batch = &group->batches[s];
    // An idle lane's head does not move, and has a tick of zeros behind it.
    written[s] = batch->head[lane] - frames;
    glide[s] = remaining[s][lane];
    gliding |= glide[s] > 0.0F && batch->offset[CG_COUPLING][lane] != 0.0F;
  }
  size_t* coupled_before = &group->batches[0].rewritten[lane];
  const size_t step = gliding || *coupled_before > 0 ? 1 : frames;
  for (size_t i = 0; i < frames; i += step) {
    float coupling[CG_MAX_STRINGS];
    for (size_t s = 0; s < CG_MAX_STRINGS; ++s) {
      coupling[s] = cg_coefficient(&group->batches[s], lane, CG_COUPLING, glide[s]);
      glide[s] *= group->batches[s].approach[lane];
    }
    if (*coupled_before > 0) {
      --*coupled_before;
    } else {
      yield_bridge(written[0] + i, written[1] + i, written[2] + i, coupling, step);
    }
  }
}

// The bridge must have moved before a loop or a contact reads what it reflected.
static size_t coupled_reach(const CgVoiceGroup* group, unsigned coupled)
{
  size_t reach = CG_TICK;
  for (; coupled; coupled &= coupled - 1) {
    const size_t lane = cg_lowest_lane(coupled);
    for (const CgStringBatch* batch = group->batches; batch < group->batches + CG_TWIN; ++batch) {
      reach = cg_fewer(reach, cg_fewer(batch->lane_reach[lane], batch->lane_contact_reach[lane]));
    }
  }
  return reach;
}

void cg_voice_group_play_strings(CgVoiceGroup* group, CgWorkspace* workspace, size_t frames)
{
  CgWiring wiring = {.mix = &workspace->mix,
                     .picked_up = workspace->picked_up,
                     .driven = workspace->input ? workspace->driven : NULL};
  if (group->batches[CG_TWIN].sounding) {
    wiring.own = memset(group->own, 0, frames * CG_LANES * sizeof(float));
  }
  const unsigned coupled =
      group->batches[0].coupled | group->batches[1].coupled | group->batches[2].coupled;
  const size_t stride = cg_stride_within(coupled_reach(group, coupled));
  for (size_t first = 0; first < frames; first += stride) {
    const size_t end = cg_fewer(first + stride, frames);
    CgRow remaining[CG_MAX_STRINGS];
    for (size_t s = 0; s < CG_MAX_STRINGS; ++s) {
      memcpy(remaining[s], group->batches[s].remaining, sizeof(CgRow));
      play_batch(&group->batches[s], workspace, &wiring, first, end);
    }
    for (unsigned lanes = coupled; lanes; lanes &= lanes - 1) {
      couple(group, cg_lowest_lane(lanes), remaining, end - first);
    }
  }
}

void cg_voice_group_send(const CgVoiceGroup* group, float* restrict bus, size_t frames)
{
  for (size_t i = 0; i < frames; ++i) {
    const float* own = group->own + i * CG_LANES;
    CgQuad quads[CG_LANES / 4];
    memcpy(quads, own, sizeof quads);
    const CgQuad sum = (quads[0] + quads[1]) + (quads[2] + quads[3]);
    bus[i] += (sum[0] + sum[2]) + (sum[1] + sum[3]);
  }
}

void cg_voice_group_play_twins(CgVoiceGroup* group, CgWorkspace* workspace, const float* bus,
                               size_t frames)
{
  const CgWiring wiring = {
      .mix = &workspace->mix, .picked_up = workspace->picked_up, .own = group->own, .bus = bus};
  play_batch(&group->batches[CG_TWIN], workspace, &wiring, 0, frames);
}
