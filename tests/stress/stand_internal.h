// What the stand's own files share.
#pragma once

#include "tests/stress/stand.h"

#include <lv2/atom/forge.h>
#include <lv2/log/log.h>
#include <lv2/worker/worker.h>

#include <stdatomic.h>

enum { STAND_QUEUE_LENGTH = 16 };

/// Messages to or from the worker. It has no lock, which would hide races from ThreadSanitizer.
typedef struct {
  atomic_uint written;
  atomic_uint read;
  uint32_t sizes[STAND_QUEUE_LENGTH];
  void* bodies[STAND_QUEUE_LENGTH];
} StandQueue;

struct Stand {
  CgKind kind;
  const LV2_Descriptor* plugin;
  LV2_Handle instance;

  LV2_URID_Map map;
  LV2_Log_Log log;
  LV2_Worker_Schedule schedule;
  atomic_uint logged;
  StandQueue requests;
  StandQueue responses;

  CgSettings controls;
  LV2_Atom_Forge forge;
  LV2_Atom_Sequence* events;
  LV2_Atom_Sequence* notify;
  uint32_t notify_capacity;
};

void* stand_copy(const void* bytes, size_t size);

/// Makes the instance, with the features that it is to have.
void stand_instantiate(Stand* stand, double rate, bool has_worker);

void stand_deliver_responses(Stand* stand);
