// Where a user's preset is saved. Any thread.
#pragma once

#include <limits.h>

// How the name of each bundle's folder begins.
#define BUNDLE_PREFIX "Catgut_"

// The bundle in ~/.lv2 for a preset of this name, which may be any bytes. Different names get
// different bundles. Returns null, or why there is no such place.
const char* bundle_place(const char* name, char path[PATH_MAX]);
