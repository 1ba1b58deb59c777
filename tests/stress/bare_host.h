// A bare host for the built plugin, for the fuzzers and the thread tests. It reads no Turtle, so it
// opens in a millisecond; its buffers have no slack, so ASan sees any overrun; and it aborts if the
// plugin breaks a promise that holds for every block.
#pragma once

#include "dsp/params/controls.h"

#include <lv2/atom/atom.h>
#include <lv2/urid/urid.h>

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { BARE_HOST_MAX_ENTRIES = 32, BARE_HOST_MAX_BODY = 1 << 16 };

typedef struct BareHost BareHost;

typedef struct {
  LV2_URID key;
  LV2_URID type;
  size_t size;
  void* body;
} BareHostEntry;

/// What save() stored. Start with {0}.
typedef struct {
  size_t count;
  BareHostEntry entries[BARE_HOST_MAX_ENTRIES];
} BareHostState;

// The first thread, while there is no other

BareHost* bare_host_open(CgKind kind, double rate, bool has_worker);
void bare_host_close(BareHost* host);
void bare_host_restart(BareHost* host);

/// Runs empty blocks and the worker until all that was sent has taken effect.
void bare_host_settle(BareHost* host);

/// Numbers a URI. The plugin's come first, so that they are small and always the same.
LV2_URID bare_host_map(const char* uri);

/// The same for a constant, which is looked up only once.
#define URID_OF(uri)                                                                               \
  __extension__({                                                                                  \
    static LV2_URID urid;                                                                          \
    urid = urid ? urid : bare_host_map(uri);                                                       \
  })

/// Folds the sound and the messages of each block into `digest`, until it is given null.
void bare_host_record(BareHost* host, uint64_t* digest);

// Audio thread

/// Adds an event to the next block.
void bare_host_send(BareHost* host, int64_t frame, LV2_URID type, const void* body, size_t size);
void bare_host_set(BareHost* host, LV2_URID property, LV2_URID type, const void* body, size_t size);
void bare_host_control(BareHost* host, CgControl control, float value);
void bare_host_limit_notify(BareHost* host, uint32_t bytes);

/// Runs a block, with a different square wave of this height at each input. Returns the output's
/// peak.
float bare_host_run(BareHost* host, uint32_t frames, float input);

/// What the last block left in the notify port.
const LV2_Atom_Sequence* bare_host_notifications(const BareHost* host);

// Worker thread

void bare_host_work(BareHost* host);

// Any thread

/// How many times the plugin has written to the log.
unsigned bare_host_logged(BareHost* host);

BareHostState bare_host_save(BareHost* host);
bool bare_host_restore(BareHost* host, const BareHostState* state);

void bare_host_state_add(BareHostState* state, LV2_URID key, LV2_URID type, const void* body,
                         size_t size);
const BareHostEntry* bare_host_state_find(const BareHostState* state, LV2_URID key);
bool bare_host_states_equal(const BareHostState* a, const BareHostState* b);
void bare_host_state_free(BareHostState* state);
