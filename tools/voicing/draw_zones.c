// Writes the files of drawn_zones.h into a folder. `tools/voicing/run zones` starts it.
#include "tools/voicing/drawn_zones.h"

#include <errno.h>
#include <limits.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const char* write_bytes(const char* path, CgZoneBytes encoded)
{
  FILE* file = fopen(path, "wb");
  if (!file) {
    return strerror(errno);
  }
  const bool is_written = fwrite(encoded.bytes, 1, encoded.size, file) == encoded.size;
  return fclose(file) == 0 && is_written ? NULL : strerror(errno);
}

int main(int argc, char** argv)
{
  if (argc != 2) {
    fputs("usage: draw_zones FOLDER\n", stderr);
    return 2;
  }
  for (size_t set = 0; set < DRAWN_ZONE_SETS; ++set) {
    char path[PATH_MAX];
    snprintf(path, sizeof path, "%s/%s.zones", argv[1], drawn_zones_name(set));
    CgZoneBytes encoded = {0};
    const char* fault = drawn_zones_encode(set, &encoded);
    fault = fault ? fault : write_bytes(path, encoded);
    free(encoded.bytes);
    if (fault) {
      fprintf(stderr, "draw_zones: %s: %s\n", path, fault);
      return 1;
    }
  }
  return 0;
}
