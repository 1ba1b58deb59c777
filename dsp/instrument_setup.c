#include "dsp/instrument.h"

#include "dsp/base/prefault.h"
#include "dsp/string/delay_line.h"

#include <stdlib.h>

CgInstrument* cg_instrument_new(CgKind kind, double rate, const CgKernel* kernel)
{
  if (!(rate >= CG_MIN_RATE && rate <= CG_MAX_RATE)) {
    return NULL;
  }
  CgInstrument* instrument = cg_allocate_prefaulted(sizeof *instrument);
  if (!instrument) {
    return NULL;
  }
  CgCommon* common = &instrument->common;
  const size_t longest_period = (size_t)(rate / CG_MIN_FREQUENCY) + 1;
  const size_t capacity = cg_line_capacity(longest_period);
  const size_t strings = cg_kind_is_resonator(kind) ? CG_MAX_STRINGS : CG_VOICE_STRINGS; // No twins
  instrument->lines =
      cg_allocate_prefaulted((CG_TICK + strings * CG_VOICE_CAPACITY * capacity) * sizeof(float));
  if (!instrument->lines || !cg_input_init(&instrument->input, longest_period) ||
      !cg_radiation_init(&instrument->radiation, rate) ||
      !cg_wave_maker_init(&common->wave_maker, rate, longest_period)) {
    cg_instrument_free(instrument);
    return NULL;
  }

  // A kernel counts a line's frames from the start of the tick, which can lie before the line.
  float* lines = instrument->lines + CG_TICK;
  for (size_t i = 0; i < CG_VOICE_GROUPS * strings; ++i) {
    cg_batch_init(&instrument->groups[i % CG_VOICE_GROUPS].batches[i / CG_VOICE_GROUPS],
                  lines + i * CG_LANES * capacity, capacity, rate);
  }
  for (size_t i = 0; i < CG_VOICE_CAPACITY; ++i) {
    instrument->keyboard.allocator.notes[i].voice =
        (CgVoice){.group = &instrument->groups[i / CG_LANES], .lane = i % CG_LANES};
  }
  instrument->widest_kernel = kernel;

  instrument->wet = cg_smoother_at_rest(rate);
  instrument->keyboard.common = common;
  instrument->keyboard.temperament = cg_equal_temperament();
  common->kind = kind;
  common->rate = rate;
  common->settings = cg_default_settings();
  cg_drawing_init(&common->drawing);
  cg_analyser_init(&common->analyser, CG_FINE_GRID);
  cg_knocks_init(&common->knocks, rate);
  common->shape_is_stale = true;
  cg_instrument_reset(instrument);
  return instrument;
}

void cg_instrument_free(CgInstrument* instrument)
{
  if (instrument) {
    cg_wave_maker_free(&instrument->common.wave_maker);
    free(instrument->input.memory);
    free(instrument->radiation.memory);
    free(instrument->lines);
    free(instrument);
  }
}
