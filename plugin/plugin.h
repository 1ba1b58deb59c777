// One instance of the plugin, with its members grouped by the thread that owns them.
#pragma once

#include "dsp/instrument.h"
#include "plugin/dropped.h"
#include "plugin/mailbox.h"
#include "plugin/messages.h"
#include "plugin/midi/midi.h"
#include "plugin/notify.h"
#include "plugin/tuning_store.h"
#include "plugin/uris.h"
#include "plugin/zone_server.h"

#include <lv2/atom/atom.h>
#include <lv2/core/lv2.h>
#include <lv2/log/logger.h>
#include <lv2/worker/worker.h>

#include <pthread.h>
#include <stdatomic.h>
#include <stdint.h>

// All that is saved, apart from the control ports, the tuning and the zones.
typedef struct {
  CgDrawing drawing;
  uint64_t restores; // How many times the state had been restored when this was made
} Document;

enum { LOG_BACKLOG = 8 };

typedef struct {
  // Fixed once instantiated.
  Uris uris;
  LV2_Log_Logger logger;
  const LV2_Worker_Schedule* worker;

  // Audio thread.
  const LV2_Atom_Sequence* control_port;
  LV2_Atom_Sequence* notify_port;
  CgSides in;
  float* out[2];
  const float* control_values[CG_CONTROL_COUNT];
  CgSettings last_values;
  CgInstrument* instrument;
  MidiReceiver midi;
  Notifier notifier;
  Document document;

  // These have a part for each thread.
  TuningStore tunings;
  ZoneServer zones;

  // From restore() to run(), and from run() to save().
  Mailbox restored_box;
  Document restored[MAILBOX_SLOTS];
  Mailbox dropped_box;
  Dropped dropped[MAILBOX_SLOTS];
  Mailbox edited_box;
  Document edited[MAILBOX_SLOTS];

  // Complaints that run() could not hand to a worker, waiting for a thread that may log them.
  Complaint backlog[LOG_BACKLOG];
  atomic_uint backlog_written;
  atomic_uint backlog_logged;

  // Every other thread, under the lock.
  pthread_mutex_t lock;
  Document latest;
  Dropped latest_dropped;
} Plugin;
