#include "dsp/instrument.h"

#include "dsp/numbers.h"

#include <string.h>

// Each bank is searched for dead strings on one tick in this many.
enum { REAP_INTERVAL = 4 };

void cg_instrument_reset(CgInstrument* instrument)
{
  cg_keyboard_reset(&instrument->keyboard);
  cg_residue_init(&instrument->common.residue, instrument->common.rate);
  instrument->frame = 0;
  instrument->tick = 0;
}

static void note_change(CgInstrument* instrument, CgControl control)
{
  if (control == CG_EXCITER || control == CG_POSITION || control == CG_WIDTH) {
    instrument->common.shape_is_stale = true;
  }
  for (size_t i = 0; control == CG_BEND_RANGE && i < CG_CHANNELS; ++i) {
    instrument->keyboard.channels[i].has_bend_range = false;
  }
}

void cg_instrument_set_controls(CgInstrument* instrument, const CgSettings* settings)
{
  for (CgControl control = 0; control < CG_CONTROL_COUNT; ++control) {
    const float value = cg_control_clamp(control, settings->value[control]);
    if (value != instrument->common.settings.value[control]) {
      instrument->common.settings.value[control] = value;
      note_change(instrument, control);
    }
  }
  cg_keyboard_refresh(&instrument->keyboard);
}

void cg_instrument_set_drawing(CgInstrument* instrument, const CgDrawing* drawing)
{
  instrument->common.drawing = *drawing;
  instrument->common.shape_is_stale = true;
}

static void tick(CgInstrument* instrument)
{
  instrument->frame = 0;
  ++instrument->tick;
  for (size_t i = 0; i < CG_BANKS; ++i) {
    if (instrument->banks[i].sounding) {
      cg_bank_tidy(&instrument->banks[i]);
      if ((instrument->tick + i) % REAP_INTERVAL == 0) {
        cg_keyboard_reap(&instrument->keyboard, i * CG_LANES, (i + 1) * CG_LANES);
      }
    }
  }
}

static void render_within_tick(CgInstrument* instrument, float* left, float* right, size_t frames)
{
  const CgKernel* kernel = instrument->kernel;
  CgResidue* residue = &instrument->common.residue;
  bool silent = cg_residue_is_silent(residue);
  for (CgBank* bank = instrument->banks; bank < instrument->banks + CG_BANKS; ++bank) {
    if (bank->sounding) {
      kernel->play(bank, &instrument->mix, frames);
      silent = false;
    }
  }
  if (silent) {
    memset(left, 0, frames * sizeof *left);
    memset(right, 0, frames * sizeof *right);
    return;
  }

  alignas(32) float sum[2][CG_TICK];
  kernel->collect(&instrument->mix, sum[0], sum[1], frames);
  cg_residue_mix(residue, sum[0], sum[1], frames);
  kernel->limit(sum[0], frames);
  kernel->limit(sum[1], frames);
  memcpy(left, sum[0], frames * sizeof *left);
  memcpy(right, sum[1], frames * sizeof *right);
}

void cg_instrument_render(CgInstrument* instrument, float* left, float* right, size_t frames)
{
  for (size_t done = 0; done < frames;) {
    cg_keyboard_commit(&instrument->keyboard);
    const size_t piece = cg_fewer(frames - done, CG_TICK - instrument->frame);
    render_within_tick(instrument, left + done, right + done, piece);
    done += piece;
    instrument->frame += piece;
    if (instrument->frame == CG_TICK) {
      tick(instrument);
    }
  }
}
