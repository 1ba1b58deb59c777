#include "plugin/midi/sysex.h"

#include "dsp/keys/controllers.h"
#include "plugin/midi/data.h"
#include "plugin/midi/tuning.h"

#include <string.h>

enum { START = 0xF0, END = 0xF7, HEADER_SIZE = 3 };
enum { NO_MAKER = 0, ROLAND = 0x41, YAMAHA = 0x43, NOT_REAL_TIME = 0x7E, REAL_TIME = 0x7F };

// Universal messages begin with a kind and a form.
enum { DEVICE_CONTROL = 4, TUNING = 8, GENERAL_MIDI = 9 };
enum { MASTER_VOLUME = 1, MASTER_FINE_TUNING = 3, MASTER_COARSE_TUNING = 4 };
enum { GM_ON = 1, GM2_ON = 3 };

// A GS message is its model, "set", a three-byte address, data and a checksum.
enum { GS = 0x42, GS_SET = 0x12, GS_ADDRESS = 2, GS_DATA = 5 };
enum { GS_PATCH = 0x40, GS_PART = 0x10, GS_SCALE_TUNING = 0x40, GS_RHYTHM_CHANNEL = 9 };

// An XG message has a command in its device byte, then its model, an address and data.
enum { XG = 0x4C, XG_SET = 0x10, XG_ON = 0x7E, XG_RESET_ALL = 0x7F };

typedef struct {
  unsigned maker;
  unsigned device;
  const uint8_t* body; // Up to the F7
  size_t size;
} Sysex;

// A malformed message has no maker.
static Sysex parse(const uint8_t* message, size_t size)
{
  bool is_valid = size > HEADER_SIZE && message[0] == START && message[size - 1] == END;
  for (size_t i = 1; is_valid && i + 1 < size; ++i) {
    is_valid = message[i] <= MIDI_MAX;
  }
  return is_valid ? (Sysex){message[1], message[2], message + HEADER_SIZE, size - HEADER_SIZE - 1}
                  : (Sysex){.maker = NO_MAKER};
}

static bool is_gs(Sysex sysex)
{
  if (sysex.maker != ROLAND || sysex.size < GS_DATA + 2 || sysex.body[0] != GS ||
      sysex.body[1] != GS_SET) {
    return false;
  }
  unsigned sum = 0;
  for (size_t i = GS_ADDRESS; i < sysex.size; ++i) {
    sum += sysex.body[i];
  }
  return (sum & MIDI_MAX) == 0;
}

static bool is_gm_reset(Sysex sysex)
{
  return sysex.maker == NOT_REAL_TIME && sysex.size == 2 && sysex.body[0] == GENERAL_MIDI &&
         (sysex.body[1] == GM_ON || sysex.body[1] == GM2_ON);
}

// "GS reset", or the "system mode set" that files for later modules send in its place.
static bool is_gs_reset(Sysex sysex)
{
  static const uint8_t resets[][4] = {{GS_PATCH, 0, 0x7F, 0}, {0, 0, 0x7F, 0}, {0, 0, 0x7F, 1}};
  bool found = false;
  if (is_gs(sysex) && sysex.size == GS_DATA + 2) {
    for (size_t i = 0; i < sizeof resets / sizeof *resets; ++i) {
      found |= memcmp(sysex.body + GS_ADDRESS, resets[i], sizeof *resets) == 0;
    }
  }
  return found;
}

static bool is_xg_reset(Sysex sysex)
{
  const uint8_t* body = sysex.body;
  return sysex.maker == YAMAHA && (sysex.device & 0xF0U) == XG_SET && sysex.size == 5 &&
         body[0] == XG && body[1] == 0 && body[2] == 0 &&
         (body[3] == XG_ON || body[3] == XG_RESET_ALL) && body[4] == 0;
}

bool midi_is_reset_sysex(const uint8_t* message, size_t size)
{
  const Sysex sysex = parse(message, size);
  return is_gm_reset(sysex) || is_gs_reset(sysex) || is_xg_reset(sysex);
}

static void control_device(CgKeyboard* keyboard, unsigned form, unsigned lsb, unsigned msb)
{
  if (form == MASTER_VOLUME) {
    cg_set_global_volume(keyboard, (float)midi_word(msb, lsb) / MIDI_WIDE_MAX);
  } else if (form == MASTER_FINE_TUNING) {
    cg_set_global_fine_tuning(keyboard, midi_wide_offset(midi_word(msb, lsb)));
  } else if (form == MASTER_COARSE_TUNING) {
    cg_set_global_coarse_tuning(keyboard, (float)msb - MIDI_CENTRE);
  }
}

// GS puts the rhythm part first.
static unsigned channel_of_gs_part(unsigned part)
{
  if (part == 0) {
    return GS_RHYTHM_CHANNEL;
  }
  return part <= GS_RHYTHM_CHANNEL ? part - 1 : part;
}

// Scale tuning has an address for each note of the octave, and a message may set any run of them.
static void receive_gs(CgKeyboard* keyboard, Sysex sysex)
{
  const uint8_t* address = sysex.body + GS_ADDRESS;
  const size_t count = sysex.size - GS_DATA - 1;
  if (address[0] == GS_PATCH && (address[1] & 0xF0U) == GS_PART && address[2] >= GS_SCALE_TUNING &&
      address[2] + count <= GS_SCALE_TUNING + CG_OCTAVE_KEYS) {
    midi_tune_octave_in_cents(keyboard, channel_of_gs_part(address[1] & 0x0FU),
                              address[2] - GS_SCALE_TUNING, sysex.body + GS_DATA, count);
  }
}

void midi_receive_sysex(CgKeyboard* keyboard, const uint8_t* message, size_t size)
{
  const Sysex sysex = parse(message, size);
  const uint8_t* body = sysex.body;
  const bool is_universal = sysex.maker == REAL_TIME || sysex.maker == NOT_REAL_TIME;
  if (is_universal && sysex.size > 2 && body[0] == TUNING) {
    midi_receive_tuning(keyboard, body[1], body + 2, sysex.size - 2);
  } else if (sysex.maker == REAL_TIME && sysex.size == 4 && body[0] == DEVICE_CONTROL) {
    control_device(keyboard, body[1], body[2], body[3]);
  } else if (is_gs(sysex)) {
    receive_gs(keyboard, sysex);
  }
}
