#include "dsp/pickup.h"

#include "dsp/interpolate.h"
#include "dsp/numbers.h"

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

float cg_pickup_at(const CgLoop* loop, const float* head)
{
  const CgReader near = cg_reader_at(loop->value[CG_PICKUP_NEAR]);
  const CgReader far = cg_reader_at(loop->value[CG_PICKUP_FAR]);
  return cg_read(head, &far) - loop->value[CG_PICKUP_BALANCE] * cg_read(head, &near);
}

// The line holds the outgoing wave upside down, as the nut will return it.
void cg_pickup_read(const CgBank* bank, size_t lane, const float* head, float remaining,
                    float* restrict out, size_t frames)
{
  if (remaining == 0.0F) {
    const CgReader near = cg_reader_at(bank->target[CG_PICKUP_NEAR][lane]);
    const CgReader far = cg_reader_at(bank->target[CG_PICKUP_FAR][lane]);
    const float balance = bank->target[CG_PICKUP_BALANCE][lane];
    for (size_t i = 0; i < frames; ++i) {
      out[i] = cg_read(head + i, &far) - balance * cg_read(head + i, &near);
    }
    return;
  }
  for (size_t i = 0; i < frames; ++i) {
    const CgReader near = cg_reader_at(cg_coefficient(bank, lane, CG_PICKUP_NEAR, remaining));
    const CgReader far = cg_reader_at(cg_coefficient(bank, lane, CG_PICKUP_FAR, remaining));
    const float balance = cg_coefficient(bank, lane, CG_PICKUP_BALANCE, remaining);
    out[i] = cg_read(head + i, &far) - balance * cg_read(head + i, &near);
    remaining *= bank->approach[lane];
  }
}
