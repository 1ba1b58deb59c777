// Catgut has one tuning, which stands for every bank and program. A dump's checksum goes unread, as
// senders disagree on what it covers.
#include "plugin/midi/tuning.h"

#include "dsp/keys/retuning.h"
#include "plugin/midi/data.h"

enum {
  KEY_DUMP = 1,
  NOTES = 2,
  KEY_DUMP_IN_BANK = 4,
  OCTAVE_DUMP = 5,
  FINE_OCTAVE_DUMP = 6,
  NOTES_IN_BANK = 7,
  OCTAVE = 8,
  FINE_OCTAVE = 9,
};
enum { NAME_SIZE = 16, MASK_SIZE = 3, PITCH_SIZE = 3, CHECKSUM_SIZE = 1, ALL_CHANNELS = 0xFFFF };

static unsigned word_at(const uint8_t* bytes)
{
  return midi_word(bytes[0], bytes[1]);
}

// A key, and 14 bits of the way to the next. All ones means no change.
static void tune_key(CgKeyboard* keyboard, unsigned key, const uint8_t pitch[PITCH_SIZE])
{
  if (pitch[0] != MIDI_MAX || word_at(pitch + 1) != MIDI_WIDE_MAX) {
    cg_retune_key(keyboard, key, pitch[0] + word_at(pitch + 1) / (MIDI_WIDE_MAX + 1.0));
  }
}

// After the program's number come a count, and that many keys with their pitches.
static void tune_notes(CgKeyboard* keyboard, const uint8_t* body, size_t size, size_t count_at)
{
  const size_t entry_size = 1 + PITCH_SIZE;
  if (size > count_at && size == count_at + 1 + entry_size * body[count_at]) {
    for (size_t at = count_at + 1; at < size; at += entry_size) {
      tune_key(keyboard, body[at], body + at + 1);
    }
  }
}

void midi_tune_octave_in_cents(CgKeyboard* keyboard, unsigned channel, unsigned first,
                               const uint8_t* offsets, size_t count)
{
  for (unsigned i = 0; i < count; ++i) {
    cg_retune_octave(keyboard, channel, first + i, (float)(offsets[i] - MIDI_CENTRE) / 100.0F);
  }
}

static void tune_octave(CgKeyboard* keyboard, unsigned channels, const uint8_t* offsets,
                        bool is_fine)
{
  for (unsigned channel = 0; channel < CG_CHANNELS; ++channel) {
    if (!(channels >> channel & 1U)) {
      continue;
    }
    if (!is_fine) {
      midi_tune_octave_in_cents(keyboard, channel, 0, offsets, CG_OCTAVE_KEYS);
    }
    for (unsigned i = 0; is_fine && i < CG_OCTAVE_KEYS; ++i) {
      cg_retune_octave(keyboard, channel, i, midi_wide_offset(word_at(offsets + (size_t)2 * i)));
    }
  }
}

void midi_receive_tuning(CgKeyboard* keyboard, unsigned form, const uint8_t* body, size_t size)
{
  const bool is_fine = form == FINE_OCTAVE || form == FINE_OCTAVE_DUMP;
  const size_t octave_size = is_fine ? 2 * CG_OCTAVE_KEYS : CG_OCTAVE_KEYS;
  const size_t numbers = form == KEY_DUMP || form == NOTES ? 1 : 2; // A program, or a bank too
  const size_t table_at = numbers + NAME_SIZE;
  if (form == NOTES || form == NOTES_IN_BANK) {
    tune_notes(keyboard, body, size, numbers);
  } else if ((form == OCTAVE || form == FINE_OCTAVE) && size == MASK_SIZE + octave_size) {
    tune_octave(keyboard, (unsigned)body[0] << 14U | word_at(body + 1), body + MASK_SIZE, is_fine);
  } else if ((form == OCTAVE_DUMP || form == FINE_OCTAVE_DUMP) &&
             size == table_at + octave_size + CHECKSUM_SIZE) {
    tune_octave(keyboard, ALL_CHANNELS, body + table_at, is_fine);
  } else if ((form == KEY_DUMP || form == KEY_DUMP_IN_BANK) &&
             size == table_at + (size_t)PITCH_SIZE * CG_KEYS + CHECKSUM_SIZE) {
    for (unsigned key = 0; key < CG_KEYS; ++key) {
      tune_key(keyboard, key, body + table_at + (size_t)PITCH_SIZE * key);
    }
  }
}
