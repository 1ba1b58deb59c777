// A preset that a user saved, with Catgut or with a host. Any thread but the audio thread.
#pragma once

#include "dsp/params/controls.h"
#include "dsp/params/drawing.h"
#include "presets/user/graph.h"

#include <stdint.h>

// It owns all that it points to.
typedef struct {
  char* uri;                    // As in graph.h
  char* label;                  // Any bytes
  char* bundle;                 // The folder's real path
  char fault[GRAPH_FAULT_SIZE]; // Empty, or why it cannot be loaded
  bool is_catguts;              // The bundle holds only what Catgut saved, so it may be replaced

  CgSettings settings;
  bool sets[CG_CONTROL_COUNT]; // As in a host, the other controls stay as they are
  CgDrawing* drawing;          // Null for the plugin's first
  uint8_t* zones;              // See zone_format.h
  size_t zones_size;           // 0 for none
} UserPreset;

// Fills in the sound of `preset->uri` as the plugin would restore it, or else the fault. Numbers
// need the C locale.
void user_preset_read(UserPreset* preset, const Graph* graph);

void user_preset_free(UserPreset* preset);
