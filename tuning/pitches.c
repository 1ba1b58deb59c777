// pitch(key) = reference pitch + (cents(key) − cents(reference key)) / 100, where the map repeats
// at its formal octave and the scale at its period.
#include "tuning/scala.h"

#include <math.h>

static int32_t divide_down(int32_t a, int32_t b)
{
  return a / b - (a % b < 0);
}

static double cents_of_degree(const ScalaScale* scale, int32_t degree)
{
  if (!scale) {
    return 100.0 * degree;
  }
  if (scale->count == 0) {
    return 0.0;
  }
  const int32_t periods = divide_down(degree, scale->count);
  const int32_t step = degree - periods * scale->count;
  return periods * scale->cents[scale->count - 1] + (step ? scale->cents[step - 1] : 0.0);
}

static double cents_of_key(const ScalaScale* scale, const ScalaKeymap* keymap, int32_t key)
{
  const int32_t offset = key - keymap->middle_key;
  if (keymap->size == 0) {
    return cents_of_degree(scale, offset);
  }
  const int32_t octaves = divide_down(offset, keymap->size);
  const int32_t degree = keymap->degrees[offset - octaves * keymap->size];
  if (degree == SCALA_UNMAPPED) {
    return NAN;
  }
  const int32_t period = scale ? scale->count : 12;
  const int32_t octave = keymap->octave_degree ? keymap->octave_degree : period;
  return octaves * cents_of_degree(scale, octave) + cents_of_degree(scale, degree);
}

CgTemperament scala_temperament(const ScalaScale* scale, const ScalaKeymap* keymap)
{
  static const ScalaKeymap linear = {
      .last_key = CG_KEYS - 1, .middle_key = SCALA_ROOT_KEY, .reference_key = SCALA_ROOT_KEY};
  const double root_pitch = scale ? scale->root_pitch : SCALA_ROOT_KEY;
  const double reference_pitch = keymap ? keymap->reference_pitch : root_pitch;
  keymap = keymap ? keymap : &linear;
  const double reference = cents_of_key(scale, keymap, keymap->reference_key);
  CgTemperament temperament;
  for (int32_t key = 0; key < CG_KEYS; ++key) {
    const bool in_range = key >= keymap->first_key && key <= keymap->last_key;
    const double cents = in_range ? cents_of_key(scale, keymap, key) - reference : NAN;
    temperament.pitch[key] = reference_pitch + cents / 100.0;
  }
  return temperament;
}
