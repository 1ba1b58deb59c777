#include "presets/presets.h"

#include <string.h>

enum { CURVE_POINTS = 257 };

const PresetBankInfo preset_banks[BANK_COUNT] = {
    [BANK_RECORDED] = {"recorded", "Recorded"},
    [BANK_GUITARS] = {"guitars", "Guitars"},
    [BANK_HARPS] = {"harps", "Harps and zithers"},
    [BANK_KEYS_AND_BOWS] = {"keys-and-bows", "Keys and bows"},
    [BANK_TOUCHED] = {"touched", "Touched"},
    [BANK_DRAWN] = {"drawn", "Drawn"},
    [BANK_HYBRIDS] = {"hybrids", "Hybrids"},
    [BANK_TEXTBOOK] = {"textbook", "Textbook"},
    [BANK_RESONATORS] = {"resonators", "Resonators"},
};

// Presets are told as changes to the ideal string, so that none moves when a default does.
static const PresetValue ideal_string[] = {
    {CG_EXCITER, CG_EXCITER_PLUCK},
    {CG_POSITION, 0.2},
    {CG_WIDTH, 0},
    {CG_DYNAMICS, 0},
    {CG_BRIDGE, CG_BRIDGE_THREE_TAP},
    {CG_DECAY_TRACK, 0},
    {CG_BRIGHTNESS, 0.8},
    {CG_DAMPING, 0},
    {CG_RELEASE, 0.2},
    {CG_PICKUP, CG_PICKUP_BRIDGE},
    {CG_SPREAD, 0},
    {CG_STIFFNESS, 0},
    {CG_TENSION, 0},
    {CG_STRINGS, 1},
    {CG_TOUCH, 0},
    {CG_BODY, 0},
    {CG_SYMPATHY, 0},
    END_OF_VALUES,
};

static void apply(CgSettings* settings, const PresetValue* values)
{
  for (; values->control != CG_CONTROL_COUNT; ++values) {
    settings->value[values->control] = (float)values->value;
  }
}

bool preset_sets(CgControl control)
{
  return control != CG_TUNING && control != CG_BEND_RANGE && control != CG_MPE &&
         control != CG_ENABLED;
}

CgSettings preset_settings(const Preset* preset)
{
  CgSettings settings = cg_default_settings();
  apply(&settings, ideal_string);
  for (size_t i = 0; preset->zones && i < preset_count; ++i) {
    if (strcmp(presets[i].slug, preset->zones) == 0) {
      apply(&settings, presets[i].values);
    }
  }
  if (cg_kind_is_resonator(preset->kind)) { // Nothing strikes its strings.
    apply(&settings, VALUES({CG_NOISE, 0}, {CG_VARIATION, 0}));
  }
  apply(&settings, preset->values);
  return settings;
}

bool preset_is_drawn(const Preset* preset)
{
  return preset->curve[CG_DISPLACEMENT] || preset->curve[CG_VELOCITY];
}

void preset_drawing(const Preset* preset, CgDrawing* drawing)
{
  cg_drawing_init(drawing);
  if (!preset_is_drawn(preset)) {
    return;
  }
  for (size_t kind = 0; kind < CG_CURVE_COUNT; ++kind) {
    const PresetCurve curve = preset->curve[kind];
    float points[CURVE_POINTS] = {0};
    for (size_t i = 0; curve && i < CURVE_POINTS; ++i) {
      points[i] = (float)curve((double)i / (CURVE_POINTS - 1));
    }
    cg_curve_set(&drawing->curve[kind], points, curve ? CURVE_POINTS : CG_MIN_POINTS);
  }
}
