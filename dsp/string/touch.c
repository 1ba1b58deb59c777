#include "dsp/string/touch.h"

#include "dsp/base/numbers.h"
#include "dsp/kernel/string_batch.h"

#include <math.h>

static const double pressing_time = 0.06;  // Seconds from nothing to all
static const double sliding_speed = 0.006; // Samples of the line per frame
static const float longest_slide = 0.04F;  // Of the string

CgTouch cg_touch_of(const CgSettings* settings)
{
  const float* control = settings->value;
  return (CgTouch){(CgTouchType)control[CG_TOUCH_TYPE], control[CG_TOUCH],
                   control[CG_TOUCH_POSITION], 0};
}

static float step_toward(float from, float to, double step)
{
  return fabsf(to - from) <= step ? to : from + copysignf((float)step, to - from);
}

bool cg_touch_tick(CgTouch* touch, const CgSettings* settings, double period, double rate)
{
  const CgTouch wanted = cg_touch_of(settings);
  if (touch->waiting > 0) {
    --touch->waiting;
    return true;
  }
  const bool in_place = touch->type == wanted.type && touch->position == wanted.position;
  if (touch->amount == wanted.amount && (in_place || wanted.amount == 0.0F)) {
    return false;
  }
  const bool must_leap =
      touch->type != wanted.type || fabsf(touch->position - wanted.position) > longest_slide;
  if (must_leap && touch->amount == 0.0F) {
    touch->type = wanted.type;
    touch->position = wanted.position;
  } else {
    touch->amount = step_toward(touch->amount, must_leap ? 0.0F : wanted.amount,
                                CG_TICK / (pressing_time * rate));
    const double slide = must_leap ? 0.0 : sliding_speed * CG_TICK * 2.0 / period;
    touch->position = step_toward(touch->position, wanted.position, slide);
  }
  if (touch->amount == 0.0F) {
    touch->waiting = (unsigned)(6.0 * cg_max(CG_GLIDE_TIME * rate, period / 2) / CG_TICK) + 1;
  }
  return true;
}
