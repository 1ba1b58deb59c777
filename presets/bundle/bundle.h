// Saves a user's preset as an LV2 bundle. Any thread but the audio thread.
//
// Those that return text return null, or the cause of a failure, which reads well after the path.
#pragma once

#include "presets/bundle/contents.h"

// Whether a bundle may be saved here: there is nothing, an empty folder, or a bundle that holds
// only what Catgut saved. Changes nothing.
const char* bundle_check(const char* path);

// Makes the folders above it if need be. An older bundle is replaced in one step, once the new one
// is whole, and is untouched after a failure. If the path is a link, it stays one.
const char* bundle_save(const char* path, const BundleContents* contents);

// The same for one plugin's preset. The other's stays as it is, if the bundle has one.
const char* bundle_save_one(const char* path, const char* name, BundleFile which,
                            const BundleSound* sound);

bool bundle_holds(const char* path, BundleFile which);
