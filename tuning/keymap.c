// A .kbm file: seven values, then the degree that each key of the pattern plays.
#include "tuning/scala.h"
#include "tuning/values.h"

// A map may be anchored on a key that MIDI does not have.
enum { LOWEST_KEY = -256, HIGHEST_KEY = 256, FARTHEST_DEGREE = 1000000 };

static bool read_whole(Text* text, const char* what, int32_t low, int32_t high, int32_t* value,
                       ScalaError* error)
{
  return values_expect(text, what, error) && values_within(text, what, low, high, value, error);
}

static bool read_key(Text* text, const char* what, int32_t* key, ScalaError* error)
{
  return read_whole(text, what, LOWEST_KEY, HIGHEST_KEY, key, error);
}

static bool read_frequency(Text* text, double* pitch, ScalaError* error)
{
  static const char* const what = "the reference frequency";
  return values_expect(text, what, error) && values_frequency(text, what, pitch, error);
}

static bool read_entries(Text* text, ScalaKeymap* keymap, ScalaError* error)
{
  for (int32_t i = 0; i < keymap->size; ++i) {
    int32_t* degree = &keymap->degrees[i];
    if (!values_next(text) || text->line[0] == 'x' || text->line[0] == 'X') {
      *degree = SCALA_UNMAPPED;
    } else if (!values_within(text, "an entry other than x", -FARTHEST_DEGREE, FARTHEST_DEGREE,
                              degree, error)) {
      return false;
    }
  }
  return true;
}

static bool reference_is_mapped(const ScalaKeymap* keymap)
{
  const int32_t size = keymap->size;
  const int32_t offset = keymap->reference_key - keymap->middle_key;
  return size == 0 || keymap->degrees[(offset % size + size) % size] != SCALA_UNMAPPED;
}

bool scala_read_keymap(const void* bytes, size_t size, ScalaKeymap* keymap, ScalaError* error)
{
  Text text;
  if (!values_open(&text, bytes, size, error) ||
      !read_whole(&text, "the size of the map", 0, SCALA_MAX_DEGREES, &keymap->size, error) ||
      !read_key(&text, "the first key", &keymap->first_key, error) ||
      !read_whole(&text, "the last key", keymap->first_key, HIGHEST_KEY, &keymap->last_key,
                  error) ||
      !read_key(&text, "the middle key", &keymap->middle_key, error) ||
      !read_key(&text, "the reference key", &keymap->reference_key, error)) {
    return false;
  }
  const Text reference = text;
  return read_frequency(&text, &keymap->reference_pitch, error) &&
         read_whole(&text, "the degree of the formal octave", 0, FARTHEST_DEGREE,
                    &keymap->octave_degree, error) &&
         read_entries(&text, keymap, error) &&
         (reference_is_mapped(keymap) || values_refuse(&reference, "the reference key",
                                                       "a key that the map gives a degree", error));
}
