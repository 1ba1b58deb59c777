// A small picture of a note, for the eye. Any thread.
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { SPECTROGRAM_COLUMNS = 64, SPECTROGRAM_ROWS = 120, SPECTROGRAM_RANGE_DB = 70 };

// The rows are evenly spaced in pitch.
#define SPECTROGRAM_LOWEST_HZ 40.0
#define SPECTROGRAM_HIGHEST_HZ 12000.0

// The lowest row is first. 255 is the loudest cell, and 0 is the whole range below it.
typedef struct {
  uint8_t level[SPECTROGRAM_ROWS][SPECTROGRAM_COLUMNS];
} Spectrogram;

// The samples are at LEARN_RATE. Returns false when memory has run out.
bool learn_spectrogram(const float* samples, size_t count, Spectrogram* spectrogram);
