#include "plugin/state.h"

#include "plugin/drawing_state.h"
#include "plugin/report.h"
#include "plugin/tuning_state.h"
#include "plugin/zone_state.h"

#include <stdlib.h>

// Each part has its own keys, passes what it restores to run(), and tells report_restored() of each
// property that it takes or drops. No part depends on another.
static const struct {
  void (*save)(Plugin* plugin, Sink* sink);
  void (*restore)(Plugin* plugin, const SavedState* saved);
} parts[] = {
    {drawing_save, drawing_restore},
    {tuning_save, tuning_restore},
    {zones_save, zones_restore},
};

enum { PART_COUNT = sizeof parts / sizeof *parts };

static LV2_State_Status save(LV2_Handle instance, LV2_State_Store_Function store,
                             LV2_State_Handle handle, uint32_t flags,
                             const LV2_Feature* const* features)
{
  (void)flags;
  (void)features;
  Plugin* plugin = instance;
  Sink sink = {&plugin->uris, store, handle, LV2_STATE_SUCCESS};
  report_backlog(plugin);

  pthread_mutex_lock(&plugin->lock);
  const int32_t format = STATE_FORMAT;
  stored_put(&sink, plugin->uris.format_version, plugin->uris.atom_Int, &format, sizeof format);
  for (size_t i = 0; i < PART_COUNT; ++i) {
    parts[i].save(plugin, &sink);
  }
  pthread_mutex_unlock(&plugin->lock);
  return sink.status;
}

static void read_format(const Uris* uris, SavedState* saved)
{
  const Stored stored = stored_get(saved, uris->format_version);
  int32_t format = stored.is_present ? FORMAT_UNREADABLE : 1;
  if (stored.body && stored.type == uris->atom_Int && stored.size == sizeof format) {
    format = *(const int32_t*)stored.body;
  }
  free(stored.body);
  saved->format = format < 1 ? FORMAT_UNREADABLE : format;
  saved->names_format = stored.is_present;
}

static void report_format(Plugin* plugin, int32_t format)
{
  if (format == FORMAT_UNREADABLE) {
    const Complaint complaint =
        complaint_about(0, "the saved state's format version", "it must be a whole number from 1");
    report_restored(plugin, DROPPED_FORMAT, &complaint);
  } else if (format > STATE_FORMAT) {
    const Complaint complaint =
        complaint_about(0, "the saved state", "it was saved by a newer Catgut");
    report_restored(plugin, DROPPED_FORMAT, &complaint);
  } else {
    report_restored(plugin, DROPPED_FORMAT, NULL);
  }
}

// Succeeds even if a part is dropped, since a failure may make the host discard the good parts.
static LV2_State_Status restore(LV2_Handle instance, LV2_State_Retrieve_Function retrieve,
                                LV2_State_Handle handle, uint32_t flags,
                                const LV2_Feature* const* features)
{
  (void)flags;
  Plugin* plugin = instance;
  SavedState saved = {
      .uris = &plugin->uris, .retrieve = retrieve, .handle = handle, .features = features};
  read_format(&plugin->uris, &saved);
  const bool is_known = saved.format <= STATE_FORMAT;

  pthread_mutex_lock(&plugin->lock);
  report_format(plugin, saved.format);
  for (size_t i = 0; is_known && i < PART_COUNT; ++i) {
    parts[i].restore(plugin, &saved);
  }
  plugin->dropped[plugin->dropped_box.writing] = plugin->latest_dropped;
  mailbox_post(&plugin->dropped_box);
  pthread_mutex_unlock(&plugin->lock);
  return is_known ? LV2_STATE_SUCCESS : LV2_STATE_ERR_BAD_TYPE;
}

const LV2_State_Interface state_interface = {save, restore};
