#include "tools/midi/sysex.h"

#include "tools/midi/layout.h"

enum { ROLAND = 0x41, YAMAHA = 0x43, NON_REAL_TIME = 0x7E, REAL_TIME = 0x7F };

// F0 41 device 42 12 address[3] values... checksum F7
enum { GS_ADDRESS = 5, GS_BLOCK = 6, GS_VALUES = 8, GS_TRAILER = 2 };
// F0 43 1n 4C address[3] values... F7
enum { XG_ADDRESS = 4, XG_VALUES = 7, XG_TRAILER = 1 };
// F0 7E|7F device 08 08|09 channels[3] offsets... F7
enum { OCTAVE_CHANNELS = 5, OCTAVE_OFFSETS = 8 };

// GS numbers its parts' blocks from the drums: 0 is channel 10, and 1 to 9 are channels 1 to 9.
static const uint8_t CHANNEL_OF_BLOCK[] = {9, 0, 1, 2, 3, 4, 5, 6, 7, 8, 10, 11, 12, 13, 14, 15};
static const uint8_t BLOCK_OF_CHANNEL[] = {1, 2, 3, 4, 5, 6, 7, 8, 9, 0, 10, 11, 12, 13, 14, 15};

static bool is_gs_write(const uint8_t* bytes, size_t size)
{
  if (size <= GS_VALUES + GS_TRAILER || bytes[1] != ROLAND || bytes[3] != 0x42 ||
      bytes[4] != 0x12) {
    return false;
  }
  unsigned sum = 0;
  for (size_t i = GS_ADDRESS; i + 1 < size; ++i) {
    sum += bytes[i];
  }
  return (sum & 0x7F) == 0;
}

static bool is_gs_part_write(const uint8_t* bytes, size_t size)
{
  return is_gs_write(bytes, size) && bytes[GS_ADDRESS] == 0x40 && bytes[GS_BLOCK] >> 4 == 1;
}

static bool is_xg_write(const uint8_t* bytes, size_t size)
{
  return size > XG_VALUES + XG_TRAILER && bytes[1] == YAMAHA && bytes[2] >> 4 == 1 &&
         bytes[3] == 0x4C;
}

static bool is_octave_tuning(const uint8_t* bytes, size_t size)
{
  return size > OCTAVE_OFFSETS && (bytes[1] == NON_REAL_TIME || bytes[1] == REAL_TIME) &&
         bytes[3] == 8 && (bytes[4] == 8 || bytes[4] == 9);
}

MidiStandard midi_sysex_reset(const MidiMessage* message)
{
  const uint8_t* bytes = message->bytes;
  // Each is an address and one value: GS reset or system mode set; XG on or all-parameter reset.
  if (message->size == GS_VALUES + 1 + GS_TRAILER && is_gs_write(bytes, message->size)) {
    const uint32_t write = midi_big_endian(bytes + GS_ADDRESS, 4);
    return write == 0x40007F00 || write == 0x7F00 || write == 0x7F01 ? MIDI_GS : MIDI_NO_STANDARD;
  }
  if (message->size == XG_VALUES + 1 + XG_TRAILER && is_xg_write(bytes, message->size)) {
    const uint32_t write = midi_big_endian(bytes + XG_ADDRESS, 4);
    return write == 0x7E00 || write == 0x7F00 ? MIDI_XG : MIDI_NO_STANDARD;
  }
  // GM on, or GM2 on.
  const bool is_gm = message->size == 6 && bytes[1] == NON_REAL_TIME && bytes[3] == 9 &&
                     (bytes[4] == 1 || bytes[4] == 3);
  return is_gm ? MIDI_GM : MIDI_NO_STANDARD;
}

MidiPartWrite midi_sysex_part_write(const MidiMessage* message)
{
  const uint8_t* bytes = message->bytes;
  if (is_gs_part_write(bytes, message->size)) {
    return (MidiPartWrite){MIDI_GS, CHANNEL_OF_BLOCK[bytes[GS_BLOCK] & 0x0F], bytes[GS_ADDRESS + 2],
                           bytes + GS_VALUES, message->size - GS_VALUES - GS_TRAILER};
  }
  if (is_xg_write(bytes, message->size) && bytes[XG_ADDRESS] == 8 &&
      bytes[XG_ADDRESS + 1] < MIDI_CHANNELS) {
    return (MidiPartWrite){MIDI_XG, bytes[XG_ADDRESS + 1], bytes[XG_ADDRESS + 2], bytes + XG_VALUES,
                           message->size - XG_VALUES - XG_TRAILER};
  }
  return (MidiPartWrite){0};
}

int midi_part_write_value(const MidiPartWrite* write, unsigned address)
{
  const bool is_written = address >= write->address && address - write->address < write->count;
  return is_written ? write->values[address - write->address] : -1;
}

static bool reroute_gs(uint8_t* bytes, size_t size, const uint8_t routes[MIDI_CHANNELS])
{
  const uint8_t channel = routes[CHANNEL_OF_BLOCK[bytes[GS_BLOCK] & 0x0F]];
  if (channel == MIDI_NO_CHANNEL) {
    return false;
  }
  const uint8_t block = 0x10 | BLOCK_OF_CHANNEL[channel];
  uint8_t* checksum = &bytes[size - GS_TRAILER];
  *checksum = (uint8_t)(*checksum + bytes[GS_BLOCK] - block) & 0x7F;
  bytes[GS_BLOCK] = block;
  return true;
}

// `mask` has a bit for each channel, seven to a byte, with channel 1 last.
static bool reroute_mask(uint8_t mask[3], const uint8_t routes[MIDI_CHANNELS])
{
  const unsigned named = (unsigned)(mask[0] << 14 | mask[1] << 7 | mask[2]);
  unsigned routed = 0;
  for (unsigned channel = 0; channel < MIDI_CHANNELS; ++channel) {
    if (named >> channel & 1 && routes[channel] != MIDI_NO_CHANNEL) {
      routed |= 1U << routes[channel];
    }
  }
  mask[0] = (uint8_t)(routed >> 14);
  mask[1] = routed >> 7 & 0x7F;
  mask[2] = routed & 0x7F;
  return routed != 0;
}

bool midi_sysex_reroute(uint8_t* bytes, size_t size, const uint8_t routes[MIDI_CHANNELS])
{
  if (is_gs_part_write(bytes, size)) {
    return reroute_gs(bytes, size, routes);
  }
  return !is_octave_tuning(bytes, size) || reroute_mask(bytes + OCTAVE_CHANNELS, routes);
}
