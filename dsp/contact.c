// The paper's scattering junction, in velocity waves. With v the sum of the two arriving waves, a
// contact adds the same f, its force over twice the string's impedance, to both.
//
// Between samples, f is spread with the very weights that v is read with. The point then moves at
// v + Y f, where Y is the sum of the weights' squares: 1 on a sample, down to 1/2 between two.
// Every load is solved against that velocity, so it is passive wherever it sits and however it
// moves.
#include "dsp/contact.h"

#include "dsp/interpolate.h"
#include "dsp/numbers.h"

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

// Four of a lane's coefficients, as they glide.
typedef struct {
  CgQuad target;
  CgQuad offset;
} Glide;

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
// In Helmholtz motion, the string sticks at the share `stick` of a slip's speed.
static inline void play_bow(float* now, const Junction* junction, float grip, float slip_speed,
                            float stick)
{
  const float relative_speed = -slip_speed * stick - arriving(now, junction);
  const float hold = hold_of_bow * stick < hold_of_slip ? hold_of_bow * stick : hold_of_slip;
  const float strain = relative_speed * (1.0F / (hold * slip_speed + 1e-12F));
  const float squared = strain * strain < 1e4F ? strain * strain : 1e4F;
  const float eighth = (squared * squared) * (squared * squared);
  // drag(), for the share grip / (1 + eighth)
  push(now, junction,
       relative_speed * grip / (eighth + (1.0F - grip + grip * junction->admittance)));
}

static inline Glide glide_of(const CgBank* bank, size_t lane, CgCoefficient a, CgCoefficient b,
                             CgCoefficient c, CgCoefficient d)
{
  const CgRow* target = bank->target;
  const CgRow* offset = bank->offset;
  return (Glide){{target[a][lane], target[b][lane], target[c][lane], target[d][lane]},
                 {offset[a][lane], offset[b][lane], offset[c][lane], offset[d][lane]}};
}

static inline CgQuad glide_at(const Glide* glide, float remaining)
{
  return glide->target + glide->offset * remaining;
}

static inline bool is_in_use(const Glide* glide, size_t i)
{
  return glide->target[i] != 0.0F || glide->offset[i] != 0.0F;
}

static inline Glide pickup_of(const CgBank* bank, size_t lane)
{
  return glide_of(bank, lane, CG_PICKUP_FAR, CG_PICKUP_NEAR, CG_PICKUP_BALANCE, CG_MAGNET);
}

static void play_pickup(const CgBank* bank, size_t lane, float* out, size_t frames)
{
  const Glide glide = pickup_of(bank, lane);
  const float* now = bank->head[lane];
  if (!(bank->gliding >> lane & 1U)) {
    cg_read_differences(now, glide.target[0], glide.target[1], glide.target[2], 1.0F, out, frames);
    return;
  }
  float remaining = bank->remaining[lane];
  for (size_t i = 0; i < frames; ++i, remaining *= bank->approach[lane]) {
    const CgQuad pickup = glide_at(&glide, remaining);
    out[i] = cg_read_difference(now + i, pickup[0], pickup[1], pickup[2]);
  }
}

// One string with junctions on it.
typedef struct {
  Glide places;
  Glide touches;
  Glide bows;
  Glide pickups;
  float* head;
  float* picked_up; // Null if it has no pickup
  float* mass_wave;
  CgHammer* hammer;
  float remaining;
  float approach;
  bool has_finger;
  bool has_mass;
  bool has_splice;
  bool has_bow;
} Touched;

static inline void gather(Touched* string, CgBank* bank, size_t lane, float* picked_up)
{
  string->places = glide_of(bank, lane, CG_TOUCH_NEAR, CG_TOUCH_FAR, CG_PLAY_NEAR, CG_PLAY_FAR);
  string->touches = glide_of(bank, lane, CG_FINGER, CG_MASS, CG_SPLICE, CG_TOUCH_LOSS);
  string->bows = glide_of(bank, lane, CG_GRIP, CG_SLIP_SPEED, CG_PERIOD, CG_PERIOD);
  string->pickups = pickup_of(bank, lane);
  string->head = bank->head[lane];
  string->picked_up = bank->magnetic >> lane & 1U ? picked_up : NULL;
  string->mass_wave = &bank->memory[CG_MASS_WAVE][lane];
  string->hammer = &bank->hammer[lane];
  string->remaining = bank->remaining[lane];
  string->approach = bank->approach[lane];
  string->has_finger = is_in_use(&string->touches, 0);
  string->has_mass = is_in_use(&string->touches, 1);
  string->has_splice = is_in_use(&string->touches, 2);
  string->has_bow = is_in_use(&string->bows, 0);
}

static inline void play_touch(const Touched* string, float* now, const Junction* junction,
                              CgQuad touch)
{
  if (string->has_finger) {
    push(now, junction, drag(junction, touch[0], -arriving(now, junction)));
  }
  if (string->has_mass) {
    play_mass(now, junction, touch[1], string->mass_wave);
    now[junction->near.at - 1] *= 1.0F - touch[3];
  }
  if (string->has_splice) {
    play_splice(now, junction, touch[2]);
  }
}

// Each contact hears what the others have just done, so they take turns frame by frame.
static inline void play_frame(Touched* string, size_t frame)
{
  float* now = string->head + frame;
  const float remaining = string->remaining;
  string->remaining = remaining * string->approach;
  const CgQuad place = glide_at(&string->places, remaining);
  if (string->has_finger || string->has_mass || string->has_splice) {
    const Junction junction = junction_at(place[0], place[1]);
    play_touch(string, now, &junction, glide_at(&string->touches, remaining));
  }
  if (string->hammer->frames_left > 0) {
    const Junction junction = junction_at(place[2], place[3]);
    play_hammer(now, &junction, string->hammer);
  }
  if (string->has_bow) {
    const Junction junction = junction_at(place[2], place[3]);
    const CgQuad bow = glide_at(&string->bows, remaining);
    play_bow(now, &junction, bow[0], bow[1], (place[3] - place[2]) / bow[2]);
  }
  if (string->picked_up) {
    const CgQuad pickup = glide_at(&string->pickups, remaining);
    string->picked_up[frame] = cg_read_difference(now, pickup[0], pickup[1], pickup[2]);
  }
}

void cg_contact_play(CgBank* bank, float (*picked_up)[CG_TICK + CG_TILE], size_t first, size_t end)
{
  for (unsigned lanes = bank->magnetic & ~bank->touched; lanes; lanes &= lanes - 1) {
    play_pickup(bank, cg_lowest_lane(lanes), picked_up[cg_lowest_lane(lanes)] + first, end - first);
  }
  Touched strings[CG_LANES];
  size_t count = 0;
  for (unsigned lanes = bank->touched; lanes; lanes &= lanes - 1) {
    gather(&strings[count++], bank, cg_lowest_lane(lanes),
           picked_up[cg_lowest_lane(lanes)] + first);
  }
  // A junction must wait for its own last frame, so the processor is given the other strings'.
  for (size_t frame = 0; count > 0 && frame < end - first; ++frame) {
    for (size_t i = 0; i < count; ++i) {
      play_frame(&strings[i], frame);
    }
  }
}

// A glide is straight, so a coefficient is never lower than at one of its ends.
static double lowest(const CgBank* bank, size_t lane, CgCoefficient which)
{
  return cg_min(cg_coefficient(bank, lane, which, bank->remaining[lane]),
                bank->target[which][lane]);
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
    const double nearest =
        cg_min(lowest(bank, lane, CG_TOUCH_NEAR), lowest(bank, lane, CG_PLAY_NEAR));
    reach = has_room ? cg_min(reach, nearest - 0.01) : 1.0;
  }
  return (size_t)cg_clamp(reach, 1.0, CG_TICK);
}
