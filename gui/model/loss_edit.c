#include "gui/model/loss_edit.h"

#include "dsp/base/numbers.h"
#include "dsp/design/loop_filter.h"
#include "gui/model/rehearsal.h"

#include <math.h>

enum { HALVINGS = 24 };

// A string with no loss of treble has none to multiply, so it gains this much for each step
// above 1.
static const double seed_damping = 0.01;

// Searches stop here and then go to 0: no less can be heard.
static const double least_treble = 1e-6;

LossEdit loss_edit_of_controls(const CgSettings* settings, double frequency, size_t partial)
{
  CgSettings unit = *settings;
  unit.value[CG_DECAY] = unit.value[CG_DAMPING] = 1.0F;
  return (LossEdit){cg_physics_of(&unit, frequency, 0.0),
                    {settings->value[CG_DECAY], pow(settings->value[CG_DAMPING], 2)},
                    {cg_controls[CG_DECAY].minimum, 0},
                    {cg_controls[CG_DECAY].maximum, 1},
                    partial};
}

// The string that has most of the partial speaks for the rest.
LossEdit loss_edit_of_zone(const CgSettings* settings, const CgZone* zone, double frequency,
                           size_t partial)
{
  CgStringTraits traits = zone->strings[0].traits;
  float most = 0.0F;
  for (const CgZoneString* s = zone->strings; s < zone->strings + zone->string_count; ++s) {
    const CgMode mode = partial < s->mode_count ? s->modes[partial] : (CgMode){0};
    const float weight = hypotf(mode.displacement, mode.sweep) * s->traits.decay;
    traits = weight > most ? s->traits : traits;
    most = fmaxf(most, weight);
  }
  traits.damping = (float)cg_max(traits.damping, seed_damping);
  const bool has_treble_loss = settings->value[CG_DAMPING] > 0.0F;
  return (LossEdit){cg_physics_in_zone(cg_physics_of(settings, frequency, 0.0), &traits, 0.0),
                    {1, 1},
                    {CG_ZONE_LEAST_DECAY, has_treble_loss ? 0 : 1},
                    {30, has_treble_loss ? CG_ZONE_MOST_RATIO / traits.damping : 1},
                    partial};
}

CgStringTraits traits_with_losses(CgStringTraits traits, Losses losses)
{
  const double seeded = seed_damping * (losses.treble - 1);
  traits.decay =
      (float)cg_clamp(traits.decay * losses.decay, CG_ZONE_LEAST_DECAY, CG_ZONE_MOST_RATIO);
  traits.damping =
      (float)cg_min(cg_max(traits.damping * losses.treble, seeded), CG_ZONE_MOST_RATIO);
  traits.shelf = (float)cg_min(traits.shelf * losses.treble, CG_ZONE_MOST_RATIO);
  return traits;
}

// Nepers in one trip.
static double loss_of(const LossEdit* edit, Losses losses)
{
  CgStringPhysics physics = edit->unit;
  physics.t60 *= losses.decay;
  physics.treble_loss *= losses.treble;
  physics.shelf_loss *= losses.treble;
  physics.inharmonicity = 0;
  CgLoop loop = {0};
  cg_loop_design(&loop, &physics, REHEARSAL_RATE);
  const double turns = (double)(edit->partial + 1) * physics.frequency / REHEARSAL_RATE;
  return -log(cg_max(cg_loop_gain(&loop, 2 * CG_PI * cg_min(turns, 0.45)), 1e-9));
}

// Bisects, in ratios, between losses that are too light and too heavy.
static Losses search(const LossEdit* edit, Losses light, Losses heavy, double wanted)
{
  if (loss_of(edit, light) >= wanted) {
    return light;
  }
  light.treble = light.treble < heavy.treble ? cg_max(light.treble, least_treble) : light.treble;
  for (int i = 0; i < HALVINGS; ++i) {
    const Losses middle = {sqrt(light.decay * heavy.decay), sqrt(light.treble * heavy.treble)};
    *(loss_of(edit, middle) < wanted ? &light : &heavy) = middle;
  }
  return heavy;
}

Losses loss_edit_solve(const LossEdit* edit, double stretch)
{
  const Losses start = edit->start;
  const double wanted = loss_of(edit, start) / stretch;
  if (edit->partial < LOSS_EDIT_LOW_PARTIALS) {
    return search(edit, (Losses){edit->most.decay, start.treble},
                  (Losses){edit->least.decay, start.treble}, wanted);
  }
  Losses losses = search(edit, (Losses){start.decay, edit->least.treble},
                         (Losses){start.decay, edit->most.treble}, wanted);
  const double left = loss_of(edit, losses) / wanted;
  if (fabs(left - 1) > 0.01) {
    losses.decay = cg_clamp(start.decay * left, edit->least.decay, edit->most.decay);
  }
  return losses;
}
