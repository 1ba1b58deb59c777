#include "learn/fit/fit.h"

#include "dsp/base/float_mode.h"
#include "dsp/base/numbers.h"
#include "dsp/design/knock_bands.h"
#include "dsp/voice/excite.h"
#include "learn/fit/controls.h"
#include "learn/fit/descent.h"
#include "learn/fit/likeness.h"

#include <math.h>
#include <stdlib.h>

static const size_t first_steps = 160;
static const size_t later_steps = 70;
static const size_t corrections = 4;
static const float first_stride = 0.4F;
static const float later_stride = 0.2F;

// A second string costs time on stage, and a beat that is not in the recording is heard as
// flanging, so each must lower the cost by some share.
static const double lone_handicap = 0.98;
static const double beating_handicap = 1.04;
static const float trial_detunes[] = {-2.5F, -0.7F, 0.7F, 2.5F}; // Cents

static const double highest_mode = 13000.0;

// A mode or a string whose power is always below this adds nothing.
static const float negligible = 1e-7F;

// Where every fit starts, as draft.h has them.
static const float usual_traits[LEARN_STRINGS][LEARN_TRAITS] = {{0.8F, 0.2F, 1.5F, 1200.0F},
                                                                {5.0F, 1.0F, 4.0F, 1200.0F}};
static const float usual_knock_loss = 10.0F;
static const float usual_attack = 0.002F;

typedef struct {
  LearnTarget target;
  LearnModel model;
  LearnCost cost;
  LearnDraft draft;
  float strings[LEARN_LIKENESS_FRAMES];
  float whole[LEARN_LIKENESS_FRAMES];
} Fit;

static LearnDraft usual_draft(const LearnPlan* plan)
{
  LearnDraft draft = {.attack = logf(usual_attack)};
  for (size_t s = 0; s < LEARN_STRINGS; ++s) {
    for (size_t trait = 0; trait < LEARN_TRAITS; ++trait) {
      draft.traits[s][trait] = logf(usual_traits[s][trait]);
    }
  }
  for (size_t band = 0; band < CG_KNOCK_BANDS; ++band) {
    draft.knock_loss[band] = logf(usual_knock_loss);
  }
  learn_draft_limit(&draft, plan);
  return draft;
}

static float loudest_of(const float* power, size_t count)
{
  float loudest = 0.0F;
  for (size_t i = 0; i < count; ++i) {
    loudest = fmaxf(loudest, power[i]);
  }
  return loudest;
}

// Each mode and each band of the knock starts from what was measured of it.
static void guess_levels(Fit* fit)
{
  const LearnEnvelopes* envelopes = &fit->target.envelopes;
  for (size_t k = 0; k < fit->model.plan.mode_count; ++k) {
    const LearnMatch match = fit->cost.matches[k];
    const float* power = envelopes->partials[match.partial].power;
    const float level = logf(match.share * loudest_of(power, envelopes->look_count) + 1e-12F);
    fit->draft.level[LEARN_SLOW][k] = level - 1.0F;
    fit->draft.level[LEARN_FAST][k] = level;
  }
  for (size_t source = 0; source < CG_KNOCK_BANDS; ++source) {
    const size_t band = learn_bands_of(cg_knock_band_centre((double)source)).band;
    const float between = envelopes->between[band][0] + envelopes->between[band + 1][0];
    fit->draft.knock_level[source] = logf(between + negligible);
  }
}

static void begin(Fit* fit, const LearnNote* note)
{
  LearnPlan plan = {.key = note->key,
                    .frequency = learn_key_frequency(note->key),
                    .inharmonicity = note->inharmonicity,
                    .string_count = LEARN_STRINGS,
                    .mode_count = CG_ZONE_MODES,
                    .fades = fit->target.fades};
  fit->draft = usual_draft(&plan);
  CgLoopMode modes[CG_ZONE_MODES];
  plan.mode_count = learn_draft_modes(fit->draft.traits[LEARN_SLOW], &plan, highest_mode, modes);
  learn_model_init(&fit->model, &plan, &fit->target);
  learn_model_design(&fit->model, &fit->draft);
  learn_cost_init(&fit->cost, &fit->target, &fit->model, &fit->draft,
                  note->frequency / plan.frequency);
  guess_levels(fit);
}

static void drop_silent_modes(Fit* fit)
{
  LearnModel* model = &fit->model;
  size_t* count = &model->plan.mode_count;
  for (float dropped = 0.0F; *count > 1; --*count) {
    dropped += loudest_of(model->sound.modes[*count - 1], model->interval_count);
    if (dropped > negligible) {
      break;
    }
  }
}

// The mean square of a zone's strings as the engine starts them.
static double played_power(const CgZone* zone)
{
  const double rms = CG_NOTE_RMS * cg_velocity_level(zone->velocity / 127.0);
  return rms * rms * pow(10.0, learn_reference_settings().value[CG_GAIN] / 10.0);
}

// Plays the draft with and without its knock, so that the cost knows where the model is wrong.
static const char* correct(Fit* fit, LearnAudition* audition)
{
  CgZone zone;
  const double power = learn_draft_zone(&fit->draft, &fit->model.plan, &zone);
  const float gain = (float)sqrt(power / played_power(&zone));
  CgSettings settings = learn_reference_settings();
  const size_t count = LEARN_LIKENESS_FRAMES;
  const char* fault = learn_audition_zone(audition, &settings, &zone, fit->whole, count);
  settings.value[CG_NOISE] = 0.0F;
  fault = fault ? fault : learn_audition_zone(audition, &settings, &zone, fit->strings, count);
  if (fault) {
    return fault;
  }
  for (size_t i = 0; i < count; ++i) {
    fit->whole[i] *= gain;
    fit->strings[i] *= gain;
  }
  LearnPicture whole;
  LearnPicture strings;
  LearnPicture knock;
  if (!learn_picture_of(fit->whole, count, &whole) ||
      !learn_picture_of(fit->strings, count, &strings)) {
    return "out of memory";
  }
  for (size_t i = 0; i < count; ++i) {
    fit->whole[i] -= fit->strings[i];
  }
  if (!learn_picture_of(fit->whole, count, &knock)) {
    return "out of memory";
  }
  learn_cost_correct(&fit->cost, &fit->model, &strings, &whole, &knock);
  return NULL;
}

// Descends from `trial`, and takes its result if that costs less than `least`.
static void try_draft(Fit* fit, LearnDraft trial, LearnPlan plan, double handicap, double* least)
{
  const LearnPlan kept = fit->model.plan;
  fit->model.plan = plan;
  const double cost =
      handicap * learn_descend(&fit->cost, &fit->model, &trial, later_steps, later_stride);
  if (cost < *least) {
    *least = cost;
    fit->draft = trial;
  } else {
    fit->model.plan = kept;
  }
}

// One string is enough for some notes, and others beat. A beat has many false minima, so it is
// tried from several detunings.
static void choose_strings(Fit* fit)
{
  LearnDraft start = fit->draft;
  const LearnPlan pair = fit->model.plan;
  LearnPlan lone = pair;
  lone.string_count = 1;
  LearnPlan beating = pair;
  beating.beats = true;

  double least = INFINITY;
  try_draft(fit, start, pair, 1.0, &least);
  try_draft(fit, start, lone, lone_handicap, &least);
  for (size_t i = 0; i < sizeof trial_detunes / sizeof *trial_detunes; ++i) {
    start.detune = trial_detunes[i];
    try_draft(fit, start, beating, beating_handicap, &least);
  }
}

static const char* refine(Fit* fit, LearnAudition* audition)
{
  learn_descend(&fit->cost, &fit->model, &fit->draft, first_steps, first_stride);
  drop_silent_modes(fit);
  for (size_t round = 1; round <= corrections; ++round) {
    const char* fault = correct(fit, audition);
    if (fault) {
      return fault;
    }
    if (round == 1) {
      choose_strings(fit);
    }
    learn_descend(&fit->cost, &fit->model, &fit->draft, later_steps, later_stride / (float)round);
  }
  drop_silent_modes(fit);
  return NULL;
}

static const char* note_fault(const LearnNote* note)
{
  if (note->count < LEARN_SHORTEST_NOTE) {
    return "the note is shorter than 0.1 seconds";
  }
  if (note->key < LEARN_LOWEST_KEY || note->key > LEARN_HIGHEST_KEY) {
    return "the note's key is not between 21 and 108";
  }
  if (!(note->frequency > CG_MIN_FREQUENCY && note->frequency < highest_mode &&
        note->inharmonicity >= 0.0 && note->inharmonicity < 1.0)) {
    return "the note's pitch or stiffness is not that of a string";
  }
  return NULL;
}

const char* learn_fit(LearnAudition* audition, const LearnNote* note, CgZone* zone, double* excess)
{
  const char* fault = note_fault(note);
  Fit* fit = fault ? NULL : malloc(sizeof *fit);
  if (!fit) {
    return fault ? fault : "out of memory";
  }
  const CgFloatMode mode = cg_float_mode_enter();
  fault = learn_target_of(note, &fit->target);
  if (!fault) {
    begin(fit, note);
    fault = refine(fit, audition);
  }
  if (!fault) {
    const double power = learn_draft_zone(&fit->draft, &fit->model.plan, zone);
    *excess = 10.0 * log10(fit->target.peak * power / played_power(zone));
    fault = cg_zone_fault(zone);
  }
  cg_float_mode_set(mode);
  free(fit);
  return fault;
}
