#include "gui/model/forecast.h"

#include "dsp/base/float_mode.h"
#include "dsp/base/numbers.h"
#include "dsp/design/loop_filter.h"
#include "dsp/design/morph.h"
#include "dsp/keys/player.h"

#include <math.h>

enum { ATTACK = REHEARSAL_RATE / 5, BOW_LIFTING = REHEARSAL_RATE / 20 }; // Samples

// In dB below the strongest partial. A weaker one is too near to the others' leakage to follow, so
// it is given the first string's own frequency and decay.
static const double weakest_followed = -66.0;
static const double leakage = -86.0;

static const double silence = 1e-20; // A power

// Strings that beat slowly may not fade at all while they are measured.
static const double longest_t60 = 300.0;

static void sample_gain(const CgLoop* loop, double curve[FORECAST_CURVE_POINTS])
{
  for (size_t i = 0; i < FORECAST_CURVE_POINTS; ++i) {
    curve[i] = cg_loop_gain(loop, CG_PI * (double)i / (FORECAST_CURVE_POINTS - 1));
  }
}

static void describe_bridge(Forecast* forecast, CgStringPhysics physics)
{
  physics.treble_loss = physics.shelf_loss = physics.shelf_corner = 0.0;
  CgLoop loop = {0};
  cg_loop_design(&loop, &physics, REHEARSAL_RATE);
  sample_gain(&loop, forecast->bridge);
  const bool three_tap = physics.bridge == CG_BRIDGE_THREE_TAP;
  forecast->g = three_tap ? 2.0 * loop.value[CG_TAP_1] : cg_loop_dc_gain(&loop);
  forecast->h = three_tap ? 4.0 * loop.value[CG_TAP_0] / forecast->g : 0.0;
}

static void describe_loop(Forecast* forecast, const RehearsedNote* note)
{
  const double played = isnan(note->pitch) ? FORECAST_FIRST_KEY : note->pitch;
  const double frequency =
      cg_playable_frequency(cg_key_frequency(note->settings, played), REHEARSAL_RATE);
  CgStringPhysics physics = cg_physics_of(note->settings, frequency, 0.0);
  forecast->string_number = 0;
  if (note->zones) {
    const CgMorph morph = cg_morph_at(note->zones, played, note->velocity / 127.0);
    const CgNoteZone zone = cg_morph_zone(&morph);
    forecast->string_number = cg_fewer(note->string + 1, zone.string_count);
    physics =
        cg_physics_in_zone(physics, &zone.traits[forecast->string_number - 1], zone.stiffness);
    physics.detune = 0.0;
  }
  CgLoop loop = {0};
  cg_loop_design(&loop, &physics, REHEARSAL_RATE);
  sample_gain(&loop, forecast->trip);
  describe_bridge(forecast, physics);
}

static double attack_power(const PartialTracks* tracks, size_t partial)
{
  return tracks->power[partial][track_peak(tracks, partial, (double)ATTACK / REHEARSAL_RATE)];
}

static double strongest_power(const PartialTracks* tracks)
{
  double strongest = silence;
  for (size_t k = 0; k < tracks->partial_count; ++k) {
    strongest = cg_max(strongest, attack_power(tracks, k));
  }
  return strongest;
}

static double level_of(double power, double strongest)
{
  return 10.0 * log10(cg_max(power / strongest, pow(10.0, FORECAST_FLOOR_DB / 10)));
}

static void take_levels(Forecast* forecast, const PartialTracks* tracks, const Rehearsal* rehearsal)
{
  const double strongest = strongest_power(tracks);
  double heard[FORECAST_PARTIALS];
  double strongest_heard = silence;
  forecast->partial_count = tracks->partial_count;
  for (size_t k = 0; k < tracks->partial_count; ++k) {
    const size_t peak = track_peak(tracks, k, (double)ATTACK / REHEARSAL_RATE);
    const double frequency = level_of(tracks->power[k][peak], strongest) > weakest_followed
                                 ? tracks->frequency[k][peak]
                                 : tracks->modes[k].omega * REHEARSAL_RATE / (2.0 * CG_PI);
    forecast->partials[k].frequency = frequency;
    heard[k] = tracks->power[k][peak] * pow(rehearsal_body_gain(rehearsal, frequency), 2);
    strongest_heard = cg_max(strongest_heard, heard[k]);
  }
  for (size_t k = 0; k < tracks->partial_count; ++k) {
    forecast->partials[k].level = level_of(heard[k], strongest_heard);
  }
}

static void take_decays(Forecast* forecast, const PartialTracks* tracks)
{
  const double strongest = strongest_power(tracks);
  for (size_t k = 0; k < forecast->partial_count; ++k) {
    double t60 = 0.0; // A bowed string may have died as the bow left it
    if (k < tracks->partial_count) {
      t60 = level_of(attack_power(tracks, k), strongest) > weakest_followed
                ? track_t60(tracks, k, strongest * pow(10.0, leakage / 10))
                : CG_NEPERS_IN_60_DB / cg_max(tracks->modes[k].decay * REHEARSAL_RATE, 1e-9);
    }
    forecast->partials[k].t60 = cg_min(t60, longest_t60);
  }
}

static void measure(Forecast* forecast, Forecaster* forecaster, const RehearsedNote* note,
                    bool wants_decays)
{
  const CgFloatMode mode = cg_float_mode_enter();
  Rehearsal* rehearsal = &forecaster->rehearsal;
  PartialTracks* tracks = &forecaster->tracks;
  const bool is_bowed =
      !cg_kind_is_resonator(note->kind) && note->settings->value[CG_EXCITER] == CG_EXCITER_BOW;
  forecast->partial_count = 0;
  if (!isnan(note->pitch) && rehearsal_start(rehearsal, note)) {
    track_partials(tracks, &forecaster->tracker, rehearsal,
                   wants_decays && !is_bowed ? LONGEST_TRACK : ATTACK);
    take_levels(forecast, tracks, rehearsal);
    if (wants_decays && is_bowed) {
      rehearsal_let_ring(rehearsal);
      rehearsal_play(rehearsal, forecaster->tracker.samples, BOW_LIFTING);
      track_partials(tracks, &forecaster->tracker, rehearsal, LONGEST_TRACK);
    }
    if (wants_decays) {
      take_decays(forecast, tracks);
    }
  }
  rehearsal_stop(rehearsal);
  cg_float_mode_set(mode);
}

void forecaster_free(Forecaster* forecaster)
{
  rehearsal_free(&forecaster->rehearsal);
}

void forecast_note(Forecast* forecast, Forecaster* forecaster, const RehearsedNote* note)
{
  describe_loop(forecast, note);
  measure(forecast, forecaster, note, true);
}

void forecast_levels(Forecast* forecast, Forecaster* forecaster, const RehearsedNote* note)
{
  measure(forecast, forecaster, note, false);
}
