// MIDI Tuning Standard messages.
#include "tests/support/gesture.h"

enum { KEY = 69, HIGH = 88, ALL_CHANNELS = 0xFFFF };
enum { NON_REAL_TIME = 0x7E, REAL_TIME = 0x7F, END = 0xF7 };
enum { KEY_DUMP = 1, KEY_DUMP_IN_BANK = 4, OCTAVE_DUMP_1_BYTE = 5, OCTAVE_DUMP_2_BYTES = 6 };
enum { NOTES = 2, NOTES_IN_BANK = 7, OCTAVE_1_BYTE = 8, OCTAVE_2_BYTES = 9 };

typedef struct {
  uint32_t size;
  uint8_t bytes[410];
} Message;

static void put(Message* message, long byte)
{
  message->bytes[message->size++] = (uint8_t)byte;
}

static Message begin(uint8_t universal, uint8_t kind)
{
  return (Message){5, {0xF0, universal, 0x7F, 0x08, kind}};
}

static void put_pitch(Message* message, double pitch)
{
  const long steps = lround(16384.0 * pitch);
  put(message, steps / 16384);
  put(message, steps / 128 % 128);
  put(message, steps % 128);
}

/// Retunes KEY and HIGH to these pitches, in keys.
static Message notes_message(uint8_t universal, uint8_t kind, double key, double high)
{
  Message message = begin(universal, kind);
  if (kind == NOTES_IN_BANK) {
    put(&message, 0);
  }
  put(&message, 0); // The program.
  put(&message, 2);
  for (int i = 0; i < 2; ++i) {
    put(&message, i ? HIGH : KEY);
    put_pitch(&message, i ? high : key);
  }
  put(&message, END);
  return message;
}

/// A different offset for each of the twelve notes, in semitones.
static double offset_of(uint8_t kind, int key)
{
  return kind == OCTAVE_1_BYTE ? (11 * (key % 12) - 64) / 100.0 : 1489 * (key % 12) / 8192.0 - 1.0;
}

static void put_octave(Message* message, uint8_t kind)
{
  for (int note = 0; note < 12; ++note) {
    if (kind == OCTAVE_1_BYTE) {
      put(message, lround(64.0 + 100.0 * offset_of(kind, note)));
    } else {
      const long steps = lround(8192.0 * (1.0 + offset_of(kind, note)));
      put(message, steps / 128);
      put(message, steps % 128);
    }
  }
}

static Message octave_message(uint8_t universal, uint8_t kind, unsigned channels)
{
  Message message = begin(universal, kind);
  put(&message, channels >> 14U);
  put(&message, channels >> 7U & 127U);
  put(&message, channels & 127U);
  put_octave(&message, kind);
  put(&message, END);
  return message;
}

static uint8_t resolution_of(uint8_t dump)
{
  return dump == OCTAVE_DUMP_1_BYTE ? OCTAVE_1_BYTE : OCTAVE_2_BYTES;
}

/// Every kind of dump moves each key by offset_of() its resolution.
static Message dump_message(uint8_t kind)
{
  Message message = begin(NON_REAL_TIME, kind);
  for (int i = 0; i < (kind == KEY_DUMP ? 1 : 2) + 16; ++i) { // Bank, program and name.
    put(&message, 'a');
  }
  if (kind == KEY_DUMP || kind == KEY_DUMP_IN_BANK) {
    for (int key = 0; key < 128; ++key) {
      put_pitch(&message, fmax(key + offset_of(resolution_of(kind), key), 0.0));
    }
  } else {
    put_octave(&message, resolution_of(kind));
  }
  uint8_t checksum = 0;
  for (uint32_t i = 1; i < message.size; ++i) {
    checksum ^= message.bytes[i];
  }
  put(&message, checksum);
  put(&message, END);
  return message;
}

static void send(Rig* rig, Message message)
{
  assert_ok(host_midi(rig->host, rig->delay, message.bytes, message.size));
}

static void single_notes_are_retuned_on_every_channel(void** state)
{
  static const uint8_t forms[][2] = {
      {REAL_TIME, NOTES}, {REAL_TIME, NOTES_IN_BANK}, {NON_REAL_TIME, NOTES_IN_BANK}};
  Rig* rig = *state;
  Worst worst = {.what = "error of a retuned note, cents", .limit = 0.1};
  Random random = random_seed(8);
  for (unsigned i = 0; i < 12; ++i) {
    const double key = random_uniform(&random, 40.0, 100.0);
    const double high = random_uniform(&random, 40.0, 100.0);
    send(rig, notes_message(forms[i % 3][0], forms[i % 3][1], key, high));
    rig->channel = (uint8_t)i;
    worst_note(&worst, played_error(rig, KEY, key), "form %u, pitch %g", i % 3, key);
    worst_note(&worst, played_error(rig, HIGH, high), "form %u, pitch %g", i % 3, high);
    worst_note(&worst, played_error(rig, KEY + 12, KEY + 12), "form %u, another key", i % 3);
  }
  assert_worst(&worst);
}

static void a_real_time_message_moves_a_ringing_note_and_bends_add(void** state)
{
  Rig* rig = *state;
  const double no_change = 128.0 - 1.0 / 16384.0;
  rig_play(rig, KEY, 100, 0.02);
  send(rig, notes_message(REAL_TIME, NOTES, 71.25, HIGH));
  assert_at_most(key_error(rig_settle(rig), 71.25), 0.2);
  send(rig, notes_message(REAL_TIME, NOTES, no_change, HIGH));
  rig_bend(rig, BEND_DOWN);
  assert_at_most(key_error(rig_settle(rig), 69.25), 0.2);
  send(rig, notes_message(REAL_TIME, NOTES, KEY, HIGH));
  send(rig, octave_message(REAL_TIME, OCTAVE_1_BYTE, ALL_CHANNELS));
  assert_at_most(key_error(rig_settle(rig), KEY - 2 + offset_of(OCTAVE_1_BYTE, KEY)), 0.2);
}

static void octave_messages_retune_every_octave_and_do_not_accumulate(void** state)
{
  Rig* rig = *state;
  Worst worst = {.what = "error in a retuned octave, cents", .limit = 0.1};
  for (int form = 0; form < 4; ++form) {
    const uint8_t kind = form % 2 ? OCTAVE_2_BYTES : OCTAVE_1_BYTE;
    send(rig, octave_message(form / 2 ? REAL_TIME : NON_REAL_TIME, kind, ALL_CHANNELS));
    for (int key = 45; key < 105; key += 5) {
      worst_note(&worst, played_error(rig, key, key + offset_of(kind, key)), "form %d, key %d",
                 form, key);
    }
  }
  assert_worst(&worst);
}

static void an_octave_message_reaches_only_the_channels_in_its_mask(void** state)
{
  (void)state;
  static const unsigned masks[] = {0xAAAA, 0xCCCC, 0xF0F0, 0xFF00, 0x5555, 0};
  for (size_t i = 0; i < COUNT_OF(masks); ++i) {
    Rig* rig = rig_open_ideal(RIG_RATE);
    const uint8_t kind = i % 2 ? OCTAVE_2_BYTES : OCTAVE_1_BYTE;
    send(rig, octave_message(REAL_TIME, kind, masks[i]));
    for (rig->channel = 0; rig->channel < 16; ++rig->channel) {
      const double offset = masks[i] >> rig->channel & 1U ? offset_of(kind, KEY) : 0.0;
      assert_at_most(played_error(rig, KEY, KEY + offset), 0.1);
    }
    rig_close(rig);
  }
}

static void dumps_retune_every_key_on_every_channel(void** state)
{
  static const uint8_t kinds[] = {KEY_DUMP, KEY_DUMP_IN_BANK, OCTAVE_DUMP_1_BYTE,
                                  OCTAVE_DUMP_2_BYTES};
  Rig* rig = *state;
  Worst worst = {.what = "error after a dump, cents", .limit = 0.1};
  for (size_t i = 0; i < COUNT_OF(kinds); ++i) {
    rig_reset(rig);
    send(rig, dump_message(kinds[i]));
    for (int key = 45; key < 105; key += 5) {
      const double wanted = key + offset_of(resolution_of(kinds[i]), key);
      worst_note(&worst, played_error(on_channel(rig, key % 16), key, wanted), "kind %d, key %d",
                 kinds[i], key);
    }
  }
  assert_worst(&worst);
}

static void pitches_at_the_ends_of_the_range_still_sound(void** state)
{
  Rig* rig = *state;
  send(rig, notes_message(REAL_TIME, NOTES, 0.0, 127.999));
  rig_set(rig, "bend_range", 48);
  for (int high = 0; high <= 1; ++high) {
    rig_bend(rig, high ? BEND_UP : BEND_DOWN);
    rig_note_on(rig, high ? HIGH : KEY, 100);
    assert_between(measure_peak(rig_record(rig, 0.2)), 1e-3, 1.0);
    rig_cc(rig, LV2_MIDI_CTL_ALL_SOUNDS_OFF, 0);
    assert_at_most(measure_peak(rig_settle(rig)), 0.0);
  }
}

static void note_if_heeded(Worst* worst, Rig* rig, Message message, const char* fault, uint32_t at)
{
  send(rig, message);
  worst_note(worst, played_error(rig, KEY, KEY), "kind %d, %s at byte %u", message.bytes[4], fault,
             at);
  rig_forget(rig);
}

static void malformed_messages_are_ignored_whole(void** state)
{
  Rig* rig = *state;
  Worst worst = {.what = "retuning by a malformed message, cents", .limit = 0.1};
  const Message good[] = {
      notes_message(REAL_TIME, NOTES, KEY + 0.5, HIGH),
      notes_message(REAL_TIME, NOTES_IN_BANK, KEY + 0.5, HIGH),
      octave_message(REAL_TIME, OCTAVE_1_BYTE, ALL_CHANNELS),
      octave_message(NON_REAL_TIME, OCTAVE_2_BYTES, ALL_CHANNELS),
      dump_message(KEY_DUMP_IN_BANK),
      dump_message(OCTAVE_DUMP_1_BYTE),
      dump_message(OCTAVE_DUMP_2_BYTES),
  };
  for (size_t i = 0; i < COUNT_OF(good); ++i) {
    for (uint32_t at = 1; at < good[i].size; at += at < 48 || at + 20 > good[i].size ? 1 : 17) {
      Message bad = good[i];
      bad.size = at;
      note_if_heeded(&worst, rig, bad, "cut", at);
      if (at + 1 < good[i].size) {
        put(&bad, END);
        note_if_heeded(&worst, rig, bad, "ended", at);
        bad = good[i];
        bad.bytes[at] |= 0x80U;
        note_if_heeded(&worst, rig, bad, "high bit", at);
      }
      if (at == 1 || at == 3 || at == 4) { // Another maker's message, or another kind.
        bad.bytes[at] = 0x41;
        note_if_heeded(&worst, rig, bad, "foreign", at);
      }
    }
  }
  assert_worst(&worst);
}

int main(void)
{
  const struct CMUnitTest tests[] = {
      rig_test(single_notes_are_retuned_on_every_channel),
      pure_test(a_real_time_message_moves_a_ringing_note_and_bends_add),
      rig_test(octave_messages_retune_every_octave_and_do_not_accumulate),
      cmocka_unit_test(an_octave_message_reaches_only_the_channels_in_its_mask),
      rig_test(dumps_retune_every_key_on_every_channel),
      rig_test(pitches_at_the_ends_of_the_range_still_sound),
      rig_test(malformed_messages_are_ignored_whole),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
