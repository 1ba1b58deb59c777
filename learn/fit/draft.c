#include "learn/fit/draft.h"

#include "dsp/base/numbers.h"
#include "learn/fit/controls.h"
#include "learn/listen/note.h"

#include <math.h>

// Seconds.
static const double longest_t60 = 60.0;
static const double shortest_t60 = 0.04;
static const double longest_fading_knock = 5.0;
static const double shortest_attack = 0.0005; // Any less is a click

// The fast string's flat loss is at least this many times the slow one's.
static const double least_contrast = 2.0;

// The engine lets the filters cause only about this much of the fundamental's loss.
static const double filter_share = 0.9;

// A shelf sharpens the upper partials by its loss over 2 pi times its corner. This is 1.8 cents.
static const double most_stretch = 1.04e-3;
static const double most_detune = 4.0;

// The place of the pluck whose signs the modes take. Above the first few, each octave of modes is
// delayed by a further share of the period, which spreads the pluck's corner so that it is no
// spike.
static const double pluck_position = 0.19;
static const double plain_modes = 3.0;
static const double delay_per_neper = 0.25;

// The slow string is this far to the left, and the fast one to the right.
static const float string_pan = 0.35F;

static void limit(float* logarithm, double least, double most)
{
  *logarithm = (float)cg_clamp(*logarithm, log(least), log(most));
}

void learn_draft_limit(LearnDraft* draft, const LearnPlan* plan)
{
  const double khz = plan->frequency / 1000.0;
  const double most_loss = CG_NEPERS_IN_60_DB / shortest_t60;
  double least_flat = CG_NEPERS_IN_60_DB / longest_t60;
  for (size_t s = 0; s < LEARN_STRINGS; ++s) {
    float* traits = draft->traits[s];
    limit(&traits[LEARN_FLAT], least_flat,
          s == LEARN_SLOW ? most_loss / least_contrast : most_loss);
    limit(&traits[LEARN_TREBLE], 1e-3, most_loss / cg_max(1.0, khz * khz));
    limit(&traits[LEARN_CORNER], cg_max(CG_ZONE_LOWEST_CORNER, 2.0 * plan->frequency),
          CG_ZONE_HIGHEST_CORNER);
    limit(&traits[LEARN_SHELF], 1e-2, 2.0 * CG_PI * most_stretch * expf(traits[LEARN_CORNER]));
    least_flat = least_contrast * expf(traits[LEARN_FLAT]);
  }
  const double longest_knock = plan->fades ? longest_fading_knock : CG_KNOCK_LONGEST;
  for (size_t band = 0; band < CG_KNOCK_BANDS; ++band) {
    limit(&draft->knock_loss[band], CG_NEPERS_IN_60_DB / longest_knock, most_loss);
  }
  limit(&draft->attack, shortest_attack, CG_ZONE_LONGEST_ATTACK);
  draft->detune = plan->beats ? (float)cg_clamp(draft->detune, -most_detune, most_detune) : 0.0F;
}

static CgStringPhysics reference_physics(const LearnPlan* plan)
{
  const CgSettings settings = learn_reference_settings();
  return cg_physics_of(&settings, plan->frequency, 0.0);
}

static float ratio(double value, double reference, double least)
{
  return (float)cg_clamp(value / reference, least, CG_ZONE_MOST_RATIO);
}

static CgStringTraits zone_traits(const float traits[LEARN_TRAITS], const CgStringPhysics* physics)
{
  const double corner =
      cg_clamp(expf(traits[LEARN_CORNER]), CG_ZONE_LOWEST_CORNER, CG_ZONE_HIGHEST_CORNER);
  const double treble = expf(traits[LEARN_TREBLE]) / 1e6;
  const double shelf = expf(traits[LEARN_SHELF]) / (corner * corner);
  const double square = physics->frequency * physics->frequency;
  const double filtered = square * (treble + shelf / (1.0 + square / (corner * corner)));
  const double loss = expf(traits[LEARN_FLAT]) + filtered / filter_share;
  return (CgStringTraits){
      .decay = ratio(CG_NEPERS_IN_60_DB / loss, physics->t60, CG_ZONE_LEAST_DECAY),
      .damping = ratio(treble, physics->treble_loss, 0.0),
      .shelf = ratio(shelf, physics->treble_loss, 0.0),
      .shelf_corner = (float)corner,
  };
}

size_t learn_draft_modes(const float traits[LEARN_TRAITS], const LearnPlan* plan, double highest,
                         CgLoopMode modes[CG_ZONE_MODES])
{
  const CgStringPhysics reference = reference_physics(plan);
  const CgStringTraits ratios = zone_traits(traits, &reference);
  const CgStringPhysics physics = cg_physics_in_zone(
      reference, &ratios, ratio(plan->inharmonicity, reference.inharmonicity, 0.0));
  CgLoop loop;
  cg_loop_design(&loop, &physics, LEARN_RATE);
  return cg_loop_modes(&loop, 2.0 * CG_PI * highest / LEARN_RATE, modes, plan->mode_count);
}

// It depends on the mode's number alone, so that all zones agree and morph without cancelling.
static double mode_phase(double k)
{
  const double beyond = cg_max(k / plain_modes, 1.0);
  const double turns = delay_per_neper * plain_modes * (beyond * log(beyond) - beyond + 1.0);
  return (sin(k * CG_PI * pluck_position) < 0.0 ? CG_PI : 0.0) - 2.0 * CG_PI * turns;
}

double learn_draft_zone(const LearnDraft* draft, const LearnPlan* plan, CgZone* zone)
{
  const CgStringPhysics reference = reference_physics(plan);
  cg_zone_init(zone, plan->key, 100);
  zone->stiffness = ratio(plan->inharmonicity, reference.inharmonicity, 0.0);
  zone->attack = fminf(expf(draft->attack), CG_ZONE_LONGEST_ATTACK);
  zone->string_count = plan->string_count;
  double power = 0.0;
  for (size_t s = 0; s < plan->string_count; ++s) {
    CgZoneString* string = &zone->strings[s];
    string->traits = zone_traits(draft->traits[s], &reference);
    if (plan->string_count > 1) {
      string->traits.pan = s == LEARN_FAST ? string_pan : -string_pan;
    }
    string->traits.detune = s == LEARN_FAST ? draft->detune : 0.0F;
    string->mode_count = plan->mode_count;
    for (size_t i = 0; i < plan->mode_count; ++i) {
      const double k = (double)i + 1.0;
      const double size = exp(draft->level[s][i] / 2.0) / k;
      const double phase = mode_phase(k) + (s == LEARN_FAST ? CG_PI / 2 : 0.0);
      string->modes[i] = (CgMode){(float)(size * cos(phase)), (float)(size * sin(phase))};
      power += expf(draft->level[s][i]);
    }
  }
  for (size_t band = 0; band < CG_KNOCK_BANDS; ++band) {
    zone->knock.level[band] =
        (float)cg_min(sqrt(expf(draft->knock_level[band]) / power), CG_KNOCK_MOST_LEVEL);
    zone->knock.t60[band] = (float)cg_clamp(CG_NEPERS_IN_60_DB / expf(draft->knock_loss[band]),
                                            CG_KNOCK_SHORTEST, CG_KNOCK_LONGEST);
  }
  return power;
}
