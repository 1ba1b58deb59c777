#include "tests/support/improvise.h"

#include "tests/support/gesture.h"
#include "tests/support/sysex.h"

static int below(Random* random, uint32_t bound)
{
  return (int)random_below(random, bound);
}

/// Mostly from a few keys, so that note-offs and repeats find their notes.
static int some_key(Random* random)
{
  return below(random, 3) ? 40 + 5 * below(random, 8) : below(random, 128);
}

static void send_drawing(Rig* rig, Random* random)
{
  float points[RIG_MAX_POINTS];
  const uint32_t count = 2 + random_below(random, below(random, 4) ? 40 : RIG_MAX_POINTS - 1);
  for (uint32_t i = 0; i < count; ++i) {
    points[i] = (float)random_uniform(random, -1.0, 1.0);
  }
  if (!below(random, 4)) {
    points[count / 2] = NAN;
  }
  rig_draw(rig, below(random, 2) ? RIG_DISPLACEMENT : RIG_VELOCITY, points, count);
}

static void send_any_channel_message(Rig* rig, Random* random)
{
  uint8_t bytes[3] = {(uint8_t)(LV2_MIDI_MSG_NOTE_OFF + below(random, 0x70))};
  bytes[1] = (uint8_t)below(random, 128);
  bytes[2] = (uint8_t)below(random, 128);
  assert_ok(host_midi(rig->host, rig->delay, bytes, 1 + random_below(random, 3)));
}

static void send_parameter(Rig* rig, Random* random)
{
  static const int numbers[] = {RPN_BEND_RANGE, RPN_FINE_TUNING, RPN_COARSE_TUNING,
                                RPN_VIBRATO_RANGE, RPN_MPE_ZONE};
  const int number = numbers[below(random, COUNT_OF(numbers))];
  const int coarse = below(random, number == RPN_MPE_ZONE ? 17 : 128);
  rig_rpn(rig, number, coarse, below(random, 128));
}

static void send_sysex(Rig* rig, Random* random)
{
  uint8_t bytes[SYSEX_MAX_SIZE];
  assert_ok(host_midi(rig->host, rig->delay, bytes, (uint32_t)sysex_at_random(bytes, random)));
}

void improvise_event(Rig* rig, Random* random)
{
  static const int controllers[] = {1,  5,  7,  10, 11, 64,  64,  64,  64,  65,  66,
                                    67, 74, 84, 96, 97, 120, 121, 123, 124, 126, 127};
  const int percent = below(random, 100);
  const int key = some_key(random);
  const int value = below(random, 128);
  if (percent < 45) {
    rig_note_on(rig, key, value);
  } else if (percent < 63) {
    rig_send(rig, LV2_MIDI_MSG_NOTE_OFF | rig->channel, key, value);
  } else if (percent < 72) {
    rig_bend(rig, BEND_DOWN + below(random, BEND_UP - BEND_DOWN + 1));
  } else if (percent < 85) {
    const int controller = controllers[below(random, COUNT_OF(controllers))];
    rig_cc(rig, controller, controller == LV2_MIDI_CTL_PORTAMENTO_CONTROL ? key : value);
  } else if (percent < 87) {
    send_parameter(rig, random);
  } else if (percent < 89) {
    send_sysex(rig, random);
  } else if (percent < 93) {
    send_any_channel_message(rig, random);
  } else if (percent < 98) {
    send_drawing(rig, random);
  } else {
    assert_ok(host_patch_get(rig->host, rig->delay, value % 2 ? RIG_DISPLACEMENT : NULL));
  }
}

void improvise_events(Rig* rig, Random* random, uint32_t frames, unsigned count)
{
  for (unsigned i = 0; i < count; ++i) {
    if (below(random, 4)) { // The rest share the previous event's frame.
      rig->delay = random_below(random, frames);
    }
    rig->channel = below(random, 8) ? (uint8_t)below(random, 2) : 15; // Both MPE masters.
    improvise_event(rig, random);
  }
  rig->delay = 0;
  rig->channel = 0;
}

void improvise_control(HostControl* control, Random* random)
{
  const double share = fmin(fmax(random_uniform(random, -0.15, 1.15), 0.0), 1.0);
  const double value = control->minimum + share * (control->maximum - control->minimum);
  control->value = (float)(control->integer ? round(value) : value);
}

void improvise_controls(Rig* rig, Random* random, double chance)
{
  for (size_t i = 0; i < host_control_count(rig->host); ++i) {
    if (random_uniform(random, 0.0, 1.0) < chance) {
      improvise_control(host_control_at(rig->host, i), random);
    }
  }
}
