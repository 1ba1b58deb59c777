#include "presets/bundle/place.h"

#include <inttypes.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

// Leaves room for the rest of a folder's name, on file systems that allow only 143 bytes.
enum { LONGEST_SPELLING = 100 };

// FNV-1a.
static uint64_t hash_of(const char* text)
{
  uint64_t hash = 0xCBF29CE484222325U;
  for (; *text; ++text) {
    hash = (hash ^ (unsigned char)*text) * 0x100000001B3U;
  }
  return hash;
}

static bool is_plain(unsigned char c)
{
  return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9');
}

// A space becomes "_", and any other byte but a letter or digit "-" and its hex, so the spelling
// can be undone and needs no escape in a URI. A long one ends in "--" and a hash of the whole name.
const char* bundle_place(const char* name, char path[PATH_MAX])
{
  const char* home = getenv("HOME");
  if (!home || !*home) {
    return "HOME is not set, so there is no ~/.lv2";
  }
  char spelling[LONGEST_SPELLING + 32] = "";
  size_t length = 0;
  const unsigned char* next = (const unsigned char*)name;
  for (; *next && length < LONGEST_SPELLING; ++next) {
    if (is_plain(*next) || *next == ' ') {
      spelling[length++] = (char)(*next == ' ' ? '_' : *next);
    } else {
      length += (size_t)snprintf(spelling + length, sizeof spelling - length, "-%02X", *next);
    }
  }
  if (*next) {
    snprintf(spelling + length, sizeof spelling - length, "--%016" PRIX64, hash_of(name));
  }
  return snprintf(path, PATH_MAX, "%s/.lv2/" BUNDLE_PREFIX "%s.lv2", home, spelling) < PATH_MAX
             ? NULL
             : "the path of HOME is too long";
}
