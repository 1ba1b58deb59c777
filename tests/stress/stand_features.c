// Loading the plugin, and what the stand offers it: URIDs, a log and a worker.
#include "tests/stress/stand_internal.h"
#include "tests/support/require.h"

#include <dlfcn.h>
#include <stdarg.h>
#include <string.h>

enum { MAX_URIS = 256 };

void* stand_copy(const void* bytes, size_t size)
{
  void* copy = malloc(size ? size : 1);
  require(copy);
  return memcpy(copy, bytes, size);
}

// libFuzzer would take every strcmp() as a hint about the input, which is slow and misleading.
static bool same_text(const char* a, const char* b)
{
  for (; *a && *a == *b; ++a) {
    ++b;
  }
  return *a == *b;
}

static LV2_URID map_uri(LV2_URID_Map_Handle handle, const char* uri)
{
  (void)handle;
  static const char* uris[MAX_URIS];
  LV2_URID urid = 1;
  for (; uris[urid] && !same_text(uris[urid], uri); ++urid) {
    require(urid + 1 < MAX_URIS);
  }
  if (!uris[urid]) {
    uris[urid] = stand_copy(uri, strlen(uri) + 1);
  }
  return urid;
}

LV2_URID stand_map(const char* uri)
{
  static bool primed;
  if (!primed) {
    primed = true;
    stand_close(stand_open(CG_KIND_STRING, 8000.0, false));
  }
  return map_uri(NULL, uri);
}

LV2_LOG_FUNC(3, 0)
static int log_vprintf(LV2_Log_Handle stand, LV2_URID type, const char* format, va_list args)
{
  (void)type;
  atomic_fetch_add_explicit(&((Stand*)stand)->logged, 1, memory_order_relaxed);
  char text[8192];
  return vsnprintf(text, sizeof text, format, args);
}

LV2_LOG_FUNC(3, 4)
static int log_printf(LV2_Log_Handle stand, LV2_URID type, const char* format, ...)
{
  va_list args;
  va_start(args, format);
  const int written = log_vprintf(stand, type, format, args);
  va_end(args);
  return written;
}

unsigned stand_logged(Stand* stand)
{
  return atomic_load_explicit(&stand->logged, memory_order_relaxed);
}

static LV2_Worker_Status post(void* handle, uint32_t size, const void* body)
{
  StandQueue* queue = handle;
  const unsigned written = queue->written;
  if (written - queue->read == STAND_QUEUE_LENGTH) {
    return LV2_WORKER_ERR_NO_SPACE;
  }
  queue->sizes[written % STAND_QUEUE_LENGTH] = size;
  queue->bodies[written % STAND_QUEUE_LENGTH] = stand_copy(body, size);
  queue->written = written + 1;
  return LV2_WORKER_SUCCESS;
}

static void drain(Stand* stand, StandQueue* queue)
{
  const LV2_Worker_Interface* worker = stand->plugin->extension_data(LV2_WORKER__interface);
  for (; queue->read != queue->written; ++queue->read) {
    const unsigned slot = queue->read % STAND_QUEUE_LENGTH;
    if (queue == &stand->requests) {
      worker->work(stand->instance, post, &stand->responses, queue->sizes[slot],
                   queue->bodies[slot]);
    } else {
      worker->work_response(stand->instance, queue->sizes[slot], queue->bodies[slot]);
    }
    free(queue->bodies[slot]);
  }
}

void stand_work(Stand* stand)
{
  drain(stand, &stand->requests);
}

void stand_deliver_responses(Stand* stand)
{
  drain(stand, &stand->responses);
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

void stand_instantiate(Stand* stand, double rate, bool has_worker)
{
  stand->map = (LV2_URID_Map){NULL, map_uri};
  stand->log = (LV2_Log_Log){stand, log_printf, log_vprintf};
  stand->schedule = (LV2_Worker_Schedule){&stand->requests, post};
  const LV2_Feature* const features[] = {
      &(LV2_Feature){LV2_URID__map, &stand->map},
      &(LV2_Feature){LV2_LOG__log, &stand->log},
      has_worker ? &(LV2_Feature){LV2_WORKER__schedule, &stand->schedule} : NULL,
      NULL,
  };
  stand->plugin = find_plugin(stand->kind);
  stand->instance = stand->plugin->instantiate(stand->plugin, rate, CATGUT_BUNDLE "/", features);
  require(stand->instance);
}
