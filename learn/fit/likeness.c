#include "learn/fit/likeness.h"

#include "learn/listen/note.h"

// Seconds at the end of a recording that do not count, as it may have been cut or faded there.
static const double ragged_end = 0.1;

double learn_likeness(const float* recording, size_t recording_count, const float* other,
                      size_t other_count)
{
  const size_t spans = learn_spans_until((double)recording_count / LEARN_RATE - ragged_end);
  LearnPicture wanted;
  LearnPicture played;
  if (spans == 0 || !learn_picture_of(recording, recording_count, &wanted) ||
      !learn_picture_of(other, other_count, &played)) {
    return -1.0;
  }
  return learn_picture_distance(&wanted, &played, spans);
}
