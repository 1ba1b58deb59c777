// The pitch of every key. Any thread.
#pragma once

enum { CG_KEYS = 128 };

// Pitches are fractional MIDI keys, so 69 is 440 Hz, or whatever the `tuning` control says. Any
// finite pitch is legal, and one beyond the string's reach is clamped. A key whose pitch is NaN
// is unmapped, and does not sound.
typedef struct {
  double pitch[CG_KEYS];
} CgTemperament;

static inline CgTemperament cg_equal_temperament(void)
{
  CgTemperament temperament;
  for (int key = 0; key < CG_KEYS; ++key) {
    temperament.pitch[key] = key;
  }
  return temperament;
}
