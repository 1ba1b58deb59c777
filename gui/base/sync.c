#include "gui/base/sync.h"

static const double retry_seconds = 0.5;

static bool is_complete(const Sync* sync)
{
  bool has_all = true;
  for (size_t part = 0; part < REVISION_PARTS; ++part) {
    has_all = has_all && sync->has_part[part];
  }
  return has_all;
}

void sync_tick(Sync* sync, HostLink* link, double time)
{
  if (!is_complete(sync) && (!sync->has_asked || time - sync->asked_at >= retry_seconds)) {
    sync->has_asked = true;
    sync->asked_at = time;
    host_link_ask_for_state(link);
  }
}

bool sync_compare(Sync* sync, const Revision* sent)
{
  bool has_missed = false;
  for (size_t part = 0; part < REVISION_PARTS; ++part) {
    if (sync->has_part[part] && sync->heard.digest[part] != sent->digest[part]) {
      sync->has_part[part] = false;
      has_missed = true;
    }
  }
  return has_missed;
}

bool sync_has_drawing(const Sync* sync)
{
  return sync->has_part[CG_DISPLACEMENT] && sync->has_part[CG_VELOCITY];
}
