// A harder note is louder and brighter, and its strength is a sum of the two. Every key with layers
// spans the same velocities, and the further apart the set's layers are, the wider that span.
#include "learn/listen/layers.h"

#include "dsp/base/numbers.h"

#include <math.h>
#include <stdlib.h>

enum { ONLY_VELOCITY = 100, TOP_VELOCITY = 127 };

static const double octave_in_db = 12.0; // What an octave of brightness adds to the strength

// If a key's notes are typically within this many dB, each was probably normalised.
static const double normalised_range = 4.0;
static const double normalised_trust = 0.1;

static const double close_strength = 3.0; // dB within which the names decide the order

typedef struct {
  const LearnNote* note;
  size_t index;
  double strength; // dB
} Ranked;

typedef struct {
  double softest;
  double hardest;
} Velocities;

static int compare(double a, double b)
{
  return (a > b) - (a < b);
}

static int by_value(const void* a, const void* b)
{
  return compare(*(const double*)a, *(const double*)b);
}

static int by_key_and_strength(const void* first, const void* second)
{
  const Ranked* a = first;
  const Ranked* b = second;
  if (a->note->key != b->note->key) {
    return compare(a->note->key, b->note->key);
  }
  return a->strength != b->strength ? compare(a->strength, b->strength)
                                    : compare((double)a->index, (double)b->index);
}

static void rank(Ranked* ranked, size_t count, double loudness_weight, double brightness_weight)
{
  for (size_t i = 0; i < count; ++i) {
    ranked[i].strength =
        loudness_weight * ranked[i].note->loudness + brightness_weight * ranked[i].note->brightness;
  }
  qsort(ranked, count, sizeof *ranked, by_key_and_strength);
}

static size_t end_of_key(const Ranked* ranked, size_t count, size_t first)
{
  size_t end = first;
  while (end < count && ranked[end].note->key == ranked[first].note->key) {
    ++end;
  }
  return end;
}

// The median, over keys with several notes, of the step from the weakest to the strongest.
static double typical_range(const Ranked* ranked, size_t count, double* ranges)
{
  size_t keys = 0;
  for (size_t first = 0, end = 0; first < count; first = end) {
    end = end_of_key(ranked, count, first);
    if (end - first > 1) {
      ranges[keys++] = ranked[end - 1].strength - ranked[first].strength;
    }
  }
  qsort(ranges, keys, sizeof *ranges, by_value);
  return keys ? ranges[keys / 2] : 0.0;
}

static bool is_named_harder(const Ranked* a, const Ranked* b)
{
  return b->note->named_layer > 0 && a->note->named_layer > b->note->named_layer &&
         a->strength > b->strength - close_strength;
}

static void heed_names(Ranked* ranked, size_t count)
{
  for (size_t i = 1; i < count; ++i) {
    for (size_t j = i; j > 0 && is_named_harder(&ranked[j - 1], &ranked[j]); --j) {
      const Ranked harder = ranked[j - 1];
      ranked[j - 1] = ranked[j];
      ranked[j] = harder;
    }
  }
}

// Strict, since a lost layer is worse than a spare one, unless the names agree. A note that is
// nearly a sine has little brightness to vary.
static bool are_takes(const LearnNote* a, const LearnNote* b)
{
  const double slack = a->named_layer > 0 ? 3.0 : 1.0;
  const double loudness = 1.5 * slack;
  const double brightness = cg_min(0.03 + 0.04 * fabs(a->brightness), 0.11) * slack;
  return a->named_layer == b->named_layer &&
         hypot((a->loudness - b->loudness) / loudness,
               (a->brightness - b->brightness) / brightness) < 1.0;
}

// Keeps the longest take of each layer, moves those to the front, and returns how many they are.
static size_t choose_takes(Ranked* ranked, size_t count, LearnLayer* layers)
{
  unsigned layer = 0;
  for (size_t first = 0, end = 0; first < count; first = end) {
    Ranked kept = ranked[first];
    ++layer;
    for (end = first + 1;
         end < count && (layer == TOP_VELOCITY || are_takes(ranked[first].note, ranked[end].note));
         ++end) {
      kept = ranked[end].note->count > kept.note->count ? ranked[end] : kept;
    }
    for (size_t i = first; i < end; ++i) {
      layers[ranked[i].index] = (LearnLayer){0, layer, kept.index};
    }
    ranked[layer - 1] = kept;
  }
  return layer;
}

static Velocities velocities_for(double range)
{
  const double hardest = ONLY_VELOCITY + cg_min(range, 20.0);
  return (Velocities){cg_clamp(hardest * pow(10.0, -range / 30.0), 32.0, 80.0), hardest};
}

// Half by rank, which keeps layers apart and alike from key to key, and half by strength.
static void spread(const Ranked* ranked, size_t count, Velocities span, LearnLayer* layers)
{
  if (count == 1) {
    layers[ranked[0].index].velocity = ONLY_VELOCITY;
    return;
  }
  const double softest = cg_min(span.softest, 2.0 * TOP_VELOCITY / (double)count);
  const double range = ranked[count - 1].strength - ranked[0].strength;
  double last = 0.0;
  for (size_t i = 0; i < count; ++i) {
    const double by_rank = (double)i / (double)(count - 1);
    const double by_strength =
        range > 0.0 ? (ranked[i].strength - ranked[0].strength) / range : by_rank;
    const double place = (by_rank + cg_clamp(by_strength, 0.0, 1.0)) / 2.0;
    last = cg_clamp(round(softest + place * (span.hardest - softest)), last + 1.0,
                    TOP_VELOCITY - (double)(count - 1 - i));
    layers[ranked[i].index].velocity = (unsigned)last;
  }
}

bool learn_layers(const LearnNote* notes, size_t count, LearnLayer* layers)
{
  Ranked* ranked = calloc(count + 1, sizeof *ranked);
  double* ranges = calloc(count + 1, sizeof *ranges);
  const bool allocated = ranked && ranges;
  if (allocated) {
    for (size_t i = 0; i < count; ++i) {
      ranked[i] = (Ranked){&notes[i], i, 0.0};
    }
    rank(ranked, count, 1.0, 0.0);
    const bool normalised = typical_range(ranked, count, ranges) < normalised_range;
    rank(ranked, count, normalised ? normalised_trust : 1.0, octave_in_db);
    const Velocities span = velocities_for(typical_range(ranked, count, ranges));
    for (size_t first = 0, end = 0; first < count; first = end) {
      end = end_of_key(ranked, count, first);
      heed_names(ranked + first, end - first);
      spread(ranked + first, choose_takes(ranked + first, end - first, layers), span, layers);
    }
  }
  free(ranges);
  free(ranked);
  return allocated;
}
