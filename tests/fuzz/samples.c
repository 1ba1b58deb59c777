#include "tests/fuzz/samples.h"

#include "plugin/ports.h"
#include "tests/support/require.h"
#include "tests/support/zones.h"

#include <string.h>
#include <unistd.h>

void put_curve(Seed* seed, Random* random)
{
  const LV2_Atom_Vector_Body header = {sizeof(float), bare_host_map(LV2_ATOM__Float)};
  put_bytes(seed, &header, sizeof header);
  for (uint32_t left = 2 + random_below(random, 20); left > 0; --left) {
    put_bytes(seed, &(float){(float)random_uniform(random, -1.0, 1.0)}, sizeof(float));
  }
}

void put_scale(Seed* seed, Random* random)
{
  static const char* const line_ends[] = {"\n", "\r\n", "\r", " ! remark\n"};
  static const char* const names[] = {"", "Just", "Caf\xE9", "Caf\xC3\xA9"};
  const char* end = line_ends[random_below(random, 4)];
  const unsigned degrees = random_below(random, 14);
  put_text(seed, "%s! a.scl%s", random_below(random, 6) ? "" : "\xEF\xBB\xBF", end);
  put_text(seed, "%s%s %u%s", names[random_below(random, 4)], end, degrees, end);
  for (unsigned degree = 1; degree <= degrees; ++degree) {
    if (random_below(random, 2)) {
      put_text(seed, " %.3f%s", 1200.0 * degree / degrees, end);
    } else {
      put_text(seed, "%u/%u%s", degrees + degree, degrees, end);
    }
  }
}

void put_keymap(Seed* seed, Random* random)
{
  const unsigned size = random_below(random, 13);
  put_text(seed, "! a.kbm\n%u\n0\n127\n60\n60\n261.6\n%u\n", size, size);
  for (unsigned degree = 0; degree < size; ++degree) {
    if (degree && !random_below(random, 4)) {
      put_text(seed, "x\n");
    } else {
      put_text(seed, "%u\n", degree);
    }
  }
}

void put_zones(Seed* seed, Random* random, unsigned most)
{
  static CgZone zones[3];
  const size_t count = 1 + random_below(random, most);
  for (unsigned i = 0; i < count; ++i) {
    zones[i] = zone_at_random(random, 10 + 25 * random_below(random, 5), 40 * (i + 1));
    // Few modes, so that most mutations land on the other fields.
    for (size_t s = 0; random_below(random, 8) && s < CG_MAX_STRINGS; ++s) {
      zones[i].strings[s].mode_count %= 10;
    }
  }
  const CgZoneBytes encoded = zones_encoded(zones, count);
  put_bytes(seed, encoded.bytes, encoded.size);
  free(encoded.bytes);
}

void send_tuning_file(BareHost* host, bool is_keymap, Input text)
{
  const char* name = is_keymap ? "/tuning.kbm" : "/tuning.scl";
  char path[4096];
  require(getcwd(path, sizeof path - strlen(name)));
  memcpy(path + strlen(path), name, strlen(name) + 1);
  // Closing a file that was written over may wait for the disk, so they stay open.
  static FILE* files[2];
  files[is_keymap] = files[is_keymap] ? files[is_keymap] : fopen(path, "wb");
  require(files[is_keymap]);
  const int file = fileno(files[is_keymap]);
  require(pwrite(file, text.bytes, text.size, 0) == (ssize_t)text.size &&
          !ftruncate(file, (off_t)text.size));
  bare_host_set(host, bare_host_map(is_keymap ? CATGUT_PREFIX "keymap" : CATGUT_PREFIX "scale"),
                bare_host_map(LV2_ATOM__Path), path, strlen(path) + 1);
}

void confine_paths(uint8_t* bytes, size_t size)
{
  for (size_t i = 0; i < size; ++i) {
    bytes[i] = bytes[i] == '/' ? '_' : bytes[i];
  }
}
