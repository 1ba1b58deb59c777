#include "dsp/string/pickup.h"

#include "dsp/base/interpolate.h"
#include "dsp/base/numbers.h"

#include <math.h>

// Keeping the taps this old lets two tiles be read at once, and leaves room to add the dispersion.
// It delays the sound by no more than that.
static const double youngest_tap = 2.0 * CG_TILE + 2.5;

// A very short decay would otherwise amplify what a longer one had just left in the line.
static const double largest_balance = 2.0;

void cg_pickup_place(CgLoop* loop, bool magnetic, double position)
{
  const CgTaps taps =
      cg_loop_taps(loop, position, youngest_tap, loop->value[CG_DELAY] + CG_HISTORY - 5.0);
  loop->value[CG_PICKUP_NEAR] = (float)taps.near;
  loop->value[CG_PICKUP_FAR] = (float)taps.far;
  loop->value[CG_MAGNET] = magnetic ? 1.0F : 0.0F;
  loop->value[CG_PICKUP_BALANCE] =
      magnetic ? (float)cg_min(pow(cg_loop_decay(loop), taps.near - taps.far), largest_balance)
               : 1.0F;
}

// The outgoing wave is stored inverted, since the nut's reflection is folded into the loop.
float cg_pickup_at(const CgLoop* loop, const float* head)
{
  const float* value = loop->value;
  return cg_read_difference(head, value[CG_PICKUP_FAR], value[CG_PICKUP_NEAR],
                            value[CG_PICKUP_BALANCE]);
}
