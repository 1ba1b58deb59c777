// Seeded random resets and system-exclusive messages, of every form that Catgut follows.
#pragma once

#include "tests/support/random.h"

#include <stddef.h>
#include <string.h>

enum { SYSEX_MAX_SIZE = 409 };

/// Returns the message's size.
static inline size_t sysex_at_random(uint8_t bytes[SYSEX_MAX_SIZE], Random* random)
{
  enum { ROLAND = 0x41, ROLAND_ADDRESS = 5 };
  static const struct {
    uint8_t header[9];
    size_t header_size;
    size_t data_size;
  } forms[] = {
      {{0xFF}, 1, 0},
      {{0xF0, 0x7E, 0x7F, 9, 1}, 5, 0},                            // GM
      {{0xF0, 0x7E, 0x7F, 9, 3}, 5, 0},                            // GM2
      {{0xF0, 0x43, 0x10, 0x4C, 0, 0, 0x7E, 0}, 8, 0},             // XG
      {{0xF0, ROLAND, 0x10, 0x42, 0x12, 0x40, 0, 0x7F, 0}, 9, 0},  // GS
      {{0xF0, ROLAND, 0x10, 0x42, 0x12, 0x40, 0x11, 0x40}, 8, 12}, // Its scale tuning
      {{0xF0, 0x7F, 0x7F, 4, 1}, 5, 2},                            // Master volume and tunings
      {{0xF0, 0x7F, 0x7F, 4, 3}, 5, 2},
      {{0xF0, 0x7F, 0x7F, 4, 4}, 5, 2},
      {{0xF0, 0x7E, 0x7F, 8, 1}, 5, 402}, // The MIDI Tuning Standard
      {{0xF0, 0x7F, 0x7F, 8, 2, 0, 1, 55}, 8, 3},
      {{0xF0, 0x7E, 0x7F, 8, 4}, 5, 403},
      {{0xF0, 0x7E, 0x7F, 8, 5}, 5, 31},
      {{0xF0, 0x7E, 0x7F, 8, 6}, 5, 43},
      {{0xF0, 0x7E, 0x7F, 8, 7, 0, 0, 2}, 8, 8},
      {{0xF0, 0x7F, 0x7F, 8, 8, 3, 127, 127}, 8, 12},
      {{0xF0, 0x7F, 0x7F, 8, 9, 3, 127, 127}, 8, 24},
  };
  const uint32_t form = random_below(random, sizeof forms / sizeof *forms);
  size_t size = forms[form].header_size;
  memcpy(bytes, forms[form].header, size);
  if (size == 1) {
    return size;
  }
  for (size_t i = 0; i < forms[form].data_size; ++i) {
    bytes[size++] = (uint8_t)random_below(random, 128);
  }
  if (forms[form].header[1] == ROLAND) {
    unsigned checksum = 0;
    for (size_t i = ROLAND_ADDRESS; i < size; ++i) {
      checksum -= bytes[i];
    }
    bytes[size++] = checksum % 128;
  }
  bytes[size++] = 0xF7;
  return size;
}
