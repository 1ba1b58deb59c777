#include "plugin/uris.h"

#include <lv2/atom/atom.h>
#include <lv2/midi/midi.h>
#include <lv2/patch/patch.h>
#include <lv2/state/state.h>

#include <stdio.h>

const char* const property_names[PROPERTY_COUNT] = {"displacement", "velocity", "scale", "keymap",
                                                    "zones"};

static LV2_URID map_own(LV2_URID_Map* map, const char* name, const char* suffix)
{
  char uri[64];
  (void)snprintf(uri, sizeof uri, CATGUT_PREFIX "%s%s", name, suffix);
  return map->map(map->handle, uri);
}

void uris_map(Uris* uris, LV2_URID_Map* map)
{
#define MAP(uri) map->map(map->handle, uri)
  *uris = (Uris){
      .atom_Blank = MAP(LV2_ATOM__Blank),
      .atom_Bool = MAP(LV2_ATOM__Bool),
      .atom_Chunk = MAP(LV2_ATOM__Chunk),
      .atom_Float = MAP(LV2_ATOM__Float),
      .atom_Int = MAP(LV2_ATOM__Int),
      .atom_Object = MAP(LV2_ATOM__Object),
      .atom_Path = MAP(LV2_ATOM__Path),
      .atom_String = MAP(LV2_ATOM__String),
      .atom_URID = MAP(LV2_ATOM__URID),
      .atom_Vector = MAP(LV2_ATOM__Vector),
      .midi_MidiEvent = MAP(LV2_MIDI__MidiEvent),
      .patch_Error = MAP(LV2_PATCH__Error),
      .patch_Get = MAP(LV2_PATCH__Get),
      .patch_Set = MAP(LV2_PATCH__Set),
      .patch_property = MAP(LV2_PATCH__property),
      .patch_value = MAP(LV2_PATCH__value),
      .rdfs_comment = MAP("http://www.w3.org/2000/01/rdf-schema#comment"),
      .rdfs_label = MAP("http://www.w3.org/2000/01/rdf-schema#label"),
      .state_StateChanged = MAP(LV2_STATE__StateChanged),
      .format_version = MAP(CATGUT_PREFIX "format"),
      .revision = MAP(CATGUT_PREFIX "Revision"),
      .scope = MAP(CATGUT_PREFIX "Scope"),
      .tuning = MAP(CATGUT_PREFIX "Tuning"),
      .panic = MAP(CATGUT_PREFIX "Panic"),
      .watch = MAP(CATGUT_PREFIX "Watch"),
      .unwatch = MAP(CATGUT_PREFIX "Unwatch"),
      .zone_transfer = MAP(CATGUT_PREFIX "ZoneTransfer"),
  };
#undef MAP
  for (size_t i = 0; i < PROPERTY_COUNT; ++i) {
    uris->property[i] = map_own(map, property_names[i], "");
  }
  for (size_t i = 0; i < CG_CURVE_COUNT; ++i) {
    uris->exact_curve[i] = map_own(map, property_names[i], "#exact");
  }
  for (FileKind kind = 0; kind < FILE_COUNT; ++kind) {
    uris->saved_file[kind] = map_own(map, property_names[property_of_file(kind)], "#file");
    uris->file_contents[kind] = map_own(map, property_names[property_of_file(kind)], "#contents");
    uris->file_origin[kind] = map_own(map, property_names[property_of_file(kind)], "#origin");
  }
}

Property property_of_urid(const Uris* uris, LV2_URID urid)
{
  Property property = 0;
  while (property < PROPERTY_COUNT && uris->property[property] != urid) {
    ++property;
  }
  return property;
}
