#include "gui/model/inactive_controls.h"

#include "gui/model/excitation.h"

#include <stddef.h>

static const char* why_excitation_ignores(Excitation excitation, CgControl control)
{
  const bool shapes_attack = control == CG_WIDTH || control == CG_DYNAMICS || control == CG_TENSION;
  switch (excitation) {
  case EXCITATION_DRAWN:
    return control == CG_POSITION || control == CG_WIDTH ? "the drawing sets the shape" : NULL;
  case EXCITATION_BOW:
    return shapes_attack ? "the bow does not use it" : NULL;
  case EXCITATION_INPUT:
    return shapes_attack || control == CG_EXCITER || control == CG_SYMPATHY
               ? "in the resonator, only the input drives the strings"
               : NULL;
  default:
    return NULL;
  }
}

const char* why_inactive(CgKind kind, const CgSettings* settings, CgControl control)
{
  const float* value = settings->value;
  switch (control) {
  case CG_BRIGHTNESS:
    return (int)value[CG_BRIDGE] != CG_BRIDGE_THREE_TAP ? "it needs the three-tap bridge" : NULL;
  case CG_PICKUP_POSITION:
    return (int)value[CG_PICKUP] != CG_PICKUP_MAGNETIC ? "it needs the magnetic pickup" : NULL;
  case CG_DETUNE:
    return value[CG_STRINGS] < 2 ? "it needs two or three strings" : NULL;
  case CG_TOUCH_TYPE:
  case CG_TOUCH_POSITION:
    return value[CG_TOUCH] == 0 ? "it needs some Touch" : NULL;
  case CG_GLIDE:
    return value[CG_VOICES] > 1 ? "it needs Voices at 1" : NULL;
  case CG_BODY_TYPE:
    return value[CG_BODY] == 0 ? "it needs some Body" : NULL;
  default:
    return why_excitation_ignores(excitation_of(kind, settings), control);
  }
}
