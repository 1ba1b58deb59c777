#include "gui/model/captions.h"

#include "gui/model/inactive_controls.h"

#include <stdio.h>
#include <string.h>

#define STARTING_STATE                                                                             \
  {                                                                                                \
    "at the moment you let go. Draw on it.", NULL, "in slow motion"                                \
  }

const ExcitationCaptions excitation_captions[EXCITATION_COUNT] = {
    [EXCITATION_PLUCK] = STARTING_STATE,
    [EXCITATION_STRIKE] = STARTING_STATE,
    [EXCITATION_DRAWN] = STARTING_STATE,
    [EXCITATION_HAMMER] = {"is at rest until the felt hammer meets it, and bounces off.",
                           "are both zero until the hammer lands.",
                           "in slow motion, with a strike in place of the hammer"},
    [EXCITATION_BOW] = {"starts in Helmholtz motion, and the bow keeps it going.", NULL,
                        "in slow motion, once the bow is lifted"},
    [EXCITATION_INPUT] =
        {"is opened by a key or the drone, and is at rest until the input drives it.",
         "are both zero until the input adds to them.",
         "in slow motion, after one click of the input"},
};

// Null names are skipped.
static Caption without(const char* const* names, size_t count)
{
  size_t left = 0;
  for (size_t i = 0; i < count; ++i) {
    left += names[i] != NULL;
  }
  Caption caption = {""};
  for (size_t i = 0; i < count; ++i) {
    if (names[i]) {
      const size_t used = strlen(caption.text);
      --left;
      const char* joint = used == 0 ? "without " : left ? ", " : " or ";
      snprintf(caption.text + used, sizeof caption.text - used, "%s%s", joint, names[i]);
    }
  }
  return caption;
}

static const char* if_in_effect(CgKind kind, const CgSettings* settings, CgControl control,
                                const char* name)
{
  const bool is_raised = settings->value[control] > cg_controls[control].minimum;
  return is_raised && !why_inactive(kind, settings, control) ? name : NULL;
}

Caption omitted_from_slow_motion(CgKind kind, const CgSettings* settings)
{
  const bool is_mass = (int)settings->value[CG_TOUCH_TYPE] == CG_TOUCH_MASS;
  const char* const names[] = {
      if_in_effect(kind, settings, CG_DAMPING, "damping"),
      if_in_effect(kind, settings, CG_STIFFNESS, "stiffness"),
      if_in_effect(kind, settings, CG_TENSION, "tension"),
      if_in_effect(kind, settings, CG_STRINGS, "other strings"),
      if_in_effect(kind, settings, CG_TOUCH, is_mass ? "the mass" : NULL),
  };
  return without(names, sizeof names / sizeof *names);
}
