// Resets, master volume and tuning, and GS scale tuning.
#include "tests/support/gesture.h"

#include <string.h>

enum { KEY = 69, MASTER_VOLUME = 1, MASTER_FINE_TUNING = 3, MASTER_COARSE_TUNING = 4 };

typedef struct {
  uint32_t size;
  uint8_t bytes[24];
} Message;

static const Message resets[] = {
    {1, {0xFF}},
    {6, {0xF0, 0x7E, 0x7F, 0x09, 0x01, 0xF7}},
    {6, {0xF0, 0x7E, 0x10, 0x09, 0x03, 0xF7}},
    {11, {0xF0, 0x41, 0x10, 0x42, 0x12, 0x40, 0x00, 0x7F, 0x00, 0x41, 0xF7}},
    {11, {0xF0, 0x41, 0x10, 0x42, 0x12, 0x00, 0x00, 0x7F, 0x00, 0x01, 0xF7}},
    {9, {0xF0, 0x43, 0x10, 0x4C, 0x00, 0x00, 0x7E, 0x00, 0xF7}},
    {9, {0xF0, 0x43, 0x13, 0x4C, 0x00, 0x00, 0x7F, 0x00, 0xF7}},
};

static void send(Rig* rig, Message message)
{
  assert_ok(host_midi(rig->host, rig->delay, message.bytes, message.size));
}

static Message master_message(uint8_t form, int value)
{
  return (Message){8, {0xF0, 0x7F, 0x7F, 0x04, form, value % 128, value / 128, 0xF7}};
}

static int cents_of(int note)
{
  return 11 * note - 64;
}

static Message scale_message(int part, int first, int count)
{
  Message message = {8, {0xF0, 0x41, 0x10, 0x42, 0x12, 0x40, 0x10 + part, 0x40 + first}};
  int sum = message.bytes[5] + message.bytes[6] + message.bytes[7];
  for (int note = first; note < first + count; ++note) {
    message.bytes[message.size++] = (uint8_t)((64 + cents_of(note)) % 128);
    sum += 64 + cents_of(note);
  }
  message.bytes[message.size++] = (uint8_t)((128 - sum % 128) % 128);
  message.bytes[message.size++] = 0xF7;
  return message;
}

static void change_everything(Rig* rig)
{
  static const int controllers[][2] = {{1, 90},   {5, 70},   {7, 80},   {10, 9},
                                       {11, 70},  {64, 127}, {65, 127}, {66, 127},
                                       {67, 127}, {74, 10},  {126, 1}};
  rig_rpn(on_channel(rig, 15), RPN_MPE_ZONE, 15, 0);
  for (int channel = 15; channel >= 0; channel -= 15) {
    for (size_t i = 0; i < COUNT_OF(controllers); ++i) {
      rig_cc(on_channel(rig, channel), controllers[i][0], controllers[i][1]);
    }
    rig_note_on(rig, KEY - 5, 100);
    rig_cc(rig, LV2_MIDI_CTL_PORTAMENTO_CONTROL, 50);
    rig_bend(rig, 999);
    rig_pressure(rig, 50);
    rig_rpn(rig, RPN_BEND_RANGE, 7, 0);
    rig_rpn(rig, RPN_FINE_TUNING, 70, 0);
    rig_rpn(rig, RPN_VIBRATO_RANGE, 2, 0);
    rig_rpn(rig, RPN_COARSE_TUNING, 66, 0);
  }
  send(rig, master_message(MASTER_VOLUME, 9000));
  send(rig, master_message(MASTER_FINE_TUNING, 9000));
  send(rig, master_message(MASTER_COARSE_TUNING, 9000));
  send(rig, scale_message(1, 0, 12));
  rig_send(rig, 0xF0, 0x7F, 0x7F, 0x08, 0x02, 0, 1, KEY, KEY + 1, 0, 0, 0xF7);
}

/// A phrase that sounds different if anything in change_everything() is left.
static Signal play_phrase(Rig* rig)
{
  rig_cc(on_channel(rig, 0), LV2_MIDI_CTL_MSB_DATA_ENTRY, 60);
  rig_note_on(rig, KEY, 100);
  rig->delay = 600;
  rig_note_on(rig, KEY + 7, 100);
  rig->delay = 1200;
  rig_note_off(rig, KEY);
  rig_bend(rig, 3000);
  rig_cc(rig, LV2_MIDI_CTL_MSB_MODWHEEL, 127);
  return rig_record(rig, 0.1);
}

static void every_reset_ends_the_notes_and_forgets_all_midi(void** state)
{
  Rig* rig = *state;
  const double whole_ticks = 100 * 128.0 / rig->rate;
  const Signal fresh = play_phrase(rig);
  for (size_t i = 0; i < COUNT_OF(resets); ++i) {
    rig_reset(rig);
    change_everything(rig);
    const Signal before = signal_slice(rig_record(rig, whole_ticks), 0.2, 1.0);
    send(rig, resets[i]);
    const Signal after = rig_record(rig, whole_ticks);
    assert_at_most(click_level(rig_join(rig, before, after)), CLICK_LIMIT);
    assert_at_most(measure_peak(signal_slice(after, 0.15, 1.0)), 0.0);
    assert_at_most(measure_difference(play_phrase(rig), fresh, 1.0), 0.0);
  }
}

static void a_reset_gives_the_zone_back_to_the_control(void** state)
{
  Rig* rig = *state;
  rig_set(rig, "mpe", 1);
  rig_rpn(rig, RPN_MPE_ZONE, 0, 0);
  send(rig, resets[1]);
  rig_bend(on_channel(rig, 1), -1024);
  assert_at_most(played_error(rig, KEY, KEY - 6), 0.1);
}

static Signal ring_through(Rig* rig, const Message* message)
{
  Random random = random_seed(2);
  rig_reset(rig);
  rig->delay = 3000;
  if (message) {
    send(rig, *message);
  }
  return rig_feed(rig, rig_noise(rig, &random, 0.5, 0.2));
}

static void the_drone_rings_through_a_reset_and_follows_the_master_volume(void** state)
{
  Rig* rig = *state;
  rig_set(rig, "drone", 1);
  const Signal plain = ring_through(rig, NULL);
  assert_at_most(measure_difference(ring_through(rig, &resets[0]), plain, 1.0), 0.0);
  const Message mute = master_message(MASTER_VOLUME, 0);
  assert_at_most(measure_peak(signal_slice(ring_through(rig, &mute), 0.15, 0.2)),
                 1e-3 * measure_peak(plain));
}

static void master_volume_is_squared_and_multiplies_cc7(void** state)
{
  static const int volumes[] = {16383, 12000, 8192, 300, 0};
  Rig* rig = *state;
  const Signal plain = rig_play(rig, KEY, 100, 0.05);
  for (size_t i = 0; i < COUNT_OF(volumes); ++i) {
    rig_reset(rig);
    send(rig, master_message(MASTER_VOLUME, volumes[i]));
    rig_cc(on_channel(rig, 3 * (int)i), LV2_MIDI_CTL_MSB_MAIN_VOLUME, 100);
    rig_note_on(rig, KEY, 100);
    const double gain = pow(volumes[i] / 16383.0 * 100.0 / 127.0, 2.0);
    assert_at_most(measure_difference(rig_record(rig, 0.05), plain, gain), 1e-6);
  }
}

static void master_tunings_add_to_the_channels_and_move_ringing_notes(void** state)
{
  Rig* rig = *state;
  rig_rpn(on_channel(rig, 7), RPN_COARSE_TUNING, 65, 0);
  rig_note_on(rig, KEY, 100);
  rig_record(rig, 0.02);
  send(rig, master_message(MASTER_FINE_TUNING, 8192 - 2100));
  assert_at_most(key_error(rig_settle(rig), KEY + 1 - 2100 / 8192.0), 0.1);
  send(rig, master_message(MASTER_COARSE_TUNING, 128 * (64 + 5) + 99)); // Its LSB means nothing.
  assert_at_most(key_error(rig_settle(rig), KEY + 6 - 2100 / 8192.0), 0.1);
}

static void gs_scale_tuning_retunes_one_part(void** state)
{
  static const int channels[] = {9, 0, 1, 2, 3, 4, 5, 6, 7, 8, 10, 11, 12, 13, 14, 15};
  Rig* rig = *state;
  for (int part = 0; part < 16; ++part) {
    const int key = 60 + 5 * part % 24;
    rig_reset(rig);
    send(rig, scale_message(part, 0, 12));
    on_channel(rig, channels[part]);
    assert_at_most(played_error(rig, key, key + cents_of(key % 12) / 100.0), 0.1);
    assert_at_most(played_error(on_channel(rig, channels[(part + 1) % 16]), key, key), 0.1);
  }
  send(rig, scale_message(1, KEY % 12, 1));
  assert_at_most(played_error(on_channel(rig, 0), KEY, KEY + cents_of(KEY % 12) / 100.0), 0.1);
  assert_at_most(played_error(rig, KEY + 1, KEY + 1), 0.1);
}

static Signal play_through(Rig* rig, Message message)
{
  rig_reset(rig);
  rig->delay = 100;
  send(rig, message);
  rig->delay = 0;
  rig_note_on(rig, KEY, 100);
  return rig_record(rig, 0.01);
}

static void damaged_messages_and_their_neighbours_change_nothing(void** state)
{
  static const Message neighbours[] = {
      {3, {0xFF, 0x2F, 0x00}},                                            // End of track
      {6, {0xF0, 0x7E, 0x7F, 0x06, 0x01, 0xF7}},                          // Identity request
      {9, {0xF0, 0x43, 0x30, 0x4C, 0x00, 0x00, 0x7E, 0x00, 0xF7}},        // Not an XG "set"
      {11, {0xF0, 0x41, 0x10, 0x42, 0x12, 0x40, 0, 0x7F, 0, 0x40, 0xF7}}, // A wrong checksum
  };
  Rig* rig = *state;
  const Signal plain = rig_play(rig, KEY, 100, 0.01);
  Worst worst = {.what = "change by a damaged message", .limit = 0.0};
  for (size_t i = 0; i < COUNT_OF(neighbours); ++i) {
    assert_at_most(measure_difference(play_through(rig, neighbours[i]), plain, 1.0), 0.0);
  }
  assert_at_most(measure_difference(play_through(rig, scale_message(1, 9, 4)), plain, 1.0), 0.0);

  Message good[COUNT_OF(resets) + 3] = {scale_message(1, 0, 12), master_message(MASTER_VOLUME, 99),
                                        master_message(MASTER_FINE_TUNING, 99)};
  memcpy(good + 3, resets, sizeof resets);
  for (size_t i = 0; i < COUNT_OF(good); ++i) {
    assert_at_least(measure_difference(play_through(rig, good[i]), plain, 1.0), 1e-4);
    for (uint32_t at = 1; at < good[i].size; ++at) {
      Message bad[] = {good[i], good[i], good[i]};
      bad[0].size = at;
      bad[1].bytes[at] ^= 0x80U;
      bad[2].size = at + 1 < good[i].size ? at + 1 : 1;
      bad[2].bytes[at] = 0xF7;
      for (size_t fault = 0; fault < COUNT_OF(bad); ++fault) {
        worst_note(&worst, measure_difference(play_through(rig, bad[fault]), plain, 1.0),
                   "message %zu, fault %zu at byte %u", i, fault, at);
      }
    }
  }
  assert_worst(&worst);
}

int main(void)
{
  const struct CMUnitTest tests[] = {
      pure_test(every_reset_ends_the_notes_and_forgets_all_midi),
      pure_test(a_reset_gives_the_zone_back_to_the_control),
      resonator_test(the_drone_rings_through_a_reset_and_follows_the_master_volume),
      pure_test(master_volume_is_squared_and_multiplies_cc7),
      pure_test(master_tunings_add_to_the_channels_and_move_ringing_notes),
      pure_test(gs_scale_tuning_retunes_one_part),
      pure_test(damaged_messages_and_their_neighbours_change_nothing),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
