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

enum { STAND_MAX_ENTRIES = 32, STAND_MAX_BODY = 1 << 16 };

typedef struct Stand Stand;

typedef struct {
  LV2_URID key;
  LV2_URID type;
  size_t size;
  void* body;
} StandEntry;

/// What save() stored. Start with {0}.
typedef struct {
  size_t count;
  StandEntry entries[STAND_MAX_ENTRIES];
} StandState;

// The first thread, while there is no other

Stand* stand_open(CgKind kind, double rate, bool has_worker);
void stand_close(Stand* stand);
void stand_restart(Stand* stand);

/// Runs empty blocks and the worker until all that was sent has taken effect.
void stand_settle(Stand* stand);

/// Numbers a URI. The plugin's come first, so that they are small and always the same.
LV2_URID stand_map(const char* uri);

// Audio thread

/// Adds an event to the next block.
void stand_send(Stand* stand, int64_t frame, LV2_URID type, const void* body, size_t size);
void stand_set(Stand* stand, LV2_URID property, LV2_URID type, const void* body, size_t size);
void stand_control(Stand* stand, CgControl control, float value);
void stand_limit_notify(Stand* stand, uint32_t bytes);

/// Runs a block, with a square wave of this height at the input. Returns the output's peak.
float stand_run(Stand* stand, uint32_t frames, float input);

/// What the last block left in the notify port.
const LV2_Atom_Sequence* stand_notifications(const Stand* stand);

// Worker thread

void stand_work(Stand* stand);

// Any thread

/// How many times the plugin has written to the log.
unsigned stand_logged(Stand* stand);

StandState stand_save(Stand* stand);
bool stand_restore(Stand* stand, const StandState* state);

void stand_state_add(StandState* state, LV2_URID key, LV2_URID type, const void* body, size_t size);
const StandEntry* stand_state_find(const StandState* state, LV2_URID key);
bool stand_states_equal(const StandState* a, const StandState* b);
void stand_state_free(StandState* state);
