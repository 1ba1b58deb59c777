#include "dsp/keys/mpe.h"

// Two open zones share what their masters leave.
enum { MOST_MEMBERS = CG_CHANNELS - 1, SHARED_MEMBERS = CG_CHANNELS - 2 };

static const float usual_member_bend_range = 48.0F;

void cg_mpe_resize(CgMpe* mpe, CgMpeZone zone, unsigned members)
{
  mpe->members[zone] = members < MOST_MEMBERS ? members : MOST_MEMBERS;
  mpe->member_bend_range[zone] = usual_member_bend_range;

  unsigned* others = &mpe->members[zone == CG_MPE_LOWER ? CG_MPE_UPPER : CG_MPE_LOWER];
  const unsigned room = members < SHARED_MEMBERS ? SHARED_MEMBERS - members : 0;
  if (members > 0 && *others > room) {
    *others = room;
  }
}
