#include "dsp/input.h"

#include "dsp/interpolate.h"
#include "dsp/numbers.h"
#include "dsp/resident.h"

#include <math.h>
#include <string.h>

// Louder input is clipped, since the output may never be louder.
static const float loudest_input = 8.0F;

bool cg_input_init(CgInput* input, size_t longest_period)
{
  input->past = longest_period + CG_HISTORY;
  input->memory = cg_allocate_resident((3 * input->past + CG_TICK) * sizeof(float));
  return input->memory != NULL;
}

void cg_input_reset(CgInput* input)
{
  memset(input->memory, 0, input->past * sizeof(float));
  input->now = input->memory + input->past;
}

void cg_input_write(CgInput* input, const float* samples, size_t frames)
{
  for (size_t i = 0; i < frames; ++i) {
    const float x = samples && isfinite(samples[i]) ? samples[i] : 0.0F;
    input->now[i] = (float)cg_clamp(x, -loudest_input, loudest_input);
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

void cg_input_read(const CgBank* bank, size_t lane, const float* now, float* restrict out,
                   size_t frames)
{
  float remaining = bank->remaining[lane];
  if (remaining == 0.0F && bank->target[CG_DRIVE][lane] == 0.0F) {
    memset(out, 0, frames * sizeof *out);
    return;
  }
  const size_t step = remaining == 0.0F ? frames : 1;
  for (size_t first = 0; first < frames; first += step) {
    const CgReader direct = cg_reader_at(cg_coefficient(bank, lane, CG_INPUT_DIRECT, remaining));
    const CgReader echo = cg_reader_at(cg_coefficient(bank, lane, CG_INPUT_ECHO, remaining));
    const float gain = cg_coefficient(bank, lane, CG_DRIVE, remaining);
    for (size_t i = first; i < first + step; ++i) {
      out[i] = gain * (cg_read(now + i, &direct) - cg_read(now + i, &echo));
    }
    remaining *= bank->approach[lane];
  }
}
