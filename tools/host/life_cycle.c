// Loading, running and closing the plugin.
#include "tools/host/internal.h"

#include <assert.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { PATH_SIZE = 4096 };

static HostError load_bundle(Host* host, const char* bundle)
{
  char path[PATH_SIZE];
  if (snprintf(path, sizeof path, "%s/manifest.ttl", bundle) >= (int)sizeof path) {
    return host_fail(host, "the bundle's path is too long");
  }
  if (access(path, R_OK)) {
    return host_fail(host, "cannot read %s: %s", path, strerror(errno));
  }
  strrchr(path, '/')[1] = '\0'; // A bundle's URI ends with a slash.
  LilvNode* uri = lilv_new_file_uri(host->world, NULL, path);
  lilv_world_load_bundle(host->world, uri);
  lilv_node_free(uri);
  return NULL;
}

static HostError find_plugin(Host* host, const HostConfig* config)
{
  host->world = lilv_world_new();
  if (!host->world) {
    return host_out_of_memory(host);
  }
  host->wants_path_world = config->path_presets && config->bundle;
  if (!config->bundle) {
    lilv_world_load_all(host->world);
  } else if (load_bundle(host, config->bundle)) {
    return host->error;
  }
  LilvNode* uri = lilv_new_uri(host->world, config->uri);
  if (uri) {
    host->plugin = lilv_plugins_get_by_uri(lilv_world_get_all_plugins(host->world), uri);
    lilv_node_free(uri);
  }
  if (!host->plugin) {
    return host_fail(host, "no plugin <%s> in %s", config->uri,
                     config->bundle ? config->bundle : "the LV2 path");
  }
  return NULL;
}

static HostError instantiate(Host* host, const HostConfig* config)
{
  host->instance = lilv_plugin_instantiate(host->plugin, config->rate, host->features.list);
  if (!host->instance) {
    const char* log = host_log(host);
    return host_fail(host, "<%s> would not start at %g Hz%s%.*s", config->uri, config->rate,
                     *log ? ": " : "", (int)strcspn(log, "\n"), log);
  }
  if (!config->no_worker) {
    host->worker = lilv_instance_get_extension_data(host->instance, LV2_WORKER__interface);
  }
  return NULL;
}

Host* host_open(const HostConfig* config, char error[HOST_ERROR_SIZE])
{
  Host* host = calloc(1, sizeof *host);
  if (!host) {
    (void)snprintf(error, HOST_ERROR_SIZE, "out of memory");
    return NULL;
  }
  host->like_carla = config->like_carla;
  host->features.requests.limit = host->features.responses.limit = config->worker_queue_bytes;
  if (host_init_features(host, config) || find_plugin(host, config) || instantiate(host, config) ||
      host_connect_ports(host)) {
    memcpy(error, host->error, HOST_ERROR_SIZE);
    host_close(host);
    return NULL;
  }
  host_activate(host);
  return host;
}

void host_close(Host* host)
{
  if (!host) {
    return;
  }
  if (host->instance) {
    // A response may make the plugin send something back to be freed.
    host_work(host);
    host_deliver_responses(host);
    host_work(host);
    host_deactivate(host);
    lilv_instance_free(host->instance);
  }
  host_free_presets(host);
  host_free_project(host);
  lilv_world_free(host->world);
  host_free_features(host);
  free(host->controls);
  free(host->queue.bytes);
  free(host->events);
  free(host->notify);
  free(host);
}

void host_activate(Host* host)
{
  if (!host->active) {
    lilv_instance_activate(host->instance);
    host->active = true;
  }
}

void host_deactivate(Host* host)
{
  if (host->active) {
    lilv_instance_deactivate(host->instance);
    host->active = false;
  }
}

static void connect_input(Host* host, int64_t port, const float* in)
{
  // LV2 connects inputs through the same pointer type as outputs.
  const union {
    const float* given;
    float* connected;
  } input = {in ? in : host->silence};
  host_connect(host, port, input.connected);
}

static void process(Host* host, uint32_t frames, const float* in_left, const float* in_right,
                    float* left, float* right)
{
  assert(frames <= HOST_MAX_BLOCK);
  connect_input(host, host->in_port, in_left);
  connect_input(host, host->in_right_port, in_right);
  host_connect(host, host->left_port, left ? left : host->discarded[0]);
  host_connect(host, host->right_port, right ? right : host->discarded[1]);
  host_take_events(host, frames);
  host->notify->atom =
      (LV2_Atom){host->notify_capacity - (uint32_t)sizeof(LV2_Atom), host->forge.Chunk};

  host_deliver_responses(host);
  lilv_instance_run(host->instance, frames);
  if (host->worker && host->worker->end_run) {
    host->worker->end_run(lilv_instance_get_handle(host->instance));
  }
  host->now += frames;
}

void host_process(Host* host, uint32_t frames, const float* in, float* left, float* right)
{
  process(host, frames, in, in, left, right);
}

void host_run_stereo(Host* host, uint32_t frames, const float* in_left, const float* in_right,
                     float* left, float* right)
{
  process(host, frames, in_left, in_right, left, right);
  host_work(host);
}

void host_run(Host* host, uint32_t frames, const float* in, float* left, float* right)
{
  host_run_stereo(host, frames, in, in, left, right);
}
