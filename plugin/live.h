// The messages behind the editor's live string. Any thread.
//
// An open editor sends an empty object of the class uris->watch every LIVE_HEARTBEAT seconds, and
// one of uris->unwatch as it closes. The plugin sends glimpses only while it is watched: LIVE_RATE
// a second while a note sounds, then one of silence.
#pragma once

#include "dsp/glimpse.h"
#include "plugin/uris.h"

#include <lv2/atom/forge.h>

#include <stdbool.h>

#define LIVE_HEARTBEAT 0.5

enum { LIVE_RATE = 30 };

// Returns false if the forge ran out of room.
bool write_glimpse(LV2_Atom_Forge* forge, const Uris* uris, const CgGlimpse* glimpse);

// Returns false, with `glimpse` unchanged, for any other message or a malformed one.
bool read_glimpse(const Uris* uris, const LV2_Atom* message, CgGlimpse* glimpse);
