// What the host's own files share.
#pragma once

#include "tools/host/host.h"
#include "tools/host/plugin_log.h"
#include "tools/host/urid_table.h"
#include "tools/host/worker_queue.h"

#include <lilv/lilv.h>
#include <lv2/atom/forge.h>
#include <lv2/log/log.h>
#include <lv2/worker/worker.h>

#include <stdio.h>

enum { HOST_NO_PORT = -1, HOST_MAX_ENTRIES = 64 };

/// Atom events in order of their absolute frames; those from `head` to `tail` are still to come.
typedef struct {
  uint8_t* bytes;
  size_t head;
  size_t tail;
  size_t capacity;
  int64_t latest;
} HostQueue;

typedef struct {
  UridTable urids;
  PluginLog plugin_log;
  char* log_text;
  size_t log_size;
  WorkerQueue requests;
  WorkerQueue responses;
  uint64_t message[WORKER_QUEUE_BYTES / sizeof(uint64_t)]; // The one being delivered, aligned.

  LV2_URID_Map map;
  LV2_URID_Unmap unmap;
  LV2_Log_Log log;
  LV2_Worker_Schedule schedule;
  LV2_Feature storage[4];
  const LV2_Feature* list[5];
} HostFeatures;

typedef struct {
  LV2_URID key;
  LV2_URID type;
  size_t size;
  void* body;
} HostEntry;

/// The store of `like_carla`.
typedef struct {
  LilvInstance instance; // Stands in for the plugin's when lilv saves or restores.
  size_t count;
  HostEntry entries[HOST_MAX_ENTRIES];
} HostProject;

struct Host {
  LilvWorld* world;
  const LilvPlugin* plugin;
  LilvInstance* instance;
  const LV2_Worker_Interface* worker;
  bool active;
  HostFeatures features;
  LV2_Atom_Forge forge;
  bool like_carla;
  HostProject project;

  HostControl* controls;
  size_t control_count;
  HostPreset* presets;
  size_t preset_count;
  bool presets_found;
  bool wants_path_world;
  LilvWorld* path_world; // Holds the presets on the LV2 path.
  int64_t in_port, in_right_port, left_port, right_port, control_port, notify_port;

  int64_t now;
  HostQueue queue;
  LV2_Atom_Sequence* events; // Large enough for the whole queue.
  LV2_Atom_Sequence* notify;
  uint32_t notify_capacity;

  float unread_output;
  float silence[HOST_MAX_BLOCK];
  float discarded[2][HOST_MAX_BLOCK];
  char error[HOST_ERROR_SIZE];
};

__attribute__((format(printf, 2, 3))) HostError host_fail(Host* host, const char* format, ...);
HostError host_out_of_memory(Host* host);

HostError host_init_features(Host* host, const HostConfig* config);
void host_free_features(Host* host);
void host_deliver_responses(Host* host);

HostError host_connect_ports(Host* host);

static inline void host_connect(Host* host, int64_t port, void* buffer)
{
  if (port != HOST_NO_PORT) {
    lilv_instance_connect_port(host->instance, (uint32_t)port, buffer);
  }
}

/// Makes room for `size` more bytes of events.
HostError host_reserve_events(Host* host, size_t size);

/// Moves the next block's events from the queue to the control port.
void host_take_events(Host* host, uint32_t frames);

/// Applies a state and frees it. `source` names it in the error if it is NULL.
HostError host_apply_state(Host* host, LilvState* state, const char* source);

void host_free_presets(Host* host);

/// The instance to save and restore through.
LilvInstance* host_state_instance(Host* host);

/// Stores all of another host's project in this one's.
HostError host_project_take(Host* host, const Host* source);
void host_free_project(Host* host);
