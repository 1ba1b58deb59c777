#include "tools/host/urid_table.h"

#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

// libFuzzer would take every strcmp() as a hint about its input, which is slow and misleading.
static bool same_text(const char* a, const char* b)
{
  for (; *a && *a == *b; ++a) {
    ++b;
  }
  return *a == *b;
}

LV2_URID urid_table_map(LV2_URID_Map_Handle handle, const char* uri)
{
  UridTable* table = handle;
  for (uint32_t i = 0; i < table->count; ++i) {
    if (same_text(table->uris[i], uri)) {
      return i + 1;
    }
  }
  char** uris = realloc(table->uris, (table->count + 1) * sizeof *uris);
  if (!uris) {
    return 0;
  }
  table->uris = uris;
  uris[table->count] = strdup(uri);
  return uris[table->count] ? ++table->count : 0;
}

const char* urid_table_unmap(LV2_URID_Unmap_Handle handle, LV2_URID urid)
{
  return urid_table_uri(handle, urid);
}

void urid_table_free(UridTable* table)
{
  for (uint32_t i = 0; i < table->count; ++i) {
    free(table->uris[i]);
  }
  free(table->uris);
}
