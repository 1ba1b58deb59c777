// Saves what was learned as a preset of the instrument, and one of the resonators.
#pragma once

#include "learn/lesson.h"

// Returns null, or why nothing was saved.
const char* save_presets(const char* name, const char* path, const LearnResult* result);

// `catgut-render --preset NAME` would then choose that one.
bool is_factory_name(const char* name);
