#include "dsp/string/audio_input.h"

#include "dsp/base/interpolate.h"
#include "dsp/base/numbers.h"
#include "dsp/base/prefault.h"

#include <math.h>
#include <string.h>

// Louder input is clipped, since the output may never be louder.
static const float loudest_input = 8.0F;

bool cg_input_init(CgInput* input, size_t longest_period)
{
  input->past = longest_period + CG_HISTORY;
  input->memory = cg_allocate_prefaulted((3 * input->past + CG_TICK) * sizeof(float));
  return input->memory != NULL;
}

void cg_input_reset(CgInput* input)
{
  memset(input->memory, 0, input->past * sizeof(float));
  input->now = input->memory + input->past;
}

static void clean(const float* samples, float* out, size_t frames)
{
  for (size_t i = 0; i < frames; ++i) {
    const float x = samples && isfinite(samples[i]) ? samples[i] : 0.0F;
    out[i] = (float)cg_clamp(x, -loudest_input, loudest_input);
  }
}

void cg_input_write(CgInput* input, const float* left, const float* right, size_t frames)
{
  clean(left, input->left, frames);
  clean(right, input->right, frames);
  for (size_t i = 0; i < frames; ++i) {
    input->now[i] = (input->left[i] + input->right[i]) / 2;
  }
}

void cg_input_advance(CgInput* input, size_t frames)
{
  input->now += frames;
  if (input->now > input->memory + 3 * input->past) {
    memcpy(input->memory, input->now - input->past, input->past * sizeof(float));
    input->now = input->memory + input->past;
  }
}

void cg_input_place(CgLoop* loop, double position, double gain)
{
  const double period = loop->value[CG_PERIOD];
  const double direct = cg_max(position * period / 2, 1.5); // The reader looks one sample ahead
  loop->value[CG_DRIVE] = (float)gain;
  loop->value[CG_INPUT_DIRECT] = (float)direct;
  loop->value[CG_INPUT_ECHO] = (float)(direct + (1.0 - position) * period);
}

void cg_input_read(const CgStringBatch* batch, size_t lane, const float* now, float* restrict out,
                   size_t frames)
{
#define NOW(which) cg_coefficient(batch, lane, which, remaining)
  float remaining = batch->remaining[lane];
  if (!(batch->sounding >> lane & 1U)) {
    memset(out, 0, frames * sizeof *out);
  } else if (!(batch->gliding >> lane & 1U)) {
    cg_read_differences(now, NOW(CG_INPUT_DIRECT), NOW(CG_INPUT_ECHO), NOW(CG_DRIVE), out, frames);
  } else {
    for (size_t i = 0; i < frames; ++i) {
      out[i] = NOW(CG_DRIVE) *
               cg_read_difference(now + i, NOW(CG_INPUT_DIRECT), NOW(CG_INPUT_ECHO), 1.0F);
      remaining *= batch->approach[lane];
    }
  }
#undef NOW
}
