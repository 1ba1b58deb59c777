// All that the fit knows of a recording. Powers are relative to its picture's loudest cell.
#pragma once

#include "learn/fit/envelopes.h"
#include "learn/fit/picture.h"
#include "learn/listen/note.h"

typedef struct {
  double peak; // That cell's own mean square
  size_t span_count;
  LearnPicture picture;
  LearnEnvelopes envelopes;
  float loudest; // The greatest power of the whole sound
  bool fades;

  // Hum and hiss: what stays level while the note fades. It is heard, but not learned.
  float band_background[LEARN_BANDS];
  float gap_background[LEARN_BANDS];
  float partial_background[LEARN_MOST_PARTIALS];
} LearnTarget;

// Returns null, or why the note cannot be fitted.
const char* learn_target_of(const LearnNote* note, LearnTarget* target);
