#include "gui/layout/target.h"

#include "gui/layout/handles.h"

bool target_is(Target target, TargetKind kind, int index)
{
  return target.kind == kind && target.index == index;
}

bool target_is_of_zone_knob(Target target)
{
  return target.kind == TARGET_ZONE_KNOB || target.kind == TARGET_ZONE_READOUT;
}

CgControl control_of_target(Target target)
{
  if (target.kind == TARGET_HANDLE) {
    return handles[target.index].control;
  }
  const bool is_part = target.kind == TARGET_CONTROL || target.kind == TARGET_READOUT ||
                       target.kind == TARGET_CHOICE;
  return is_part ? (CgControl)target.index : CG_CONTROL_COUNT;
}
