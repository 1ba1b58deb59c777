// Restores any state over a known one while a note sounds. A refusal is logged and changes nothing.
// What is accepted plays, and saves with the same keys and types to a state that restores to itself
// with nothing dropped. A curve is restored as it would be with no other part beside it.
//
// An input is a byte that chooses the plugin and the host, then entries: a key, a type and a field.
#include "plugin/ports.h"
#include "tests/fuzz/samples.h"
#include "tests/support/require.h"

#include <lv2/midi/midi.h>

#include <string.h>

/// Gives the plugin some drawings, tunings and zones, as a player would, and saves them.
static BareHostState make_state(Random* random)
{
  const LV2_URID vector = bare_host_map(LV2_ATOM__Vector);
  BareHost* host = bare_host_open(CG_KIND_STRING, 8000.0, true);
  static Seed value;
  for (int i = 0; i < 2; ++i) {
    value.size = 0;
    put_curve(&value, random);
    bare_host_set(host, bare_host_map(i ? CATGUT_PREFIX "velocity" : CATGUT_PREFIX "displacement"),
                  vector, value.bytes, value.size);
    value.size = 0;
    (i ? put_keymap : put_scale)(&value, random);
    if (random_below(random, 4)) {
      send_tuning_file(host, i, (Input){value.bytes, value.size});
    }
    bare_host_settle(host);
  }
  value.size = 0;
  put_zones(&value, random);
  bare_host_set(host, bare_host_map(CATGUT_PREFIX "zones"), bare_host_map(LV2_ATOM__Chunk),
                value.bytes, random_below(random, 4) ? value.size : 0);
  bare_host_settle(host);
  const BareHostState state = bare_host_save(host);
  bare_host_close(host);
  return state;
}

static const BareHostState* known_state(void)
{
  static BareHostState state;
  if (!state.count) {
    Random random = random_seed(1);
    state = make_state(&random);
  }
  return &state;
}

static BareHostState take_state(Input* input)
{
  const LV2_URID path = bare_host_map(LV2_ATOM__Path);
  BareHostState state = {0};
  while (input->size > 0 && state.count < BARE_HOST_MAX_ENTRIES) {
    const LV2_URID key = take_byte(input);
    const LV2_URID type = take_byte(input);
    const Input body = take_field(input);
    bare_host_state_add(&state, key, type, body.bytes, body.size);
    if (type == path) {
      confine_paths(state.entries[state.count - 1].body, body.size);
    }
  }
  return state;
}

static void play(BareHost* host, uint8_t key)
{
  const uint8_t note[] = {LV2_MIDI_MSG_NOTE_ON, key, 100};
  bare_host_send(host, 0, bare_host_map(LV2_MIDI__MidiEvent), note, sizeof note);
  bare_host_run(host, 96, 0.25F);
  bare_host_settle(host);
}

static void require_state(BareHost* host, const BareHostState* wanted)
{
  BareHostState saved = bare_host_save(host);
  require(bare_host_states_equal(&saved, wanted));
  bare_host_state_free(&saved);
}

static void require_same_keys_and_types(const BareHostState* a, const BareHostState* b)
{
  require(a->count == b->count);
  for (const BareHostEntry* entry = a->entries; entry < a->entries + a->count; ++entry) {
    const BareHostEntry* other = bare_host_state_find(b, entry->key);
    require(other && other->type == entry->type);
  }
}

/// `saved` is what restoring `given` over the known state led to.
static void require_independent_curve(BareHost* host, const BareHostState* given,
                                      const BareHostState* saved)
{
  const LV2_URID keys[] = {bare_host_map(CATGUT_PREFIX "displacement"),
                           bare_host_map(CATGUT_PREFIX "displacement#exact"),
                           bare_host_map(CATGUT_PREFIX "format")}; // Says if chunks are padded
  BareHostState alone = {0};
  for (size_t i = 0; i < sizeof keys / sizeof *keys; ++i) {
    const BareHostEntry* entry = bare_host_state_find(given, keys[i]);
    if (entry) {
      bare_host_state_add(&alone, entry->key, entry->type, entry->body, entry->size);
    }
  }
  require(bare_host_restore(host, known_state()) && bare_host_restore(host, &alone));
  bare_host_state_free(&alone);
  alone = bare_host_save(host);
  const BareHostEntry* a = bare_host_state_find(&alone, keys[0]);
  const BareHostEntry* b = bare_host_state_find(saved, keys[0]);
  require(a && b && a->size == b->size && memcmp(a->body, b->body, a->size) == 0);
  bare_host_state_free(&alone);
}

void fuzz_check(Input input)
{
  const BareHostState* known = known_state();
  const unsigned choice = take_byte(&input);
  BareHost* host = bare_host_open(choice % CG_KIND_COUNT, 8000.0, choice / 2 % 2);
  bare_host_control(host, CG_EXCITER, CG_EXCITER_DRAWN);
  require(bare_host_restore(host, known));
  play(host, 60);

  BareHostState state = take_state(&input);
  const bool accepted = bare_host_restore(host, &state);
  play(host, 1 + 2 * (choice / 4));
  if (accepted) {
    BareHostState saved = bare_host_save(host);
    require_same_keys_and_types(&saved, known);
    require_independent_curve(host, &state, &saved);
    const unsigned logged = bare_host_logged(host);
    require(bare_host_restore(host, known) && bare_host_restore(host, &saved));
    require(bare_host_logged(host) == logged);
    require_state(host, &saved);
    bare_host_state_free(&saved);
  } else {
    require(bare_host_logged(host) > 0);
    require_state(host, known);
  }
  bare_host_state_free(&state);
  bare_host_close(host);
}

/// Makes it a state of format 1, with the newer keys left in as Carla would leave them.
static void turn_into_format_1(BareHostState* state, Random* random)
{
  static Seed scale;
  scale.size = 0;
  put_scale(&scale, random);
  *(int32_t*)bare_host_state_find(state, bare_host_map(CATGUT_PREFIX "format"))->body = 1;
  const LV2_URID chunk = bare_host_map(LV2_ATOM__Chunk);
  const LV2_URID type = random_below(random, 2) ? chunk : bare_host_map(LV2_ATOM__Bool);
  bare_host_state_add(state, bare_host_map(CATGUT_PREFIX "scale#contents"), type, scale.bytes,
                      scale.size);
  bare_host_state_add(state, bare_host_map(CATGUT_PREFIX "scale#origin"), chunk, "a.scl", 5);
  bare_host_state_add(state, bare_host_map(CATGUT_PREFIX "keymap#contents"), type, "\0\0\0", 4);
}

void fuzz_make_seed(Seed* seed, Random* random)
{
  put_byte(seed, random_below(random, 256));
  BareHostState state = make_state(random);
  if (!random_below(random, 3)) {
    turn_into_format_1(&state, random);
  }
  for (const BareHostEntry* entry = state.entries; entry < state.entries + state.count; ++entry) {
    put_byte(seed, entry->key);
    put_byte(seed, entry->type);
    put_field(seed, entry->body, entry->size);
  }
  bare_host_state_free(&state);
}
