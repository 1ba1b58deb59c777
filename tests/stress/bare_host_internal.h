// What the bare host's own files share.
#pragma once

#include "tests/stress/bare_host.h"
#include "tools/host/plugin_log.h"
#include "tools/host/urid_table.h"
#include "tools/host/worker_queue.h"

#include <lv2/atom/forge.h>
#include <lv2/log/log.h>
#include <lv2/worker/worker.h>

enum { BARE_HOST_AUDIO_PORTS = 4 };

struct BareHost {
  CgKind kind;
  const LV2_Descriptor* plugin;
  LV2_Handle instance;

  LV2_URID_Map map;
  LV2_Log_Log log;
  LV2_Worker_Schedule schedule;
  PluginLog plugin_log;
  WorkerQueue requests;
  WorkerQueue responses;

  CgSettings controls;
  LV2_Atom_Forge forge;
  LV2_Atom_Sequence* events;
  LV2_Atom_Sequence* notify;
  uint32_t notify_capacity;
  float* audio[BARE_HOST_AUDIO_PORTS]; // Outputs, then inputs
  uint32_t audio_frames;
  uint64_t* digest;
};

/// Makes the instance, with the features that it is to have.
void bare_host_instantiate(BareHost* host, double rate, bool has_worker);

void bare_host_deliver_responses(BareHost* host);
