// The plugin's life cycle and its descriptor.
#include "plugin/plugin.h"

#include "dsp/base/prefault.h"
#include "plugin/report.h"
#include "plugin/run.h"
#include "plugin/state.h"
#include "plugin/worker.h"

#include <lv2/core/lv2_util.h>

#include <stdlib.h>
#include <string.h>

static void init_exchange(Plugin* plugin)
{
  cg_drawing_init(&plugin->document.drawing);
  plugin->latest = plugin->document;
  mailbox_init(&plugin->restored_box);
  mailbox_init(&plugin->dropped_box);
  mailbox_init(&plugin->edited_box);
  tuning_store_init(&plugin->tunings);
  pthread_mutex_init(&plugin->lock, NULL);
}

static LV2_Handle instantiate(const LV2_Descriptor* descriptor, double rate, const char* bundle,
                              const LV2_Feature* const* features)
{
  (void)bundle;
  const CgKind kind = kind_of_plugin(descriptor->URI);
  LV2_URID_Map* map = lv2_features_data(features, LV2_URID__map);
  LV2_Log_Logger logger;
  lv2_log_logger_init(&logger, map, lv2_features_data(features, LV2_LOG__log));
  if (!map) {
    lv2_log_error(&logger, "Catgut: the host lacks the feature <%s>\n", LV2_URID__map);
    return NULL;
  }
  if (!(rate >= CG_MIN_RATE && rate <= CG_MAX_RATE)) {
    lv2_log_error(&logger, "Catgut: the sample rate %.10g Hz is not between %d and %d Hz\n", rate,
                  CG_MIN_RATE, CG_MAX_RATE);
    return NULL;
  }

  Plugin* plugin = cg_allocate_prefaulted(sizeof *plugin);
  if (!plugin || !(plugin->instrument = cg_instrument_new(kind, rate, cg_fastest_kernel())) ||
      !zone_store_init(&plugin->zones.store)) {
    lv2_log_error(&logger, "Catgut: out of memory\n");
    if (plugin && plugin->instrument) {
      cg_instrument_free(plugin->instrument);
    }
    free(plugin);
    return NULL;
  }
  plugin->logger = logger;
  plugin->worker = lv2_features_data(features, LV2_WORKER__schedule);
  plugin->zones.has_worker = plugin->worker != NULL;
  plugin->last_values = cg_default_settings();
  uris_map(&plugin->uris, map);
  lv2_atom_forge_init(&plugin->notifier.forge, map);
  init_exchange(plugin);
  return plugin;
}

static void connect_port(LV2_Handle instance, uint32_t port, void* data)
{
  Plugin* plugin = instance;
  const CgKind kind = plugin->instrument->common.kind;
  if (port == PORT_CONTROL) {
    plugin->control_port = data;
  } else if (port == PORT_NOTIFY) {
    plugin->notify_port = data;
  } else if (port == PORT_OUT_L || port == PORT_OUT_R) {
    plugin->out[port - PORT_OUT_L] = data;
  } else if (port >= PORT_IN + cg_kind_inputs(kind)) {
    const CgControl control = control_of_port(kind, port);
    if (control != CG_CONTROL_COUNT) {
      plugin->control_values[control] = data;
    }
  } else if (port == PORT_IN) {
    plugin->in = (CgSides){data, cg_kind_inputs(kind) == 1 ? data : plugin->in.right};
  } else {
    plugin->in.right = data;
  }
}

static void activate(LV2_Handle instance)
{
  Plugin* plugin = instance;
  cg_instrument_reset(plugin->instrument);
  midi_reset(&plugin->midi);
}

static void deactivate(LV2_Handle instance)
{
  Plugin* plugin = instance;
  report_backlog(plugin);
  pthread_mutex_lock(&plugin->lock);
  zone_store_tidy(&plugin->zones.store);
  pthread_mutex_unlock(&plugin->lock);
}

static void cleanup(LV2_Handle instance)
{
  Plugin* plugin = instance;
  pthread_mutex_destroy(&plugin->lock);
  tuning_store_free(&plugin->tunings);
  zone_inbox_discard(&plugin->zones.inbox);
  zone_store_free(&plugin->zones.store);
  cg_instrument_free(plugin->instrument);
  free(plugin);
}

static const void* extension_data(const char* uri)
{
  if (strcmp(uri, LV2_STATE__interface) == 0) {
    return &state_interface;
  }
  return strcmp(uri, LV2_WORKER__interface) == 0 ? &worker_interface : NULL;
}

LV2_SYMBOL_EXPORT const LV2_Descriptor* lv2_descriptor(uint32_t index)
{
  static const LV2_Descriptor descriptors[CG_KIND_COUNT] = {
      {CATGUT_STRING_URI, instantiate, connect_port, activate, plugin_run, deactivate, cleanup,
       extension_data},
      {CATGUT_RESONATOR_URI, instantiate, connect_port, activate, plugin_run, deactivate, cleanup,
       extension_data},
      {CATGUT_STEREO_RESONATOR_URI, instantiate, connect_port, activate, plugin_run, deactivate,
       cleanup, extension_data},
  };
  return index < CG_KIND_COUNT ? &descriptors[index] : NULL;
}
