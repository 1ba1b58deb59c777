// Loading the plugin, and what the bare host offers it: URIDs, a log and a worker.
#include "tests/stress/bare_host_internal.h"
#include "tests/support/require.h"

#include <dlfcn.h>

// Little more than the largest job, so that a flood soon fills the queue.
enum { QUEUE_LIMIT = 4608 };

// Shared by all instances, so that a URID means the same in each.
static UridTable urids;

LV2_URID bare_host_map(const char* uri)
{
  static bool primed;
  if (!primed) {
    primed = true;
    bare_host_close(bare_host_open(CG_KIND_STRING, 8000.0, false));
  }
  return urid_table_map(&urids, uri);
}

unsigned bare_host_logged(BareHost* host)
{
  return atomic_load_explicit(&host->plugin_log.count, memory_order_relaxed);
}

// Each message gets a buffer of its exact size, so that ASan sees a read past its end.
static void drain(BareHost* host, WorkerQueue* queue)
{
  const LV2_Worker_Interface* worker = host->plugin->extension_data(LV2_WORKER__interface);
  while (!worker_queue_is_empty(queue)) {
    const uint32_t size = worker_queue_next_size(queue);
    void* body = malloc(size ? size : 1);
    require(body);
    worker_queue_take(queue, body);
    if (queue == &host->requests) {
      worker->work(host->instance, worker_queue_post, &host->responses, size, body);
    } else {
      worker->work_response(host->instance, size, body);
    }
    free(body);
  }
}

void bare_host_work(BareHost* host)
{
  drain(host, &host->requests);
}

void bare_host_deliver_responses(BareHost* host)
{
  drain(host, &host->responses);
}

// The library stays loaded, since libFuzzer keeps pointers to its counters.
static const LV2_Descriptor* find_plugin(CgKind kind)
{
  static LV2_Descriptor_Function describe;
  if (!describe) {
    void* library = dlopen(CATGUT_BUNDLE "/catgut.so", RTLD_NOW);
    require(library);
    *(void**)&describe = dlsym(library, "lv2_descriptor");
    require(describe);
  }
  return describe(kind);
}

void bare_host_instantiate(BareHost* host, double rate, bool has_worker)
{
  host->map = (LV2_URID_Map){&urids, urid_table_map};
  host->log = plugin_log_feature(&host->plugin_log);
  host->requests.limit = host->responses.limit = QUEUE_LIMIT;
  host->schedule = (LV2_Worker_Schedule){&host->requests, worker_queue_post};
  const LV2_Feature* const features[] = {
      &(LV2_Feature){LV2_URID__map, &host->map},
      &(LV2_Feature){LV2_LOG__log, &host->log},
      has_worker ? &(LV2_Feature){LV2_WORKER__schedule, &host->schedule} : NULL,
      NULL,
  };
  host->plugin = find_plugin(host->kind);
  host->instance = host->plugin->instantiate(host->plugin, rate, CATGUT_BUNDLE "/", features);
  require(host->instance);
}
