// The URIs that a host has numbered.
#pragma once

#include <lv2/urid/urid.h>

#include <stddef.h>

/// Start with {0}.
typedef struct {
  char** uris;
  uint32_t count;
} UridTable;

/// An LV2_URID_Map's function, with a UridTable as its handle. Returns 0 if memory runs out.
LV2_URID urid_table_map(LV2_URID_Map_Handle handle, const char* uri);

/// The same for an LV2_URID_Unmap. Returns NULL for an unknown URID.
const char* urid_table_unmap(LV2_URID_Unmap_Handle handle, LV2_URID urid);

static inline const char* urid_table_uri(const UridTable* table, LV2_URID urid)
{
  return urid && urid <= table->count ? table->uris[urid - 1] : NULL;
}

void urid_table_free(UridTable* table);
