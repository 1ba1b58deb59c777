// A message is F0, 7E or 7F, a device, 08, its form, the form's own bytes, and F7. Catgut answers
// to every device and has one tuning, which stands for every bank and program.
#include "plugin/midi/midi_tuning.h"

#include <stdbool.h>

enum { NOT_REAL_TIME = 0x7E, REAL_TIME = 0x7F, TUNING = 0x08, END = 0xF7, HEADER_SIZE = 5 };
enum { BULK = 1, NOTES = 2, NOTES_IN_BANK = 7, OCTAVE = 8, FINE_OCTAVE = 9 };
enum { NAME_SIZE = 16, MASK_SIZE = 3 };

static unsigned word_at(const uint8_t* bytes)
{
  return (unsigned)bytes[0] << 7U | bytes[1];
}

// A key, and 14 bits of the way to the next. All ones means no change.
static void tune_key(CgPlayer* player, size_t key, const uint8_t pitch[3])
{
  if (pitch[0] != 0x7F || word_at(pitch + 1) != 0x3FFF) {
    player->temperament.pitch[key] = pitch[0] + word_at(pitch + 1) / 16384.0;
  }
}

static void tune_notes(CgPlayer* player, const uint8_t* list, size_t size)
{
  for (size_t at = 1; size == 1 + (size_t)4 * list[0] && at < size; at += 4) {
    tune_key(player, list[at], list + at + 1);
  }
}

static void tune_octave(CgPlayer* player, const uint8_t* body, bool is_fine)
{
  const unsigned channels = (unsigned)body[0] << 14U | word_at(body + 1);
  const uint8_t* offsets = body + MASK_SIZE;
  for (size_t channel = 0; channel < CG_CHANNELS; ++channel) {
    for (size_t i = 0; channels >> channel & 1U && i < 12; ++i) {
      player->channels[channel].octave_tuning[i] =
          is_fine ? (float)word_at(offsets + 2 * i) / 8192.0F - 1.0F
                  : (float)(offsets[i] - 64) / 100.0F;
    }
  }
}

static bool is_tuning_message(const uint8_t* message, size_t size)
{
  bool valid = size > HEADER_SIZE + 1 && message[size - 1] == END && message[3] == TUNING &&
               (message[1] == REAL_TIME || message[1] == NOT_REAL_TIME);
  for (size_t i = 1; valid && i + 1 < size; ++i) {
    valid = message[i] < 0x80;
  }
  return valid;
}

void midi_receive_tuning(CgKeyboard* keyboard, const uint8_t* message, size_t size)
{
  if (!is_tuning_message(message, size)) {
    return;
  }
  CgPlayer* player = &keyboard->player;
  const unsigned form = message[4];
  const uint8_t* body = message + HEADER_SIZE;
  const size_t length = size - HEADER_SIZE - 1;
  if (form == NOTES && length > 1) {
    tune_notes(player, body + 1, length - 1);
  } else if (form == NOTES_IN_BANK && length > 2) {
    tune_notes(player, body + 2, length - 2);
  } else if ((form == OCTAVE && length == MASK_SIZE + 12) ||
             (form == FINE_OCTAVE && length == MASK_SIZE + 24)) {
    tune_octave(player, body, form == FINE_OCTAVE);
  } else if (form == BULK && length == 1 + NAME_SIZE + 3 * CG_KEYS + 1) {
    // The checksum goes unread, as senders disagree on what it covers.
    for (size_t key = 0; key < CG_KEYS; ++key) {
      tune_key(player, key, body + 1 + NAME_SIZE + 3 * key);
    }
  }
  cg_keyboard_refresh(keyboard);
}
