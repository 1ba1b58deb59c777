// A sound as the measure sees it: its mean square in 36 auditory bands from 60 Hz to 12 kHz, and in
// 12 spans of time from the attack to 2.8 s. Any thread.
#pragma once

#include <stdbool.h>
#include <stddef.h>

enum { LEARN_BANDS = 36, LEARN_SPANS = 12 };

// Only this much of a sound counts: 3 s at 48 kHz.
enum { LEARN_LIKENESS_FRAMES = 144000 };

// Cells that are further than this under the recording's loudest are not heard.
#define LEARN_RANGE_DB 55.0

typedef struct {
  float power[LEARN_BANDS][LEARN_SPANS];
} LearnPicture;

// Seconds.
extern const double learn_span_edges[LEARN_SPANS + 1];

// How many spans end by this time.
size_t learn_spans_until(double seconds);

// A frequency's place among the bands, whose centres are the whole numbers, and back.
double learn_band_at(double hz);
double learn_band_frequency(double band);

// Each frequency's power is shared between two neighbouring bands. Outside them the shares are 0.
typedef struct {
  size_t band; // The lower one
  float share[2];
} LearnBandPair;

LearnBandPair learn_bands_of(double hz);

// Returns false when memory has run out.
bool learn_picture_of(const float* samples, size_t count, LearnPicture* picture);

float learn_picture_peak(const LearnPicture* picture, size_t spans);

// The mean difference in dB over the cells that are heard in either, after the best overall gain.
double learn_picture_distance(const LearnPicture* recording, const LearnPicture* other,
                              size_t spans);
