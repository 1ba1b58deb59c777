// The URIs of messages and state, mapped once.
#pragma once

#include "dsp/params/drawing.h"
#include "plugin/ports.h"

#include <lv2/urid/urid.h>

#include <stdbool.h>

// The curves come first, in the order of CgCurveKind.
typedef enum {
  PROPERTY_DISPLACEMENT,
  PROPERTY_VELOCITY,
  PROPERTY_SCALE, // This and the next are paths: see tuning_messages.h
  PROPERTY_KEYMAP,
  PROPERTY_ZONES,
  PROPERTY_COUNT
} Property;

// The files of a tuning, in the order of their properties.
typedef enum { FILE_SCALE, FILE_KEYMAP, FILE_COUNT } FileKind;

static inline Property property_of_file(FileKind kind)
{
  return (Property)(PROPERTY_SCALE + kind);
}

static inline bool property_is_file(Property property)
{
  return property == PROPERTY_SCALE || property == PROPERTY_KEYMAP;
}

typedef struct {
  LV2_URID atom_Blank;
  LV2_URID atom_Bool;
  LV2_URID atom_Chunk;
  LV2_URID atom_Float;
  LV2_URID atom_Int;
  LV2_URID atom_Object;
  LV2_URID atom_Path;
  LV2_URID atom_String;
  LV2_URID atom_URID;
  LV2_URID atom_Vector;
  LV2_URID midi_MidiEvent;
  LV2_URID patch_Error;
  LV2_URID patch_Get;
  LV2_URID patch_Set;
  LV2_URID patch_property;
  LV2_URID patch_value;
  LV2_URID rdfs_comment;
  LV2_URID rdfs_label;
  LV2_URID state_StateChanged;
  LV2_URID format_version;
  LV2_URID revision;
  LV2_URID scope;
  LV2_URID tuning;
  LV2_URID panic;
  LV2_URID watch;
  LV2_URID unwatch;
  LV2_URID zone_transfer;
  LV2_URID property[PROPERTY_COUNT];
  LV2_URID exact_curve[CG_CURVE_COUNT];
  LV2_URID saved_file[FILE_COUNT];
  LV2_URID file_contents[FILE_COUNT]; // This and the next are only in states of format 1
  LV2_URID file_origin[FILE_COUNT];
} Uris;

// Each property's URI, less CATGUT_PREFIX.
extern const char* const property_names[PROPERTY_COUNT];

// Set-up thread.
void uris_map(Uris* uris, LV2_URID_Map* map);

// Any thread. PROPERTY_COUNT if the URID is not one of Catgut's properties.
Property property_of_urid(const Uris* uris, LV2_URID urid);
