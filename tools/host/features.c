// What the host offers to the plugin: URIDs, a captured log and a synchronous worker.
#include "tools/host/internal.h"

#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

LV2_URID host_map(Host* host, const char* uri)
{
  HostFeatures* features = &host->features;
  for (uint32_t i = 0; i < features->uri_count; ++i) {
    if (!strcmp(features->uris[i], uri)) {
      return i + 1;
    }
  }
  char** uris = realloc(features->uris, (features->uri_count + 1) * sizeof *uris);
  if (!uris) {
    return 0;
  }
  features->uris = uris;
  uris[features->uri_count] = strdup(uri);
  return uris[features->uri_count] ? ++features->uri_count : 0;
}

const char* host_unmap(const Host* host, LV2_URID urid)
{
  return urid && urid <= host->features.uri_count ? host->features.uris[urid - 1] : NULL;
}

static LV2_URID map_uri(LV2_URID_Map_Handle host, const char* uri)
{
  return host_map(host, uri);
}

static const char* unmap_uri(LV2_URID_Unmap_Handle host, LV2_URID urid)
{
  return host_unmap(host, urid);
}

LV2_LOG_FUNC(3, 0)
static int log_vprintf(LV2_Log_Handle stream, LV2_URID type, const char* format, va_list args)
{
  (void)type;
  return vfprintf(stream, format, args);
}

LV2_LOG_FUNC(3, 4)
static int log_printf(LV2_Log_Handle stream, LV2_URID type, const char* format, ...)
{
  va_list args;
  va_start(args, format);
  const int length = log_vprintf(stream, type, format, args);
  va_end(args);
  return length;
}

const char* host_log(Host* host)
{
  return fflush(host->features.log_stream) ? "" : host->features.log_text;
}

static size_t message_words(uint64_t size)
{
  return (size_t)(1 + (size + sizeof(uint64_t) - 1) / sizeof(uint64_t));
}

static LV2_Worker_Status post(void* handle, uint32_t size, const void* body)
{
  HostMailbox* box = handle;
  if (message_words(size) > HOST_MAILBOX_WORDS - box->used) {
    return LV2_WORKER_ERR_NO_SPACE;
  }
  box->words[box->used] = size;
  if (size) {
    memcpy(&box->words[box->used + 1], body, size);
  }
  box->used += message_words(size);
  return LV2_WORKER_SUCCESS;
}

void host_work(Host* host)
{
  HostMailbox* box = &host->features.requests;
  for (size_t i = 0; host->worker && i < box->used; i += message_words(box->words[i])) {
    host->worker->work(lilv_instance_get_handle(host->instance), post, &host->features.responses,
                       (uint32_t)box->words[i], &box->words[i + 1]);
  }
  box->used = 0;
}

void host_deliver_responses(Host* host)
{
  HostMailbox* box = &host->features.responses;
  for (size_t i = 0; i < box->used; i += message_words(box->words[i])) {
    host->worker->work_response(lilv_instance_get_handle(host->instance), (uint32_t)box->words[i],
                                &box->words[i + 1]);
  }
  box->used = 0;
}

HostError host_init_features(Host* host, const HostConfig* config)
{
  HostFeatures* features = &host->features;
  features->log_stream = open_memstream(&features->log_text, &features->log_size);
  if (!features->log_stream) {
    return host_out_of_memory(host);
  }
  features->map = (LV2_URID_Map){host, map_uri};
  features->unmap = (LV2_URID_Unmap){host, unmap_uri};
  features->log = (LV2_Log_Log){features->log_stream, log_printf, log_vprintf};
  features->schedule = (LV2_Worker_Schedule){&features->requests, post};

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
  for (uint32_t i = 0; i < features->uri_count; ++i) {
    free(features->uris[i]);
  }
  free(features->uris);
  if (features->log_stream) {
    (void)fclose(features->log_stream);
  }
  free(features->log_text);
}
