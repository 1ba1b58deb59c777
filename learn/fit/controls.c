#include "learn/fit/controls.h"

#include "dsp/base/numbers.h"
#include "dsp/design/physics.h"

#include <math.h>

// Zones are ratios of these controls, so neither may be 0.
static const double least_damping = 0.02;
static const double least_stiffness = 0.01;

// The weight, in squared nepers of pitch, of the reference's `decay_track`. It decides when the
// zones lie within a few keys of each other.
static const double track_prior = 0.3;

// Hz: a zone's two treble losses are compared with the control's one here.
static const double typical_treble = 2000.0;

CgSettings learn_reference_settings(void)
{
  CgSettings settings = cg_default_settings();
  float* value = settings.value;
  value[CG_EXCITER] = CG_EXCITER_DRAWN;
  value[CG_NOISE] = 1.0F;
  value[CG_STRINGS] = 1.0F;
  value[CG_BODY] = 0.0F;
  value[CG_SYMPATHY] = 0.0F;
  value[CG_TENSION] = 0.0F;
  value[CG_TOUCH] = 0.0F;
  value[CG_PICKUP] = CG_PICKUP_BRIDGE;
  value[CG_BRIDGE] = CG_BRIDGE_THREE_TAP;
  value[CG_BRIGHTNESS] = 1.0F;
  value[CG_DECAY] = 5.0F;
  value[CG_DECAY_TRACK] = 0.4F;
  value[CG_DAMPING] = 0.2F;
  value[CG_STIFFNESS] = 1.0F;
  return settings;
}

double learn_key_frequency(unsigned key)
{
  return 440.0 * exp2((key - 69.0) / 12.0);
}

static void set(CgSettings* settings, CgControl control, double value)
{
  settings->value[control] = cg_control_clamp(control, (float)value);
}

// A straight line through the logarithms of the slow strings' decays.
static void fit_decay(const CgZone* zones, size_t count, CgSettings* settings)
{
  const CgSettings reference = *settings;
  double mean_pitch = 0.0;
  double mean_ratio = 0.0;
  for (size_t z = 0; z < count; ++z) {
    mean_pitch += log(learn_key_frequency(zones[z].key)) / (double)count;
    mean_ratio += logf(zones[z].strings[0].traits.decay) / (double)count;
  }
  double spread = track_prior;
  double slope = 0.0;
  for (size_t z = 0; z < count; ++z) {
    const double pitch = log(learn_key_frequency(zones[z].key)) - mean_pitch;
    spread += pitch * pitch;
    slope += pitch * logf(zones[z].strings[0].traits.decay);
  }
  set(settings, CG_DECAY_TRACK, reference.value[CG_DECAY_TRACK] - slope / spread);
  const double middle = exp(mean_pitch);
  const double wanted = cg_decay_time(&reference, middle) * exp(mean_ratio);
  set(settings, CG_DECAY, reference.value[CG_DECAY] * wanted / cg_decay_time(settings, middle));
}

// The geometric mean, or more if that would leave some string's ratio out of range.
static double typical_damping(const CgZone* zones, size_t count)
{
  double mean = 0.0;
  double most = 0.0;
  for (size_t z = 0; z < count; ++z) {
    const CgStringTraits* slow = &zones[z].strings[0].traits;
    const double above = typical_treble / slow->shelf_corner;
    mean += log(slow->damping + slow->shelf / (1.0 + above * above) + 1e-3) / (double)count;
    for (size_t s = 0; s < zones[z].string_count; ++s) {
      const CgStringTraits* traits = &zones[z].strings[s].traits;
      most = cg_max(most, cg_max(traits->damping, traits->shelf));
    }
  }
  return cg_max(exp(mean), most / CG_ZONE_MOST_RATIO);
}

static double typical_stiffness(const CgZone* zones, size_t count)
{
  double mean = 0.0;
  double most = 0.0;
  for (size_t z = 0; z < count; ++z) {
    mean += log(cg_max(zones[z].stiffness, least_stiffness)) / (double)count;
    most = cg_max(most, zones[z].stiffness);
  }
  return cg_max(exp(mean), most / CG_ZONE_MOST_RATIO);
}

static void scale(float* ratio, double by, double least)
{
  *ratio = (float)cg_clamp(*ratio * by, least, CG_ZONE_MOST_RATIO);
}

// No ratio makes up for a control that is at 0.
static double ratio_of(double old, double new)
{
  return new > 0.0 ? old / new : 1.0;
}

void learn_rebase(CgZone* zone, const CgSettings* from, const CgSettings* to)
{
  const CgStringPhysics old = cg_physics_of(from, learn_key_frequency(zone->key), 0.0);
  const CgStringPhysics new = cg_physics_of(to, learn_key_frequency(zone->key), 0.0);
  scale(&zone->stiffness, ratio_of(old.inharmonicity, new.inharmonicity), 0.0);
  for (size_t s = 0; s < zone->string_count; ++s) {
    CgStringTraits* traits = &zone->strings[s].traits;
    scale(&traits->decay, old.t60 / new.t60, CG_ZONE_LEAST_DECAY);
    scale(&traits->damping, ratio_of(old.treble_loss, new.treble_loss), 0.0);
    scale(&traits->shelf, ratio_of(old.treble_loss, new.treble_loss), 0.0);
  }
}

CgSettings learn_fit_controls(CgZone* zones, size_t count)
{
  const CgSettings reference = learn_reference_settings();
  CgSettings settings = reference;
  if (count == 0) {
    return settings;
  }
  fit_decay(zones, count, &settings);
  const double treble_loss =
      cg_treble_loss_of_damping(reference.value[CG_DAMPING]) * typical_damping(zones, count);
  set(&settings, CG_DAMPING, cg_max(cg_damping_of_treble_loss(treble_loss), least_damping));
  set(&settings, CG_STIFFNESS, reference.value[CG_STIFFNESS] * typical_stiffness(zones, count));
  for (size_t z = 0; z < count; ++z) {
    learn_rebase(&zones[z], &reference, &settings);
  }
  return settings;
}
