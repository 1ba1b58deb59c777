// Finds the user's presets in the folders where hosts look. It reads only Turtle, and loads no
// plugin. Any thread but the audio thread; it waits for the disk.
#pragma once

#include "presets/user/user_preset.h"

#include <stdatomic.h>

typedef struct {
  UserPreset* presets; // By label. Damaged ones are among them, and the factory's are not
  size_t count;
} UserPresets;

// ~/.lv2, then LV2_PATH or the system's folders, with colons between. For the caller to free;
// null if memory ran out.
char* user_presets_path(void);

// Those for one plugin. It gives up early once `stop` is set.
UserPresets user_presets_scan(const char* path, CgKind kind, const atomic_bool* stop);

// Changes when a bundle's folder or manifest does, as when a host saves or deletes a preset. It is
// far quicker than a scan.
uint64_t user_presets_stamp(const char* path);

// Leaves the list empty.
void user_presets_free(UserPresets* list);
