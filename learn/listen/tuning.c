#include "learn/listen/layers.h"

#include "dsp/base/numbers.h"
#include "learn/listen/pitch.h"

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
