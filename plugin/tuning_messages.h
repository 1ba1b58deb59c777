// The messages about Scala tunings. Any thread.
//
// A patch:Set of PROPERTY_SCALE or PROPERTY_KEYMAP has an atom:Path, which is empty for no file.
// The plugin answers once the file is in force, with both paths and then an object of the class
// uris->tuning; a patch:Error comes first if it was refused. A patch:Get or a restore brings the
// same answer.
#pragma once

#include "dsp/params/temperament.h"
#include "plugin/uris.h"
#include "tuning/scala.h"

#include <lv2/atom/forge.h>

#include <stdbool.h>
#include <stddef.h>

enum { PATH_SIZE = 4096 };

typedef struct {
  // The scale's description, or else a file's name, as valid UTF-8. Empty only if there is no file.
  char name[SCALA_NAME_SIZE];
  CgTemperament temperament;
} Tuning;

// Points `path` at the body of an atom:Path. Returns null, or why it is not one.
const char* read_path(const Uris* uris, LV2_URID type, const void* body, size_t size,
                      const char** path);

// Returns false, with `tuning` unchanged, for any other message or a malformed one.
bool read_tuning(const Uris* uris, const LV2_Atom* message, Tuning* tuning);

// These return false if the forge ran out of room. The first writes a patch:Set.
bool write_path(LV2_Atom_Forge* forge, const Uris* uris, Property property, const char* path);
bool write_tuning(LV2_Atom_Forge* forge, const Uris* uris, const Tuning* tuning);
