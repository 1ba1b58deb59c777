// What the host offers to the plugin: URIDs, a captured log and a synchronous worker.
#include "tools/host/internal.h"

#include <stdlib.h>

LV2_URID host_map(Host* host, const char* uri)
{
  return urid_table_map(&host->features.urids, uri);
}

const char* host_unmap(const Host* host, LV2_URID urid)
{
  return urid_table_uri(&host->features.urids, urid);
}

const char* host_log(Host* host)
{
  return fflush(host->features.plugin_log.stream) ? "" : host->features.log_text;
}

void host_work(Host* host)
{
  HostFeatures* features = &host->features;
  while (!worker_queue_is_empty(&features->requests)) {
    const uint32_t size = worker_queue_take(&features->requests, features->message);
    if (host->worker) {
      host->worker->work(lilv_instance_get_handle(host->instance), worker_queue_post,
                         &features->responses, size, features->message);
    }
  }
}

void host_deliver_responses(Host* host)
{
  HostFeatures* features = &host->features;
  while (!worker_queue_is_empty(&features->responses)) {
    const uint32_t size = worker_queue_take(&features->responses, features->message);
    host->worker->work_response(lilv_instance_get_handle(host->instance), size, features->message);
  }
}

HostError host_init_features(Host* host, const HostConfig* config)
{
  HostFeatures* features = &host->features;
  features->plugin_log.stream = open_memstream(&features->log_text, &features->log_size);
  if (!features->plugin_log.stream) {
    return host_out_of_memory(host);
  }
  features->map = (LV2_URID_Map){&features->urids, urid_table_map};
  features->unmap = (LV2_URID_Unmap){&features->urids, urid_table_unmap};
  features->log = plugin_log_feature(&features->plugin_log);
  features->schedule = (LV2_Worker_Schedule){&features->requests, worker_queue_post};

  size_t count = 0;
  features->storage[count++] = (LV2_Feature){LV2_URID__map, &features->map};
  features->storage[count++] = (LV2_Feature){LV2_URID__unmap, &features->unmap};
  if (!config->no_log) {
    features->storage[count++] = (LV2_Feature){LV2_LOG__log, &features->log};
  }
  if (!config->no_worker) {
    features->storage[count++] = (LV2_Feature){LV2_WORKER__schedule, &features->schedule};
  }
  for (size_t i = 0; i < count; ++i) {
    features->list[i] = &features->storage[i];
  }
  lv2_atom_forge_init(&host->forge, &features->map);
  return NULL;
}

void host_free_features(Host* host)
{
  HostFeatures* features = &host->features;
  urid_table_free(&features->urids);
  if (features->plugin_log.stream) {
    (void)fclose(features->plugin_log.stream);
  }
  free(features->log_text);
}
