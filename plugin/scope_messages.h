// The messages that let the editor draw the string that is sounding. Any thread.
//
// An open editor sends an empty object of the class uris->watch every SCOPE_HEARTBEAT seconds, and
// one of uris->unwatch as it closes. The plugin sends scopes only while it is watched: SCOPE_RATE
// a second while anything sounds, then one of silence.
#pragma once

#include "dsp/scope.h"
#include "plugin/uris.h"

#include <lv2/atom/forge.h>

#include <stdbool.h>

#define SCOPE_HEARTBEAT 0.5

enum { SCOPE_RATE = 30 };

// Returns false if the forge ran out of room.
bool write_scope(LV2_Atom_Forge* forge, const Uris* uris, const CgScope* scope);

// Returns false, with `scope` unchanged, for any other message or a malformed one.
bool read_scope(const Uris* uris, const LV2_Atom* message, CgScope* scope);
