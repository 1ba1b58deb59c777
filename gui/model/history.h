// Undo and redo. It is about 2 MB, so keep it off the stack. All zero is an empty history.
#pragma once

#include "dsp/params/controls.h"
#include "dsp/params/drawing.h"
#include "gui/model/zones.h"

#include <limits.h>
#include <stdbool.h>
#include <stddef.h>

enum { HISTORY_DEPTH = 64 };

// The drawing is kept as the plugin has it, so that undo brings back detail that a sketch lacks.
typedef struct {
  CgDrawing drawing;
  CgSettings settings;
  bool restores_controls; // If not, only Exciter comes back
  bool knows_zones;       // False if they had not arrived
  Zones* zones;           // Held by whoever has the snapshot
  ZonePlace chosen;
  size_t chosen_string;
  char learned_name[NAME_MAX + 1]; // Comes back with the controls
} Snapshot;

typedef struct {
  Snapshot ring[HISTORY_DEPTH];
  size_t next;
  size_t undos;
  size_t redos;
} History;

// Call with the state that an edit is about to replace. Takes over the hold on its zones, and
// forgets what could be redone.
void history_record(History* history, const Snapshot* before);

// These trade `present` for the state before or after it, and return false if there is none.
bool history_undo(History* history, Snapshot* present);
bool history_redo(History* history, Snapshot* present);

// Releases the zones, and leaves the history empty.
void history_clear(History* history);
