#include "learn/listen/layers.h"

#include "dsp/base/numbers.h"
#include "learn/listen/pitch.h"

#include <stdlib.h>

enum { ONLY_VELOCITY = 100, MOST_LAYERS = 127 };

// A harder note is louder and brighter. This many dB count as much as an octave of brightness.
static const double octave_in_db = 12.0;

// Takes of one strength are at least this alike.
static const double take_loudness = 1.0;    // dB
static const double take_brightness = 0.05; // Octaves

typedef struct {
  const LearnNote* note;
  size_t index;
  double strength; // dB
} Ranked;

// The mean, on a circle, of how far the notes are from their keys. With `near`, the notes around it
// count most, since a piano's tuning widens toward its ends.
static double common_offset(const LearnNote* notes, size_t count, const LearnNote* near)
{
  double x = 0.0;
  double y = 0.0;
  for (size_t i = 0; i < count; ++i) {
    const double pitch = learn_pitch_of(notes[i].frequency);
    const double distance = near ? (pitch - learn_pitch_of(near->frequency)) / 6.0 : 0.0;
    const double weight = 1.0 / (1.0 + distance * distance);
    x += weight * cos(2.0 * CG_PI * pitch);
    y += weight * sin(2.0 * CG_PI * pitch);
  }
  return atan2(y, x) / (2.0 * CG_PI);
}

double learn_settle_keys(LearnNote* notes, size_t count)
{
  // Near a quarter tone, sharp and flat look alike. The keys so far, names and all, tell which.
  double lean = 0.0;
  for (size_t i = 0; i < count; ++i) {
    lean += notes[i].key_forced
                ? 0.0
                : (learn_pitch_of(notes[i].frequency) - notes[i].key) / (double)count;
  }
  const double tuning = lean + remainder(common_offset(notes, count, NULL) - lean, 1.0);

  for (size_t i = 0; i < count; ++i) {
    const double pitch = learn_pitch_of(notes[i].frequency);
    const double offset = tuning + remainder(common_offset(notes, count, &notes[i]) - tuning, 1.0);
    const bool doubtful = fabs(pitch - notes[i].key) > 0.25;
    if (!notes[i].key_forced && doubtful && fabs(pitch - offset - notes[i].key) > 0.65) {
      notes[i].key = (unsigned)cg_clamp(round(pitch - offset), LEARN_LOWEST_KEY, LEARN_HIGHEST_KEY);
    }
  }
  return 100.0 * tuning;
}

static int by_key_and_strength(const void* first, const void* second)
{
  const Ranked* a = first;
  const Ranked* b = second;
  if (a->note->key != b->note->key) {
    return a->note->key < b->note->key ? -1 : 1;
  }
  if (a->strength != b->strength) {
    return a->strength < b->strength ? -1 : 1;
  }
  return a->index < b->index ? -1 : 1;
}

static bool are_takes(const LearnNote* a, const LearnNote* b)
{
  return a->named_layer == b->named_layer && fabs(a->loudness - b->loudness) < take_loudness &&
         fabs(a->brightness - b->brightness) < take_brightness;
}

static void layer_key(const Ranked* ranked, size_t count, LearnLayer* layers)
{
  unsigned layer = 0;
  for (size_t first = 0, end = 0; first < count; first = end) {
    size_t kept = first;
    for (end = first + 1; end < count && (layer + 1 == MOST_LAYERS ||
                                          are_takes(ranked[first].note, ranked[end].note));
         ++end) {
      kept = ranked[end].note->count > ranked[kept].note->count ? end : kept;
    }
    ++layer;
    for (size_t i = first; i < end; ++i) {
      layers[ranked[i].index] = (LearnLayer){0, layer, ranked[kept].index};
    }
  }
  for (size_t i = 0; i < count; ++i) {
    LearnLayer* placed = &layers[ranked[i].index];
    if (placed->kept == ranked[i].index) {
      placed->velocity = layer == 1 ? ONLY_VELOCITY : (127 * placed->layer + layer - 1) / layer;
    }
  }
}

bool learn_layers(const LearnNote* notes, size_t count, LearnLayer* layers)
{
  Ranked* ranked = calloc(count + 1, sizeof *ranked);
  if (!ranked) {
    return false;
  }
  for (size_t i = 0; i < count; ++i) {
    ranked[i] = (Ranked){&notes[i], i, notes[i].loudness + octave_in_db * notes[i].brightness};
  }
  qsort(ranked, count, sizeof *ranked, by_key_and_strength);
  for (size_t first = 0, end = 0; first < count; first = end) {
    while (end < count && ranked[end].note->key == ranked[first].note->key) {
      ++end;
    }
    layer_key(ranked + first, end - first, layers);
  }
  free(ranked);
  return true;
}
