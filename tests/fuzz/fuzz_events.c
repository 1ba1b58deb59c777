// Plays each plugin with any MIDI, messages, control values and input. The bare host checks every
// block; here a refused value must change nothing, and what is saved must restore.
//
// An input is a byte that chooses the plugin and the host, then steps: a byte that says which, and
// its arguments.
#include "plugin/digest.h"
#include "plugin/ports.h"
#include "plugin/zone_client.h"
#include "tests/fuzz/reuse.h"
#include "tests/fuzz/samples.h"
#include "tests/support/require.h"
#include "tests/support/sysex.h"
#include "tests/support/zones.h"

#include <lv2/midi/midi.h>
#include <lv2/patch/patch.h>

#include <string.h>

enum { EDITOR_TURNS = 8, INPUTS_PER_LONG_ONE = 16 };

typedef struct {
  int steps;
  uint32_t frames;
  uint32_t last_frames;
} Length;

// A long input has time for notes to die and for their voices to be used again.
static const Length short_input = {24, 128, 32};
static const Length long_input = {128, 2048, 256};

typedef enum {
  STEP_SHORT_MIDI,
  STEP_LONG_MIDI,
  STEP_ATOM,
  STEP_SET,
  STEP_TUNING_FILE,
  STEP_TURN_CONTROL,
  STEP_RAW_CONTROL,
  STEP_RUN,
  STEP_INPUT_LEVEL,
  STEP_LIMIT_NOTIFY,
  STEP_RESTART,
  STEP_EDIT_ZONES,
  STEP_SAVE,
  STEP_RESTORE,
  STEP_COUNT
} Step;

typedef struct {
  BareHost* host;
  Input input;
  uint32_t frames_left;
  float input_level;
  BareHostState saved;
} Player;

static float take_float(Input* input)
{
  const uint32_t low = take_word(input);
  const uint32_t bits = low | (uint32_t)take_word(input) << 16U;
  float value = 0.0F;
  memcpy(&value, &bits, sizeof value);
  return value;
}

static void send_short_midi(Player* player)
{
  const uint8_t frame = take_byte(&player->input);
  uint8_t bytes[3];
  for (size_t i = 0; i < sizeof bytes; ++i) {
    bytes[i] = take_byte(&player->input);
  }
  bare_host_send(player->host, frame, URID_OF(LV2_MIDI__MidiEvent), bytes, sizeof bytes);
}

/// An event of any type, or with `property` a patch:Set of any value.
static void send_atom(Player* player, LV2_URID property)
{
  const LV2_URID type = take_byte(&player->input);
  const Input field = take_field(&player->input);
  uint8_t* body = input_copy(field);
  confine_paths(body, field.size);
  if (property) {
    bare_host_set(player->host, property, type, body, field.size);
  } else {
    bare_host_send(player->host, -1, type, body, field.size);
  }
  free(body);
}

static void set_property(Player* player, Step step)
{
  bare_host_settle(player->host);
  BareHostState before = bare_host_save(player->host);
  const unsigned logged = bare_host_logged(player->host);
  const uint8_t which = take_byte(&player->input);
  if (step == STEP_TUNING_FILE) {
    send_tuning_file(player->host, which % 2, take_field(&player->input));
  } else {
    send_atom(player, which ? which : 1);
  }
  bare_host_settle(player->host);
  BareHostState after = bare_host_save(player->host);
  const bool refused = bare_host_logged(player->host) != logged;
  require(!refused || bare_host_states_equal(&before, &after));
  bare_host_state_free(&before);
  bare_host_state_free(&after);
}

static void send_from_editor(void* host, const LV2_Atom* message)
{
  bare_host_send(host, 0, message->type, message + 1, message->size);
}

static LV2_URID map_uri(LV2_URID_Map_Handle handle, const char* uri)
{
  (void)handle;
  return bare_host_map(uri);
}

/// Lets the editor and the plugin talk until there is news, or for long enough that none will come.
static ZoneNews await_news(BareHost* host, ZoneClient* editor, double* time)
{
  ZoneNews news = ZONE_NEWS_NONE;
  for (int turn = 0; turn < EDITOR_TURNS && news == ZONE_NEWS_NONE; ++turn) {
    zone_client_tick(editor, ++*time);
    bare_host_run(host, 0, 0.0F);
    bare_host_work(host);
    LV2_ATOM_SEQUENCE_FOREACH(bare_host_notifications(host), event)
    {
      const ZoneNews heard = zone_client_receive(editor, &event->body);
      news = heard == ZONE_NEWS_NONE ? news : heard;
    }
  }
  return news;
}

/// An editor opens, fetches the zones and sends others, so its digests are true of any bytes.
static void edit_zones(BareHost* host, Input zones)
{
  static ZoneClient new_editor;
  if (!new_editor.send) {
    zone_client_init(&new_editor, &(LV2_URID_Map){NULL, map_uri}, send_from_editor, NULL);
  }
  ZoneClient editor = new_editor;
  editor.handle = host;
  double time = 0.0;
  bare_host_settle(host);
  await_news(host, &editor, &time);
  if (!zone_client_edit(&editor, zones.bytes, zones.size) &&
      await_news(host, &editor, &time) == ZONE_NEWS_EDIT_TAKEN) {
    BareHostState state = bare_host_save(host);
    const BareHostEntry* saved = bare_host_state_find(&state, URID_OF(CATGUT_PREFIX "zones"));
    require(saved->size >= zones.size && !memcmp(saved->body, zones.bytes, zones.size));
    bare_host_state_free(&state);
  }
  zone_client_free(&editor);
}

static void save(Player* player)
{
  bare_host_state_free(&player->saved);
  player->saved = bare_host_save(player->host);
}

static void move_control(Player* player, Step step)
{
  const CgControl control = take_byte(&player->input) % CG_CONTROL_COUNT;
  const CgControlInfo* info = &cg_controls[control];
  const float span = info->maximum - info->minimum;
  bare_host_control(player->host, control,
                    step == STEP_RAW_CONTROL
                        ? take_float(&player->input)
                        : info->minimum + span * (float)take_byte(&player->input) / 255.0F);
}

static void run_block(Player* player, uint32_t frames)
{
  frames = frames < player->frames_left ? frames : player->frames_left;
  player->frames_left -= frames;
  bare_host_run(player->host, frames, player->input_level);
  bare_host_work(player->host);
}

static void take_step(Player* player)
{
  Input* input = &player->input;
  const Step step = take_byte(input) % STEP_COUNT;
  if (step == STEP_SHORT_MIDI) {
    send_short_midi(player);
  } else if (step == STEP_LONG_MIDI) {
    const Input message = take_field(input);
    bare_host_send(player->host, 0, URID_OF(LV2_MIDI__MidiEvent), message.bytes, message.size);
  } else if (step == STEP_ATOM) {
    send_atom(player, 0);
  } else if (step == STEP_SET || step == STEP_TUNING_FILE) {
    set_property(player, step);
  } else if (step == STEP_TURN_CONTROL || step == STEP_RAW_CONTROL) {
    move_control(player, step);
  } else if (step == STEP_RUN) {
    run_block(player, take_byte(input));
  } else if (step == STEP_INPUT_LEVEL) {
    player->input_level = take_float(input);
  } else if (step == STEP_LIMIT_NOTIFY) {
    bare_host_limit_notify(player->host, take_word(input));
  } else if (step == STEP_RESTART) {
    bare_host_restart(player->host);
  } else if (step == STEP_EDIT_ZONES) {
    edit_zones(player->host, take_field(input));
  } else if (step == STEP_SAVE) {
    save(player);
  } else {
    require(bare_host_restore(player->host, &player->saved));
  }
}

static void play(BareHost* host, Input input)
{
  const Length length = is_one_in(input, INPUTS_PER_LONG_ONE) ? long_input : short_input;
  Player player = {
      .host = host, .input = input, .frames_left = length.frames, .input_level = 0.25F};
  for (int step = 0; step < length.steps && player.input.size > 0; ++step) {
    take_step(&player);
  }
  bare_host_run(host, length.last_frames, player.input_level);

  bare_host_settle(host);
  save(&player);
  require(bare_host_restore(host, &player.saved));
  bare_host_state_free(&player.saved);
}

void fuzz_check(Input input)
{
  static const double rates[] = {8000, 8000, 8000, 8000, 8000, 8000, 11025, 22050};
  const unsigned choice = take_byte(&input);
  const bool has_worker = choice / CG_KIND_COUNT % 4 != 0;
  try_on_reused_host((HostChoice){choice % CG_KIND_COUNT, rates[choice / 32], has_worker}, play,
                     input);
}

static void put_midi(Seed* seed, unsigned status, unsigned first, unsigned second)
{
  put_bytes(seed, (uint8_t[]){STEP_SHORT_MIDI, 0, status, first, second}, 5);
}

static void put_channel_message(Seed* seed, Random* random)
{
  static const uint8_t controllers[] = {1,  5,  7,  10,  11,  64,  65,  66,  67, 74,
                                        84, 96, 97, 120, 121, 123, 124, 126, 127};
  const unsigned channel = (15 + random_below(random, 4)) % 16; // Both MPE masters, and members
  const unsigned value = random_below(random, 128);
  const unsigned kind = random_below(random, 8);
  if (kind == 0) {
    put_midi(seed, LV2_MIDI_MSG_CONTROLLER + channel, LV2_MIDI_CTL_RPN_MSB, 0);
    put_midi(seed, LV2_MIDI_MSG_CONTROLLER + channel, LV2_MIDI_CTL_RPN_LSB, value % 7);
    put_midi(seed, LV2_MIDI_MSG_CONTROLLER + channel, LV2_MIDI_CTL_MSB_DATA_ENTRY, value);
    put_midi(seed, LV2_MIDI_MSG_CONTROLLER + channel, LV2_MIDI_CTL_LSB_DATA_ENTRY, value);
  } else if (kind == 1) {
    put_midi(seed, LV2_MIDI_MSG_CONTROLLER + channel,
             controllers[random_below(random, sizeof controllers)], value);
  } else {
    const unsigned status = kind < 5 ? LV2_MIDI_MSG_NOTE_ON : 0x80 + 16 * random_below(random, 7);
    put_midi(seed, status + channel, 48 + 7 * random_below(random, 5), value);
  }
}

/// The body of a message of some class, with a patch:property and a patch:value or without.
static void put_object(Seed* seed, Random* random)
{
  static const char* const classes[] = {LV2_PATCH__Get, LV2_PATCH__Set, CATGUT_PREFIX "Watch",
                                        CATGUT_PREFIX "Unwatch", CATGUT_PREFIX "Panic"};
  static const char* const properties[] = {CATGUT_PREFIX "velocity", CATGUT_PREFIX "scale",
                                           CATGUT_PREFIX "keymap", CATGUT_PREFIX "zones"};
  const uint32_t words[][6] = {
      {0, bare_host_map(classes[random_below(random, 5)])},
      {URID_OF(LV2_PATCH__property), 0, sizeof(LV2_URID), URID_OF(LV2_ATOM__URID),
       bare_host_map(properties[random_below(random, 4)])},
      {URID_OF(LV2_PATCH__value), 0, 1, URID_OF(LV2_ATOM__Path)},
  };
  put_bytes(seed, words[0], sizeof(LV2_Atom_Object_Body));
  put_bytes(seed, words + 1, random_below(random, 3) * sizeof *words);
}

static void put_zone_message(Seed* seed, const ZoneMessage* message, size_t body_size)
{
  const uint32_t size = (uint32_t)(offsetof(ZoneMessage, piece) + body_size);
  const uint32_t words[] = {0,
                            URID_OF(CATGUT_PREFIX "ZoneTransfer"),
                            URID_OF(LV2_PATCH__value),
                            0,
                            size,
                            URID_OF(LV2_ATOM__Chunk)};
  put_bytes(seed, (uint8_t[]){STEP_ATOM, URID_OF(LV2_ATOM__Object)}, 2);
  put_word(seed, sizeof words + size);
  put_bytes(seed, words, sizeof words);
  put_bytes(seed, message, size);
}

/// An editor's messages that replace no zones with some, and then ask for them back.
static void put_zone_transfer(Seed* seed, Random* random)
{
  static Seed zones;
  zones.size = 0;
  put_zones(&zones, random, 2);
  const uint32_t size = (uint32_t)zones.size;
  const CgZoneBytes none = zones_encoded(NULL, 0);
  ZoneMessage offer = zone_offer_whole(size, digest_of(zones.bytes, size));
  offer.offer.base = digest_of(none.bytes, none.size);
  free(none.bytes);
  put_zone_message(seed, &offer, sizeof(ZoneOffer));
  for (uint32_t at = 0; at < size; at += ZONE_PIECE_BYTES) {
    const ZoneMessage piece = zone_piece_of(zones.bytes, size, offer.digest, at);
    put_zone_message(seed, &piece, sizeof(ZonePiece));
  }
  put_bytes(seed, (uint8_t[]){STEP_RUN, 1}, 2);
  const ZoneMessage request = zone_request_for(&offer, &offer.offer.changed, ZONE_MOST_REQUESTED);
  put_zone_message(seed, &request, sizeof(ZoneRequest));
}

static void put_step_with_field(Seed* seed, Random* random)
{
  static Seed field;
  field.size = 0;
  const unsigned which = random_below(random, 2);
  switch (random_below(random, 6)) {
  case 0:
    put_byte(seed, STEP_SET);
    put_byte(seed, bare_host_map(which ? CATGUT_PREFIX "keymap" : CATGUT_PREFIX "scale"));
    put_byte(seed, URID_OF(LV2_ATOM__Path));
    put_bytes(&field, "missing", sizeof "missing");
    break;
  case 1:
    put_bytes(seed, (uint8_t[]){STEP_ATOM, URID_OF(LV2_ATOM__Object)}, 2);
    put_object(&field, random);
    break;
  case 2:
    put_byte(seed, STEP_SET);
    put_byte(seed, bare_host_map(which ? CATGUT_PREFIX "velocity" : CATGUT_PREFIX "displacement"));
    put_byte(seed, URID_OF(LV2_ATOM__Vector));
    put_curve(&field, random);
    break;
  case 3:
    put_byte(seed, STEP_SET);
    put_byte(seed, URID_OF(CATGUT_PREFIX "zones"));
    put_byte(seed, URID_OF(LV2_ATOM__Chunk));
    put_zones(&field, random, 2);
    break;
  case 4:
    put_byte(seed, STEP_EDIT_ZONES);
    put_zones(&field, random, 2);
    break;
  default:
    put_bytes(seed, (uint8_t[]){STEP_TUNING_FILE, which}, 2);
    (which ? put_keymap : put_scale)(&field, random);
  }
  put_field(seed, field.bytes, field.size);
}

static void put_turn(Seed* seed, CgControl control, unsigned amount)
{
  put_bytes(seed, (uint8_t[]){STEP_TURN_CONTROL, control, amount}, 3);
}

static void put_sysex(Seed* seed, Random* random)
{
  uint8_t bytes[SYSEX_MAX_SIZE];
  put_byte(seed, STEP_LONG_MIDI);
  put_field(seed, bytes, sysex_at_random(bytes, random));
}

/// Overlapping notes on one channel, which may slide or be legato, among other MIDI.
static void put_phrase(Seed* seed, Random* random)
{
  static const uint8_t styles[] = {LV2_MIDI_CTL_PORTAMENTO, LV2_MIDI_CTL_PORTAMENTO_CONTROL,
                                   LV2_MIDI_CTL_MONO1, LV2_MIDI_CTL_SUSTAIN};
  const unsigned channel = random_below(random, 2);
  put_midi(seed, LV2_MIDI_MSG_CONTROLLER + channel, styles[random_below(random, sizeof styles)],
           64);
  for (unsigned key = 60; key <= 64; key += 2) {
    put_midi(seed, LV2_MIDI_MSG_NOTE_ON + channel, key, 100);
    put_bytes(seed, (uint8_t[]){STEP_RUN, 40}, 2);
    put_channel_message(seed, random);
    put_sysex(seed, random);
  }
  put_midi(seed, LV2_MIDI_MSG_NOTE_OFF + channel, 64, 64);
}

void fuzz_make_seed(Seed* seed, Random* random)
{
  put_byte(seed, random_below(random, 4 * CG_KIND_COUNT));
  put_turn(seed, CG_EXCITER, random_below(random, 256));
  put_turn(seed, CG_VOICES, random_below(random, 8));
  put_turn(seed, CG_MPE, random_below(random, 256));
  if (!random_below(random, 5)) {
    put_zone_transfer(seed, random);
  } else if (random_below(random, 2)) {
    put_phrase(seed, random);
  }
  for (unsigned left = 3U << random_below(random, 4); left > 0; --left) {
    const unsigned kind = random_below(random, 11);
    const unsigned amount = random_below(random, 256);
    if (kind < 4) {
      put_channel_message(seed, random);
    } else if (kind < 6) {
      put_turn(seed, random_below(random, CG_CONTROL_COUNT), amount);
    } else if (kind < 8) {
      put_bytes(seed, (uint8_t[]){STEP_RUN, amount}, 2);
    } else if (kind == 8) {
      put_byte(seed, amount % 2 ? STEP_SAVE : STEP_RESTORE);
    } else {
      put_step_with_field(seed, random);
    }
  }
}
