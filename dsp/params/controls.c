#include "dsp/params/controls.h"

#include <math.h>
#include <stddef.h>

#define CG_CHOICES(...) ((const char* const[]){__VA_ARGS__})

const CgControlInfo cg_controls[CG_CONTROL_COUNT] = {
#define CG_CONTROL(id, symbol, name, group, scale, unit, minimum, maximum, initial, choices, help) \
  {symbol,                                                                                         \
   name,                                                                                           \
   help,                                                                                           \
   choices,                                                                                        \
   CG_GROUP_##group,                                                                               \
   CG_SCALE_##scale,                                                                               \
   CG_UNIT_##unit,                                                                                 \
   (float)(minimum),                                                                               \
   (float)(maximum),                                                                               \
   (float)(initial)},
#include "dsp/params/controls.def"
#undef CG_CONTROL
};

const char* const cg_group_names[CG_GROUP_COUNT] = {
    [CG_GROUP_EXCITER] = "Exciter", [CG_GROUP_STRING] = "String",   [CG_GROUP_BRIDGE] = "Bridge",
    [CG_GROUP_OUTPUT] = "Output",   [CG_GROUP_PLAYING] = "Playing", [CG_GROUP_COURSE] = "Course",
    [CG_GROUP_TOUCH] = "Touch",     [CG_GROUP_BODY] = "Body",
};

bool cg_kind_has_control(CgKind kind, CgControl control)
{
  return cg_kind_is_resonator(kind) ||
         (control != CG_MIX && control != CG_DRONE && control != CG_ENABLED);
}

bool cg_control_is_stepped(CgControl control)
{
  return cg_controls[control].scale >= CG_SCALE_INTEGER;
}

float cg_control_clamp(CgControl control, float value)
{
  const CgControlInfo* info = &cg_controls[control];
  if (isnan(value)) {
    return info->initial;
  }
  if (info->scale == CG_SCALE_TOGGLE) {
    return value > 0.0F ? 1.0F : 0.0F; // As lv2:toggled has it
  }
  const float legal = fminf(fmaxf(value, info->minimum), info->maximum);
  return cg_control_is_stepped(control) ? roundf(legal) : legal;
}

CgSettings cg_default_settings(void)
{
  CgSettings settings;
  for (size_t i = 0; i < CG_CONTROL_COUNT; ++i) {
    settings.value[i] = cg_controls[i].initial;
  }
  return settings;
}
