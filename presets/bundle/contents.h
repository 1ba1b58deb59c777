// The files of a bundle that holds a user's preset.
#pragma once

#include "dsp/params/controls.h"
#include "dsp/params/drawing.h"

#include <stdint.h>
#include <stdio.h>

typedef struct {
  CgSettings settings;
  const CgDrawing* drawing; // Null for the plugin's first
  const uint8_t* zones;     // See zone_format.h
  size_t zones_size;        // 0 for none
} BundleSound;

// The sounds that are there share the name. The two resonators share theirs.
typedef struct {
  const char* name; // Any bytes
  const BundleSound* instrument;
  const BundleSound* resonator;
} BundleContents;

// Each preset has a file to itself, because a host deletes a preset by deleting its file.
typedef enum { BUNDLE_INSTRUMENT, BUNDLE_RESONATOR, BUNDLE_MANIFEST, BUNDLE_FILE_COUNT } BundleFile;

extern const char* const bundle_file_names[BUNDLE_FILE_COUNT];

// The first line of every file, by which Catgut knows its own. It must never change.
#define BUNDLE_MARK "# Saved by Catgut, which may replace this bundle.\n"

bool bundle_has_file(const BundleContents* contents, BundleFile which);

// Returns false, with errno set, on failure.
bool bundle_print_file(FILE* file, const BundleContents* contents, BundleFile which);
