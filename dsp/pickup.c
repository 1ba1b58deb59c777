#include "dsp/pickup.h"

#include "dsp/numbers.h"

#include <math.h>

// Keeping the taps this old lets two tiles be read at once. It delays the sound by no more.
static const double youngest_tap = 2.0 * CG_TILE + 1.5;

// A very short decay would otherwise amplify what a longer one had just left in the line.
static const double largest_balance = 2.0;

// Cubic Lagrange interpolation.
typedef struct {
  ptrdiff_t oldest;
  float weight[4];
} Tap;

static inline Tap tap_at(float age)
{
  const int whole = (int)age;
  const float f = age - (float)whole;
  const float outer = f * (f - 1.0F) * (1.0F / 6.0F);
  const float inner = (f + 1.0F) * (f - 2.0F) * 0.5F;
  return (Tap){-whole - 2,
               {outer * (f + 1.0F), -inner * f, inner * (f - 1.0F), outer * (2.0F - f)}};
}

static inline float read_tap(const float* now, const Tap* tap)
{
  const float* x = now + tap->oldest;
  const float* w = tap->weight;
  return (w[0] * x[0] + w[1] * x[1]) + (w[2] * x[2] + w[3] * x[3]);
}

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
  const Tap near = tap_at(loop->value[CG_PICKUP_NEAR]);
  const Tap far = tap_at(loop->value[CG_PICKUP_FAR]);
  return read_tap(head, &far) - loop->value[CG_PICKUP_BALANCE] * read_tap(head, &near);
}

// The line holds the outgoing wave upside down, as the nut will return it.
void cg_pickup_read(const CgBank* bank, size_t lane, const float* head, float remaining,
                    float* restrict out, size_t frames)
{
  if (remaining == 0.0F) {
    const Tap near = tap_at(bank->target[CG_PICKUP_NEAR][lane]);
    const Tap far = tap_at(bank->target[CG_PICKUP_FAR][lane]);
    const float balance = bank->target[CG_PICKUP_BALANCE][lane];
    for (size_t i = 0; i < frames; ++i) {
      out[i] = read_tap(head + i, &far) - balance * read_tap(head + i, &near);
    }
    return;
  }
  for (size_t i = 0; i < frames; ++i) {
    const Tap near = tap_at(cg_coefficient(bank, lane, CG_PICKUP_NEAR, remaining));
    const Tap far = tap_at(cg_coefficient(bank, lane, CG_PICKUP_FAR, remaining));
    const float balance = cg_coefficient(bank, lane, CG_PICKUP_BALANCE, remaining);
    out[i] = read_tap(head + i, &far) - balance * read_tap(head + i, &near);
    remaining *= bank->approach[lane];
  }
}
