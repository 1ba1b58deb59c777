#include "learn/spectrogram.h"

#include "dsp/base/numbers.h"
#include "learn/listen/note.h"
#include "learn/listen/spectrum.h"

#include <math.h>
#include <stdlib.h>

// A window of 85 ms parts the partials of a low E. It is padded, so that low rows have a bin each.
enum { WINDOW = 4096, SIZE = 4 * WINDOW };

static size_t bin_at(size_t row)
{
  const double hz = SPECTROGRAM_LOWEST_HZ * pow(SPECTROGRAM_HIGHEST_HZ / SPECTROGRAM_LOWEST_HZ,
                                                (double)row / SPECTROGRAM_ROWS);
  return (size_t)lround(hz * SIZE / LEARN_RATE);
}

static float strongest_in(const float* amplitudes, size_t row)
{
  const size_t first = bin_at(row);
  const size_t end = bin_at(row + 1);
  float strongest = amplitudes[first];
  for (size_t bin = first; bin < end; ++bin) {
    strongest = fmaxf(strongest, amplitudes[bin]);
  }
  return strongest;
}

bool learn_spectrogram(const float* samples, size_t count, Spectrogram* spectrogram)
{
  LearnSpectrum* spectrum = learn_spectrum_new();
  if (!spectrum) {
    return false;
  }
  float amplitudes[SIZE / 2];
  float cells[SPECTROGRAM_ROWS][SPECTROGRAM_COLUMNS];
  float loudest = 1e-15F;
  const size_t length = cg_fewer(count, WINDOW);
  for (size_t column = 0; column < SPECTROGRAM_COLUMNS; ++column) {
    const size_t start = (count - length) * column / (SPECTROGRAM_COLUMNS - 1);
    learn_spectrum(spectrum, samples + start, length, length / 2, SIZE, amplitudes);
    for (size_t row = 0; row < SPECTROGRAM_ROWS; ++row) {
      cells[row][column] = strongest_in(amplitudes, row);
      loudest = fmaxf(loudest, cells[row][column]);
    }
  }
  free(spectrum);
  for (size_t row = 0; row < SPECTROGRAM_ROWS; ++row) {
    for (size_t column = 0; column < SPECTROGRAM_COLUMNS; ++column) {
      const double db = 20.0 * log10(cells[row][column] / loudest + 1e-15);
      spectrogram->level[row][column] =
          (uint8_t)lround(UINT8_MAX * cg_max(1.0 + db / SPECTROGRAM_RANGE_DB, 0.0));
    }
  }
  return true;
}
