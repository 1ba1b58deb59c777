// MIDI's data bytes as numbers. Any thread.
#pragma once

enum { MIDI_MAX = 0x7F, MIDI_CENTRE = 64, MIDI_WIDE_MAX = 0x3FFF, MIDI_WIDE_CENTRE = 8192 };

static inline unsigned midi_word(unsigned msb, unsigned lsb)
{
  return msb << 7U | lsb;
}

// 0 to 1.
static inline float midi_share(unsigned value)
{
  return (float)value / MIDI_MAX;
}

// -1 to just under 1.
static inline float midi_wide_offset(unsigned word)
{
  return (float)word / MIDI_WIDE_CENTRE - 1.0F;
}

// -1 to 1, reached at 1 and 127.
static inline float midi_even_offset(unsigned value)
{
  return value > 0 ? ((float)value - MIDI_CENTRE) / (MIDI_MAX - MIDI_CENTRE) : -1.0F;
}
