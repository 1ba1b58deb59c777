// Follows each partial of a rehearsed note through time, by short Fourier transforms.
#pragma once

#include "dsp/base/fft.h"
#include "gui/model/rehearsal.h"

enum {
  TRACKED_PARTIALS = 32,
  TRACK_FRAMES = 72,
  LONGEST_WINDOW = 32768,
  LONGEST_TRACK = 3 * REHEARSAL_RATE / 2, // The last window starts no later
};

typedef struct {
  size_t partial_count;               // Fewer on a high key
  CgLoopMode modes[TRACKED_PARTIALS]; // Of the first string alone, as the tracks began

  size_t frame_count;
  double time[TRACK_FRAMES];                       // Seconds, at the start of each window
  float power[TRACKED_PARTIALS][TRACK_FRAMES];     // In no unit
  float frequency[TRACKED_PARTIALS][TRACK_FRAMES]; // Hz
} PartialTracks;

// Starts as all zero. It is over a megabyte.
typedef struct {
  bool is_prepared;
  float tables[CG_FFT_TABLES(LONGEST_WINDOW)];
  float work[CG_FFT_WORK(LONGEST_WINDOW)];
  size_t taper_length;
  float taper[LONGEST_WINDOW];
  float windowed[LONGEST_WINDOW];
  float real[LONGEST_WINDOW / 2 + 1];
  float imaginary[LONGEST_WINDOW / 2 + 1];
  float samples[LONGEST_TRACK + LONGEST_WINDOW];
} PartialTracker;

// Plays the note on from where it is, for windows that start within the next `span` samples.
void track_partials(PartialTracks* tracks, PartialTracker* tracker, Rehearsal* rehearsal,
                    size_t span);

// The frame at which a partial is loudest, of those that start by `seconds`.
size_t track_peak(const PartialTracks* tracks, size_t partial, double seconds);

// In seconds, from the straight line that best fits the partial's level in dB, from its peak until
// it has fallen by 30 dB or to the power `floor`. Infinite if that line does not fall.
double track_t60(const PartialTracks* tracks, size_t partial, double floor);
