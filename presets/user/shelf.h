// The user's presets, kept up to date and saved by a thread of its own, so that the caller never
// waits for the disk. Call these from one thread, which is not the audio thread.
#pragma once

#include "presets/bundle/contents.h"
#include "presets/user/scan.h"

#include <limits.h>

typedef struct Shelf Shelf;

typedef enum { SAVE_NONE, SAVE_DONE, SAVE_WOULD_REPLACE, SAVE_FAILED } SaveOutcome;

typedef struct {
  SaveOutcome outcome;
  bool has_other;        // The bundle has the other plugin's preset too, which stays
  char bundle[PATH_MAX]; // Once it is saved, the real path
  char fault[GRAPH_FAULT_SIZE];
} SaveReport;

// Starts to look for the presets of one plugin. Null if there is no memory or thread for that.
Shelf* shelf_open(CgKind kind);

// Finishes a save that is under way. `shelf` may be null.
void shelf_close(Shelf* shelf);

// Copies the sound, to be saved under this name. Wait for its report before the next. Returns null,
// or why not.
const char* shelf_save(Shelf* shelf, const char* name, const BundleSound* sound, bool may_replace);

// Returns whether there is a newer list, which the caller then owns. The report's outcome is
// SAVE_NONE unless a save has ended. That of a saved preset comes with a list that has it.
bool shelf_collect(Shelf* shelf, UserPresets* presets, SaveReport* report);
