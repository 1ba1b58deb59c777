// An open editor for the soak: it watches, keeps a copy of the plugin's zones, and edits them.
#pragma once

#include "plugin/zone_client.h"
#include "tests/support/rig.h"

typedef struct {
  Rig* rig;
  ZoneClient client;
  double watched_at;
  unsigned edits_taken;
  bool has_edited; // The zones that are playing came from this editor, in pieces
} SoakEditor;

void soak_editor_open(SoakEditor* editor, Rig* rig);
void soak_editor_close(SoakEditor* editor);

/// Call after each block.
void soak_editor_serve(SoakEditor* editor, double time);

/// Changes, adds or removes one of the zones that are playing, or now and then replaces them all.
void soak_editor_edit(SoakEditor* editor, Random* random);

void soak_editor_panic(SoakEditor* editor);

bool soak_editor_sees_zones(const SoakEditor* editor);
