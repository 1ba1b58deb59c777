// The factory presets whose labels catgut-render prefers to a user's. Never add one: a user may
// have had its label first.
#pragma once

#include <stdbool.h>
#include <string.h>

static inline bool is_of_first_release(const char* slug)
{
  static const char* const SLUGS[] = {
      "nylon-guitar",   "steel-guitar",  "twelve-string", "electric-guitar", "electric-bass",
      "upright-bass",   "harp",          "koto",          "dulcimer",        "piano",
      "harpsichord",    "clavinet",      "cello",         "harmonics",       "palm-mute",
      "prepared-piano", "spliced-wire",  "drawbars",      "glass-chime",     "vowel",
      "tine",           "one-way-pulse", "ideal-string",  "karplus-strong",  "ideal-strike",
      "open-guitar",    "tanpura",       "pedal-down",    "played-strings"};
  for (size_t i = 0; i < sizeof SLUGS / sizeof *SLUGS; ++i) {
    if (strcmp(slug, SLUGS[i]) == 0) {
      return true;
    }
  }
  return false;
}
