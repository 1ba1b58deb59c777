#include "plugin/midi/parameters.h"

#include "dsp/base/numbers.h"
#include "dsp/keys/channel_setup.h"
#include "dsp/keys/controllers.h"
#include "plugin/midi/data.h"

#include <lv2/midi/midi.h>

#include <math.h>

enum { RPN_MPE_ZONE = 6, RPN_NONE = MIDI_WIDE_MAX };

// A parameter in semitones. Its data counts steps: so many for each MSB, and one for each LSB.
typedef struct {
  unsigned number;
  CgParameter parameter;
  unsigned steps_per_msb;
  unsigned msbs_per_semitone;
  float lowest;
} Rpn;

static const Rpn rpns[] = {
    {0, CG_PARAMETER_BEND_RANGE, 100, 1, 0.0F},
    {1, CG_PARAMETER_FINE_TUNING, 128, 64, -1.0F},
    {2, CG_PARAMETER_COARSE_TUNING, 1, 1, -64.0F},
    {5, CG_PARAMETER_VIBRATO_RANGE, 128, 1, 0.0F},
};

MidiSelection midi_no_selection(void)
{
  return (MidiSelection){.number = RPN_NONE};
}

static const Rpn* find_rpn(unsigned number)
{
  for (size_t i = 0; i < sizeof rpns / sizeof *rpns; ++i) {
    if (rpns[i].number == number) {
      return &rpns[i];
    }
  }
  return NULL;
}

static void enter(MidiSelection* selection, CgKeyboard* keyboard, unsigned channel, unsigned msb,
                  unsigned lsb)
{
  selection->has_msb = true;
  selection->msb = (uint8_t)msb;
  const Rpn* rpn = find_rpn(selection->number);
  if (rpn) {
    const float fraction = (float)cg_fewer(lsb, rpn->steps_per_msb - 1) / (float)rpn->steps_per_msb;
    cg_set_parameter(keyboard, channel, rpn->parameter,
                     ((float)msb + fraction) / (float)rpn->msbs_per_semitone + rpn->lowest);
  } else if (selection->number == RPN_MPE_ZONE && (channel == 0 || channel == CG_CHANNELS - 1)) {
    cg_configure_mpe(keyboard, channel == 0 ? CG_MPE_LOWER : CG_MPE_UPPER, msb);
  }
}

// From the value in use, which a control or an MPE master may have set.
static void step(MidiSelection* selection, CgKeyboard* keyboard, unsigned channel, double by)
{
  const Rpn* rpn = find_rpn(selection->number);
  if (!rpn) {
    return;
  }
  const double above_lowest = cg_parameter(keyboard, channel, rpn->parameter) - rpn->lowest;
  const double was = round(above_lowest * rpn->msbs_per_semitone * rpn->steps_per_msb);
  const unsigned steps =
      (unsigned)cg_clamp(was + by, 0.0, (MIDI_MAX + 1.0) * rpn->steps_per_msb - 1.0);
  enter(selection, keyboard, channel, steps / rpn->steps_per_msb, steps % rpn->steps_per_msb);
}

void midi_receive_parameter(MidiSelection* selection, CgKeyboard* keyboard, unsigned channel,
                            unsigned controller, unsigned value)
{
  const unsigned number = selection->number;
  switch (controller) {
  case LV2_MIDI_CTL_MSB_DATA_ENTRY:
    enter(selection, keyboard, channel, value, 0);
    break;
  case LV2_MIDI_CTL_LSB_DATA_ENTRY:
    if (selection->has_msb) {
      enter(selection, keyboard, channel, selection->msb, value);
    }
    break;
  case LV2_MIDI_CTL_DATA_INCREMENT:
  case LV2_MIDI_CTL_DATA_DECREMENT:
    step(selection, keyboard, channel, controller == LV2_MIDI_CTL_DATA_INCREMENT ? 1.0 : -1.0);
    break;
  case LV2_MIDI_CTL_RPN_MSB:
    *selection = (MidiSelection){.number = (uint16_t)midi_word(value, number & MIDI_MAX)};
    break;
  case LV2_MIDI_CTL_RPN_LSB:
    *selection = (MidiSelection){.number = (uint16_t)midi_word(number >> 7U, value)};
    break;
  case LV2_MIDI_CTL_NRPN_MSB:
  case LV2_MIDI_CTL_NRPN_LSB:
    *selection = midi_no_selection();
    break;
  default:
    break;
  }
}
