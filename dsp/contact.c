// The paper's scattering junction, in velocity waves. With v the sum of the two arriving waves, a
// contact adds the same f, its force over twice the string's impedance, to both.
//
// Between samples, f is spread with the very weights that v is read with. The point then moves at
// v + Y f, where Y is the sum of the weights' squares: 1 on a sample, down to 1/2 between two.
// Every load is solved against that velocity, so it is passive wherever it sits and however it
// moves.
#include "dsp/contact.h"

#include "dsp/numbers.h"
#include "dsp/pickup.h"

#include <math.h>

// The bow lets go when the string's speed differs from its own by this much of the bow's, or of a
// slip's. It sets the bow's force: more smothers the corner, and less cannot feed it.
static const float hold_of_bow = 1.5F;
static const float hold_of_slip = 0.1F;

// One place in the line.
typedef struct {
  ptrdiff_t at; // The younger of its two samples, from the write head
  float young;
  float old;
  float admittance;
} Tap;

typedef struct {
  Tap near;
  Tap far;
  float admittance;
} Junction;

// A lane's coefficients on one frame.
typedef struct {
  Junction touch;
  Junction play;
  float finger;
  float mass;
  float mass_loss;
  float splice;

  float grip;
  float hold;
  float bow_speed;
} Contacts;

static inline Tap tap_at(float age)
{
  const int whole = (int)age;
  const float old = age - (float)whole;
  return (Tap){-whole, 1.0F - old, old, (1.0F - old) * (1.0F - old) + old * old};
}

static inline Junction junction_at(float near_age, float far_age)
{
  const Tap near = tap_at(near_age);
  const Tap far = tap_at(far_age);
  return (Junction){near, far, (near.admittance + far.admittance) / 2};
}

static inline float read_tap(const float* now, const Tap* tap)
{
  return tap->young * now[tap->at] + tap->old * now[tap->at - 1];
}

static inline void add_to_tap(float* now, const Tap* tap, float amount)
{
  now[tap->at] += tap->young * amount;
  now[tap->at - 1] += tap->old * amount;
}

// The line holds the outgoing wave upside down.
static inline float arriving(const float* now, const Junction* junction)
{
  return read_tap(now, &junction->far) - read_tap(now, &junction->near);
}

static inline void push(float* now, const Junction* junction, float force)
{
  add_to_tap(now, &junction->far, force);
  add_to_tap(now, &junction->near, -force);
}

// The force of a dashpot that would reflect `share` of a wave.
static inline float drag(const Junction* junction, float share, float relative_speed)
{
  return relative_speed * (share / (1.0F - share + share * junction->admittance));
}

// The trapezoidal rule, with the mass's energy as the square of `wave`, so that its weight can
// change. `root` is the square root of its impedance.
static inline void play_mass(float* now, const Junction* junction, float root, float* wave)
{
  const float y = junction->admittance;
  const float speed =
      (arriving(now, junction) + 2.0F * y * root * *wave) / (1.0F + y * root * root);
  push(now, junction, root * (2.0F * *wave - root * speed));
  *wave = root * speed - *wave;
}

// With each side's waves scaled by the root of its impedance, a step in density is a rotation.
static inline void play_splice(float* now, const Junction* junction, float turn)
{
  const float far = read_tap(now, &junction->far);
  const float near = read_tap(now, &junction->near);
  const float far_give = turn * junction->far.admittance / 2;
  const float near_give = turn * junction->near.admittance / 2;
  const float to_far = turn * (near - near_give * far) / (1.0F + far_give * near_give);
  add_to_tap(now, &junction->far, to_far);
  add_to_tap(now, &junction->near, -(turn * far + far_give * to_far));
}

// Felt pushes back with squeeze^2.5. It is solved backward in time, which cannot gain energy.
static inline void play_hammer(float* now, const Junction* junction, CgHammer* hammer)
{
  const float give = (junction->admittance + hammer->lightness) * hammer->hardness;
  const float unresisted = hammer->squeeze + hammer->speed - arriving(now, junction);
  float squeeze = unresisted;
  for (int step = 0; step < 4 && squeeze > 0.0F; ++step) {
    const float slope = give * squeeze * sqrtf(squeeze);
    squeeze -= (squeeze + slope * squeeze - unresisted) / (1.0F + 2.5F * slope);
  }
  const float force = (unresisted - squeeze) / (junction->admittance + hammer->lightness);
  push(now, junction, force);
  hammer->squeeze = squeeze;
  hammer->speed -= hammer->lightness * force;
  const bool has_left = squeeze <= 0.0F && hammer->speed <= 0.0F;
  hammer->frames_left = has_left ? 0 : hammer->frames_left - 1;
}

// Rosin drags the string along until their speeds differ too much, and then all but lets go.
static inline void play_bow(float* now, const Contacts* contacts)
{
  const float relative_speed = contacts->bow_speed - arriving(now, &contacts->play);
  const float strain = relative_speed / (contacts->hold + 1e-12F);
  const float squared = strain * strain < 1e4F ? strain * strain : 1e4F;
  const float eighth = (squared * squared) * (squared * squared);
  push(now, &contacts->play,
       drag(&contacts->play, contacts->grip / (1.0F + eighth), relative_speed));
}

static inline Contacts contacts_of(const CgBank* bank, size_t lane, float remaining)
{
#define NOW(which) cg_coefficient(bank, lane, which, remaining)
  const float near = NOW(CG_PLAY_NEAR);
  const float far = NOW(CG_PLAY_FAR);
  // In Helmholtz motion, the string sticks at this share of a slip's speed.
  const float stick = (far - near) / NOW(CG_PERIOD);
  return (Contacts){
      .touch = junction_at(NOW(CG_TOUCH_NEAR), NOW(CG_TOUCH_FAR)),
      .play = junction_at(near, far),
      .finger = NOW(CG_FINGER),
      .mass = NOW(CG_MASS),
      .mass_loss = NOW(CG_TOUCH_LOSS),
      .splice = NOW(CG_SPLICE),

      .grip = NOW(CG_GRIP),
      .hold = NOW(CG_SLIP_SPEED) * (float)cg_min(hold_of_slip, hold_of_bow * stick),
      .bow_speed = -NOW(CG_SLIP_SPEED) * stick,
  };
#undef NOW
}

static inline void play_touch(float* now, const Contacts* contacts, float* mass_wave)
{
  const Junction* touch = &contacts->touch;
  if (contacts->finger > 0.0F) {
    push(now, touch, drag(touch, contacts->finger, -arriving(now, touch)));
  }
  if (contacts->mass > 0.0F) {
    play_mass(now, touch, contacts->mass, mass_wave);
    now[touch->near.at - 1] *= 1.0F - contacts->mass_loss;
  }
  if (contacts->splice != 0.0F) {
    play_splice(now, touch, contacts->splice);
  }
}

void cg_contact_play(CgBank* bank, size_t lane, float* picked_up, size_t frames)
{
  const bool magnetic = bank->magnetic >> lane & 1U;
  float* now = bank->head[lane];
  float remaining = bank->remaining[lane];
  if (!(bank->touched >> lane & 1U)) {
    cg_pickup_read(bank, lane, now, remaining, picked_up, frames);
    return;
  }
  // Frame by frame, since each contact hears what the others have just done.
  CgHammer hammer = bank->hammer[lane];
  float mass_wave = bank->memory[CG_MASS_WAVE][lane];
  Contacts contacts;
  for (size_t i = 0; i < frames; ++i, ++now) {
    if (i == 0 || bank->gliding >> lane & 1U) {
      contacts = contacts_of(bank, lane, remaining);
    }
    play_touch(now, &contacts, &mass_wave);
    if (hammer.frames_left > 0) {
      play_hammer(now, &contacts.play, &hammer);
    }
    if (contacts.grip > 0.0F) {
      play_bow(now, &contacts);
    }

    if (magnetic) {
      cg_pickup_read(bank, lane, now, remaining, picked_up + i, 1);
    }
    remaining *= bank->approach[lane];
  }
  bank->hammer[lane] = hammer;
  bank->memory[CG_MASS_WAVE][lane] = mass_wave;
}

// A glide is straight, so a coefficient is never lower than at one of its ends.
static float lowest(const CgBank* bank, size_t lane, CgCoefficient which)
{
  return fminf(cg_coefficient(bank, lane, which, bank->remaining[lane]), bank->target[which][lane]);
}

// Whether the far taps stay clear of the samples that the loop reads.
static bool has_room_in(const CgBank* bank, size_t lane, float remaining)
{
  const double far = cg_max(cg_coefficient(bank, lane, CG_TOUCH_FAR, remaining),
                            cg_coefficient(bank, lane, CG_PLAY_FAR, remaining));
  return far + 1.1 + CG_MIN_FRACTION <= cg_coefficient(bank, lane, CG_DELAY, remaining);
}

size_t cg_contact_reach(const CgBank* bank, size_t lane)
{
  double reach = CG_TICK;
  if (bank->magnetic >> lane & 1U) {
    reach = lowest(bank, lane, CG_PICKUP_NEAR) - 1.01;
  }
  if (bank->touched >> lane & 1U) {
    const bool has_room =
        has_room_in(bank, lane, bank->remaining[lane]) && has_room_in(bank, lane, 0.0F);
    const float nearest =
        fminf(lowest(bank, lane, CG_TOUCH_NEAR), lowest(bank, lane, CG_PLAY_NEAR));
    reach = has_room ? cg_min(reach, nearest - 0.01) : 1.0;
  }
  return (size_t)cg_clamp(reach, 1.0, CG_TICK);
}
