// The table of controls, and a set of values for them. Any thread.
#pragma once

#include <stdbool.h>

typedef enum {
#define CG_CONTROL(id, ...) CG_##id,
#include "dsp/params/controls.def"
#undef CG_CONTROL
  CG_CONTROL_COUNT
} CgControl;

typedef enum {
  CG_EXCITER_PLUCK,
  CG_EXCITER_STRIKE,
  CG_EXCITER_DRAWN,
  CG_EXCITER_HAMMER,
  CG_EXCITER_BOW
} CgExciter;
typedef enum { CG_BRIDGE_THREE_TAP, CG_BRIDGE_KARPLUS_STRONG, CG_BRIDGE_RESISTIVE } CgBridgeType;
typedef enum { CG_PICKUP_BRIDGE, CG_PICKUP_MAGNETIC } CgPickup;
typedef enum { CG_TOUCH_FINGER, CG_TOUCH_MASS, CG_TOUCH_SPLICE } CgTouchType;

// The instrument, whose keys excite strings, or the effect, whose keys open them to its input.
typedef enum { CG_KIND_STRING, CG_KIND_RESONATOR, CG_KIND_STEREO_RESONATOR, CG_KIND_COUNT } CgKind;

static inline unsigned cg_kind_inputs(CgKind kind)
{
  return kind == CG_KIND_STEREO_RESONATOR ? 2 : kind == CG_KIND_RESONATOR;
}

static inline bool cg_kind_is_resonator(CgKind kind)
{
  return cg_kind_inputs(kind) > 0;
}

typedef enum {
  CG_GROUP_EXCITER,
  CG_GROUP_STRING,
  CG_GROUP_COURSE,
  CG_GROUP_BRIDGE,
  CG_GROUP_TOUCH,
  CG_GROUP_BODY,
  CG_GROUP_OUTPUT,
  CG_GROUP_PLAYING,
  CG_GROUP_COUNT
} CgGroup;

// How a control's range is laid along a knob.
typedef enum {
  CG_SCALE_LINEAR,
  CG_SCALE_SQUARE, // Finer near the minimum
  CG_SCALE_LOG,
  CG_SCALE_INTEGER,
  CG_SCALE_CHOICE,
  CG_SCALE_TOGGLE,
} CgScale;

typedef enum {
  CG_UNIT_NONE,
  CG_UNIT_FRACTION,
  CG_UNIT_DB,
  CG_UNIT_SECONDS,
  CG_UNIT_HZ,
  CG_UNIT_SEMITONES,
  CG_UNIT_CENTS,
} CgUnit;

typedef struct {
  const char* symbol;
  const char* name;
  const char* help;
  const char* const* choices; // One name for each value from 0, or null
  CgGroup group;
  CgScale scale;
  CgUnit unit;
  float minimum;
  float maximum;
  float initial;
} CgControlInfo;

typedef struct {
  float value[CG_CONTROL_COUNT];
} CgSettings;

extern const CgControlInfo cg_controls[CG_CONTROL_COUNT];
extern const char* const cg_group_names[CG_GROUP_COUNT];

bool cg_kind_has_control(CgKind kind, CgControl control);

bool cg_control_is_stepped(CgControl control);

// A host written for the first release does not know of later controls, and leaves them
// unconnected.
static inline bool cg_control_is_optional(CgControl control)
{
  return control > CG_MPE;
}

// The nearest legal value. Not-a-number has no nearest, and gives the default.
float cg_control_clamp(CgControl control, float value);

CgSettings cg_default_settings(void);
