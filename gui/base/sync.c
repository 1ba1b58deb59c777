#include "gui/base/sync.h"

static const double retry_seconds = 0.5;

static bool is_complete(const Sync* sync)
{
  bool has_all = sync->has_tuning;
  for (Property property = 0; property <= PROPERTY_KEYMAP; ++property) {
    has_all = has_all && sync->has_property[property];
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

bool sync_has_drawing(const Sync* sync)
{
  return sync->has_property[CG_DISPLACEMENT] && sync->has_property[CG_VELOCITY];
}
