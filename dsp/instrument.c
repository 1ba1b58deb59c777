#include "dsp/instrument.h"

#include "dsp/base/numbers.h"
#include "dsp/keys/channel_setup.h"
#include "dsp/keys/controllers.h"
#include "dsp/keys/retuning.h"

#include <string.h>

// Each group is searched for dead strings on one tick in this many.
enum { REAP_INTERVAL = 8 };

// At full spread, the noise that differs between the sides over the noise that they share.
static const float knock_width = 0.6F;

static const uint64_t variation_seed = 0x2545F4914F6CDD1DU;

static bool has_sounding_strings(const CgInstrument* instrument)
{
  bool sounding = false;
  for (size_t i = 0; i < CG_VOICE_GROUPS; ++i) {
    sounding |= cg_voice_group_is_sounding(&instrument->groups[i]);
  }
  return sounding;
}

static bool is_silent(const CgInstrument* instrument)
{
  return !has_sounding_strings(instrument) && cg_declick_is_silent(&instrument->common.declick) &&
         !instrument->common.knocks.is_sounding && !instrument->body.ringing &&
         cg_radiation_is_silent(&instrument->radiation);
}

static void aim_wet(CgInstrument* instrument)
{
  const float* control = instrument->common.settings.value;
  cg_smoother_aim(&instrument->wet, control[CG_MIX] * control[CG_ENABLED],
                  !instrument->has_started);
}

static void follow_spread(CgInstrument* instrument)
{
  CgCommon* common = &instrument->common;
  const float spread = common->settings.value[CG_SPREAD];
  common->knocks.bands.width = knock_width * spread;
  cg_radiation_set_spread(&instrument->radiation, common->zones ? spread : 0.0F,
                          is_silent(instrument));
}

void cg_instrument_reset(CgInstrument* instrument)
{
  CgCommon* common = &instrument->common;
  cg_keyboard_stop(&instrument->keyboard);
  cg_restart_channels(&instrument->keyboard);
  cg_declick_init(&common->declick, common->rate);
  cg_body_reset(&instrument->body, &common->settings, common->rate);
  cg_knocks_reset(&common->knocks);
  cg_radiation_reset(&instrument->radiation);
  cg_radiation_set_spread(&instrument->radiation, 0.0F, true);
  follow_spread(instrument);
  common->random = variation_seed;
  instrument->frame = 0;
  instrument->tick = 0;
  instrument->has_started = false;
  common->has_input = false;
  cg_input_reset(&instrument->input);
  aim_wet(instrument);
}

static void note_change(CgInstrument* instrument, CgControl control)
{
  if (control == CG_EXCITER || control == CG_POSITION || control == CG_WIDTH) {
    instrument->common.shape_is_stale = true;
  }
  if (control == CG_BEND_RANGE) {
    cg_forget_bend_ranges(&instrument->keyboard);
  }
  if (control == CG_MPE) {
    cg_follow_mpe_control(&instrument->keyboard);
  }
}

void cg_instrument_set_controls(CgInstrument* instrument, const CgSettings* settings)
{
  CgCommon* common = &instrument->common;
  bool changed = false;
  for (CgControl control = 0; control < CG_CONTROL_COUNT; ++control) {
    const float value = cg_control_clamp(control, settings->value[control]);
    if (value != common->settings.value[control]) {
      common->settings.value[control] = value;
      note_change(instrument, control);
      changed = true;
    }
  }
  if (!changed) {
    return;
  }
  cg_keyboard_follow_controls(&instrument->keyboard);
  follow_spread(instrument);
  aim_wet(instrument);
  if (is_silent(instrument)) {
    cg_body_reset(&instrument->body, &common->settings, common->rate);
  } else {
    cg_body_follow(&instrument->body, &common->settings);
  }
}

void cg_instrument_set_drawing(CgInstrument* instrument, const CgDrawing* drawing)
{
  instrument->common.drawing = *drawing;
  instrument->common.shape_is_stale = true;
}

void cg_instrument_set_zones(CgInstrument* instrument, const CgZoneSet* zones)
{
  CgCommon* common = &instrument->common;
  const CgZoneSet* wanted = zones && zones->count > 0 ? zones : NULL;
  if (wanted || common->zones) {
    common->zones = wanted;
    ++common->zone_changes;
    follow_spread(instrument);
    if (cg_kind_is_resonator(common->kind)) {
      cg_keyboard_refresh(&instrument->keyboard);
    }
  }
}

void cg_instrument_set_temperament(CgInstrument* instrument, const CgTemperament* temperament)
{
  cg_set_temperament(&instrument->keyboard, temperament);
}

void cg_instrument_undo_retuning(CgInstrument* instrument)
{
  cg_undo_retuning(&instrument->keyboard);
}

static void tick_knocks(CgInstrument* instrument)
{
  CgKnocks* knocks = &instrument->common.knocks;
  if (!knocks->is_sounding) {
    return;
  }
  cg_knocks_begin_tick(knocks);
  CG_EACH_NOTE(note, &instrument->keyboard.allocator) {
    for (size_t i = 0; i < CG_VOICE_KNOCKS; ++i) {
      if (note->voice.knocks[i].is_sounding) {
        cg_knock_carry(knocks, &note->voice.knocks[i]);
      }
    }
  }
  cg_knocks_end_tick(knocks);
}

static void tick(CgInstrument* instrument)
{
  instrument->frame = 0;
  ++instrument->tick;

  for (size_t i = 0; i < CG_VOICE_GROUPS; ++i) {
    CgVoiceGroup* group = &instrument->groups[i];
    if (cg_voice_group_is_sounding(group)) {
      for (size_t batch = 0; batch < CG_VOICE_STRINGS; ++batch) {
        if (group->batches[batch].sounding) {
          cg_batch_tidy(&group->batches[batch]);
        }
      }
      cg_keyboard_tick(&instrument->keyboard, i, (instrument->tick + i) % REAP_INTERVAL == 0);
    }
  }
  tick_knocks(instrument);
  cg_body_tick(&instrument->body, &instrument->common.settings);
}

typedef struct {
  alignas(CG_WIDEST_VECTOR) float left[CG_TICK];
  float right[CG_TICK];
} Sound;

static void play_twins(CgInstrument* instrument, size_t frames)
{
  float bus[CG_TICK] = {0};
  for (CgVoiceGroup* group = instrument->groups; group < instrument->groups + CG_VOICE_GROUPS;
       ++group) {
    if (group->batches[CG_TWIN].sounding) {
      cg_voice_group_send(group, bus, frames);
    }
  }
  for (CgVoiceGroup* group = instrument->groups; group < instrument->groups + CG_VOICE_GROUPS;
       ++group) {
    if (group->batches[CG_TWIN].sounding) {
      cg_voice_group_play_twins(group, &instrument->workspace, bus, frames);
    }
  }
}

static void play_strings(CgInstrument* instrument, Sound* sound, size_t frames)
{
  CgWorkspace* workspace = &instrument->workspace;
  workspace->kernel =
      cg_kernel_for_lanes(instrument->widest_kernel, instrument->keyboard.allocator.used);
  bool has_twins = false;
  for (CgVoiceGroup* group = instrument->groups; group < instrument->groups + CG_VOICE_GROUPS;
       ++group) {
    if (cg_voice_group_is_sounding(group)) {
      cg_voice_group_play_strings(group, workspace, frames);
      has_twins |= group->batches[CG_TWIN].sounding != 0;
    }
  }
  if (has_twins) {
    play_twins(instrument, frames);
  }
  cg_knocks_play(&instrument->common.knocks, workspace->kernel, &workspace->mix, frames);
  workspace->kernel->collect(&workspace->mix, sound->left, sound->right, frames);
  cg_declick_mix(&instrument->common.declick, sound->left, sound->right, frames);
  cg_radiation_play(&instrument->radiation, sound->left, sound->right, frames);
  cg_body_play(&instrument->body, workspace->kernel, &workspace->mix, sound->left, sound->right,
               frames);
  workspace->kernel->limit(sound->left, frames);
  workspace->kernel->limit(sound->right, frames);
}

// The input is copied first, since it may share its buffer with an output.
static void resonate(CgInstrument* instrument, CgSides input, Sound* sound, size_t frames)
{
  const CgInput* dry = &instrument->input;
  cg_input_write(&instrument->input, input.left, input.right, frames);
  instrument->workspace.input = dry->now;
  instrument->common.has_input = dry->now[frames - 1] != 0.0F;
  play_strings(instrument, sound, frames);
  float wet[CG_TICK];
  cg_smoother_fill(&instrument->wet, wet, frames);
  for (size_t i = 0; i < frames; ++i) {
    sound->left[i] = (1.0F - wet[i]) * dry->left[i] + wet[i] * sound->left[i];
    sound->right[i] = (1.0F - wet[i]) * dry->right[i] + wet[i] * sound->right[i];
  }
  cg_input_advance(&instrument->input, frames);
}

static void render_within_tick(CgInstrument* instrument, CgSides input, float* left, float* right,
                               size_t frames)
{
  Sound sound;
  if (cg_kind_is_resonator(instrument->common.kind)) {
    resonate(instrument, input, &sound, frames);
  } else if (is_silent(instrument) && instrument->body.amount.offset == 0.0F) {
    memset(left, 0, frames * sizeof *left);
    memset(right, 0, frames * sizeof *right);
    return;
  } else {
    play_strings(instrument, &sound, frames);
  }

  memcpy(left, sound.left, frames * sizeof *left);
  memcpy(right, sound.right, frames * sizeof *right);
}

void cg_instrument_render(CgInstrument* instrument, const CgSides* input, float* left, float* right,
                          size_t frames)
{
  for (size_t done = 0; done < frames;) {
    instrument->common.knocks.frames_left = CG_TICK - instrument->frame;
    cg_keyboard_commit(&instrument->keyboard);
    const size_t piece = cg_fewer(frames - done, CG_TICK - instrument->frame);
    render_within_tick(instrument, input ? cg_sides_after(*input, done) : (CgSides){0}, left + done,
                       right + done, piece);
    done += piece;
    instrument->has_started = true;
    instrument->frame += piece;
    if (instrument->frame == CG_TICK) {
      tick(instrument);
    }
  }
}
