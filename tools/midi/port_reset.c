#include "tools/midi/port_reset.h"

#include <lv2/midi/midi.h>

#include <math.h>

enum { RPN_FINE_TUNING = 1, RPN_COARSE_TUNING = 2, RPN_VIBRATO_DEPTH = 5 };
enum { CENTRE = 64, FULL = 127, MEMBER_BEND_RANGE = 48 };

// The plugin's portamento time is this many seconds times (CC5 / 127)^2.
static const float LONGEST_PORTAMENTO = 2;

static void control(MidiPortReset* reset, unsigned channel, unsigned controller, unsigned value)
{
  uint8_t* message = reset->messages[reset->count++];
  message[0] = (uint8_t)(LV2_MIDI_MSG_CONTROLLER | channel);
  message[1] = (uint8_t)controller;
  message[2] = (uint8_t)value;
}

static void set_rpn(MidiPortReset* reset, unsigned channel, unsigned rpn, unsigned msb,
                    unsigned lsb)
{
  control(reset, channel, LV2_MIDI_CTL_RPN_MSB, 0);
  control(reset, channel, LV2_MIDI_CTL_RPN_LSB, rpn);
  control(reset, channel, LV2_MIDI_CTL_MSB_DATA_ENTRY, msb);
  if (lsb > 0) {
    control(reset, channel, LV2_MIDI_CTL_LSB_DATA_ENTRY, lsb);
  }
}

static void reset_zones(MidiPortReset* reset, const MidiModule* module)
{
  const unsigned members = module->starts_as_zone ? MIDI_MAX_MEMBERS : 0;
  if (module->upper_members > 0) {
    set_rpn(reset, MIDI_UPPER_MASTER, MIDI_RPN_ZONE, 0, 0);
  }
  if (module->lower_members != members) {
    set_rpn(reset, MIDI_LOWER_MASTER, MIDI_RPN_ZONE, members, 0);
  }
}

MidiPortReset midi_port_reset(const MidiModule* module, float bend_range, float glide)
{
  MidiPortReset reset = {0};
  reset_zones(&reset, module);
  const bool moves_zones = reset.count > 0;
  for (unsigned i = 0; i < MIDI_CHANNELS; ++i) {
    control(&reset, i, LV2_MIDI_CTL_ALL_SOUNDS_OFF, 0);
    control(&reset, i, LV2_MIDI_CTL_MONO2, 0);
    control(&reset, i, LV2_MIDI_CTL_MSB_MAIN_VOLUME, FULL);
    control(&reset, i, LV2_MIDI_CTL_MSB_PAN, CENTRE);
    set_rpn(&reset, i, RPN_FINE_TUNING, CENTRE, 0);
    set_rpn(&reset, i, RPN_COARSE_TUNING, CENTRE, 0);
    set_rpn(&reset, i, RPN_VIBRATO_DEPTH, 0, CENTRE);
    if (module->channels[i].has_portamento_time) {
      control(&reset, i, LV2_MIDI_CTL_MSB_PORTAMENTO_TIME,
              (unsigned)lroundf(FULL * sqrtf(glide / LONGEST_PORTAMENTO)));
    }
    // Opening the lower zone again has given its master a range of 2.
    if (module->channels[i].has_bend_range || (moves_zones && i == MIDI_LOWER_MASTER)) {
      const bool is_member = module->starts_as_zone && i != MIDI_LOWER_MASTER;
      const unsigned cents = (unsigned)lroundf(100 * (is_member ? MEMBER_BEND_RANGE : bend_range));
      set_rpn(&reset, i, MIDI_RPN_BEND_RANGE, cents / 100, cents % 100);
    }
    control(&reset, i, LV2_MIDI_CTL_RESET_CONTROLLERS, 0);
  }
  return reset;
}
