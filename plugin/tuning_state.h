// The tuning's part of the state. Any thread but the audio thread, under the plugin's lock.
#pragma once

#include "plugin/stored.h"
#include "plugin/tuner.h"

LV2_State_Status tuning_save(Tuner* tuner, const Uris* uris, LV2_State_Store_Function store,
                             LV2_State_Handle handle);

// A state that mentions either file sets both, and one that mentions neither changes nothing.
// Returns false, and why, with the tuning as it was.
bool tuning_restore(Tuner* tuner, const Source* source, Complaint* complaint);
