// Which channels belong to which zone of MIDI Polyphonic Expression. Any thread.
//
// The lower zone's master is the first channel, and its members count up from there. The upper
// zone's is the last, and its members count down.
#pragma once

#include <stdbool.h>

enum { CG_CHANNELS = 16 };

typedef enum { CG_MPE_LOWER, CG_MPE_UPPER, CG_MPE_NO_ZONE } CgMpeZone;

// All zero is no zones.
typedef struct {
  unsigned members[CG_MPE_NO_ZONE];
  float member_bend_range[CG_MPE_NO_ZONE]; // Semitones
} CgMpe;

// Gives a zone up to 15 members and their usual bend range. The other zone gives way, and closes
// if it is left with no member.
void cg_mpe_resize(CgMpe* mpe, CgMpeZone zone, unsigned members);

static inline CgMpeZone cg_mpe_zone_of(const CgMpe* mpe, unsigned channel)
{
  const unsigned lower = mpe->members[CG_MPE_LOWER];
  const unsigned upper = mpe->members[CG_MPE_UPPER];
  if (lower > 0 && channel <= lower) {
    return CG_MPE_LOWER;
  }
  const bool is_upper = upper > 0 && channel < CG_CHANNELS && channel + upper >= CG_CHANNELS - 1;
  return is_upper ? CG_MPE_UPPER : CG_MPE_NO_ZONE;
}

// A channel outside the zones is its own master.
static inline unsigned cg_mpe_master_of(const CgMpe* mpe, unsigned channel)
{
  const unsigned masters[] = {
      [CG_MPE_LOWER] = 0, [CG_MPE_UPPER] = CG_CHANNELS - 1, [CG_MPE_NO_ZONE] = channel};
  return masters[cg_mpe_zone_of(mpe, channel)];
}

static inline bool cg_mpe_is_member(const CgMpe* mpe, unsigned channel)
{
  return cg_mpe_master_of(mpe, channel) != channel;
}

// Whether what is sent on one channel applies to the notes of another.
static inline bool cg_mpe_reaches(const CgMpe* mpe, unsigned from, unsigned to)
{
  return from == to || from == cg_mpe_master_of(mpe, to);
}
