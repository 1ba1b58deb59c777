// Sixteen strings side by side, laid out so that one vector operation serves them all.
//
// A delay line is a plain array with a write head that moves forward. When the head has gone far
// enough, the samples that still matter slide back to the start. So nothing ever wraps, and a
// short string stays in a small part of its line, which suits the cache.
#pragma once

#include "dsp/design/loop_filter.h"

#include <stdalign.h>
#include <stdint.h>

enum {
  CG_LANES = 16,
  CG_WIDEST_VECTOR = CG_LANES * sizeof(float),
  CG_ALL_LANES = (1U << CG_LANES) - 1U,
  CG_TILE = 4,   // Frames that a kernel moves between lines and lanes at once
  CG_TICK = 128, // Frames between housekeeping, counted from activation whatever the block size
};

// Seconds: the least time constant with which a ringing string follows a change.
#define CG_GLIDE_TIME 0.007

typedef enum {
  CG_LINE_OUT,  // The last sample read from the line
  CG_ARRIVED_1, // The last two out of the allpass
  CG_ARRIVED_2,
  CG_REFLECTED, // The last out of the pole
  CG_DC_ERROR,  // DC that a glide has added to the loop, and has yet to remove
  CG_BOOST,     // A glide's gain less 1, over the period. The only one here that is not a wave
  CG_MASS_WAVE,
  CG_RUMBLE,  // The low part of the bow hair's noise
  CG_SECTION, // The first of the dispersion's
  CG_SHELF_LOW = CG_SECTION + CG_MAX_SECTIONS,
  CG_BIQUAD_STATE, // u and l of each in turn
  CG_MEMORY_COUNT = CG_BIQUAD_STATE + 2 * CG_MAX_BIQUADS
} CgMemory;

typedef float CgRow[CG_LANES];
typedef uint16_t CgLanes; // A bit for each

// In the line's units, with masses over twice the string's impedance.
typedef struct {
  float speed;
  float lightness; // 1 / mass
  float hardness;  // The felt's force at a squeeze of 1
  float frames;    // After which it is taken away, if it has not bounced off
} CgHammer;

typedef struct {
  CgRow speed;
  CgRow squeeze; // Of the felt; negative is a gap
  CgRow lightness;
  CgRow hardness;
  CgRow frames_left;
} CgHammers;

typedef struct {
  // A coefficient is target + offset * remaining, and remaining shrinks by `approach` each frame.
  alignas(CG_WIDEST_VECTOR) CgRow target[CG_COEFFICIENT_COUNT];
  CgRow offset[CG_COEFFICIENT_COUNT];
  CgRow remaining;
  CgRow approach;

  CgRow tuning; // The allpass and the line's length once the target is reached
  int32_t whole[CG_LANES];

  CgRow memory[CG_MEMORY_COUNT];
  int32_t section_count[CG_LANES];
  uint8_t biquad_count[CG_LANES];
  CgHammers hammers;
  uint32_t hair[CG_LANES];    // The state of the bow's noise
  size_t rewritten[CG_LANES]; // Samples moved from the line to new allpasses, and already coupled

  // A damper's loss is the same at all frequencies, so it can be applied at the output.
  CgRow envelope;
  CgRow fade;
  CgRow heard; // The last output, before the left and right gains

  // A zone's attack: the output is scaled by (1 - hush)^2, and hush shrinks by hush_fade each
  // frame.
  CgRow hush;
  CgRow hush_fade;

  float* head[CG_LANES];
  float* line[CG_LANES];
  float* slide_point[CG_LANES]; // A head beyond it slides back
  size_t capacity;
  float boost_rate;

  // One bit for each lane.
  unsigned sounding;
  unsigned resting; // It has died, and nothing can move it until it is steered
  unsigned gliding;
  unsigned magnetic;
  unsigned stiff;
  unsigned fully_stiff; // With every section
  unsigned zoned;       // With a shelf, and perhaps biquads
  unsigned damped;
  unsigned touched; // By any contact but the pickup
  unsigned coupled; // To the other strings of its course

  CgAllpasses most; // That any lane has

  // The most frames that can be played at once, before a loop or a contact reads what they wrote.
  size_t reach;
  size_t contact_reach;
  uint8_t lane_reach[CG_LANES];
  uint8_t lane_contact_reach[CG_LANES];
} CgStringBatch;

// One string of a batch.
typedef struct {
  CgStringBatch* batch;
  size_t lane;
} CgString;

// How many frames to play at once. Whole tiles are quicker.
static inline size_t cg_stride_within(size_t reach)
{
  return reach > CG_TILE ? reach - reach % CG_TILE : reach;
}

// A batch whose strings all rest need not be played.
static inline bool cg_batch_is_moving(const CgStringBatch* batch)
{
  return (batch->sounding & ~batch->resting) != 0;
}

static inline size_t cg_lowest_lane(unsigned lanes)
{
  return (size_t)__builtin_ctz(lanes);
}

static inline float cg_coefficient(const CgStringBatch* batch, size_t lane, CgCoefficient which,
                                   float remaining)
{
  return batch->target[which][lane] + batch->offset[which][lane] * remaining;
}
