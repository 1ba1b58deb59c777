// Restores any state over a known one while a note sounds. A refusal is logged and changes nothing.
// What is accepted plays, and saves with the same keys and types to a state that restores to itself
// with nothing dropped. A stroke is restored as it would be with no other part beside it.
//
// An input is a byte that chooses the plugin and the host, then entries: a key, a type and a field.
#include "plugin/ports.h"
#include "tests/fuzz/samples.h"
#include "tests/support/require.h"

#include <lv2/midi/midi.h>

#include <string.h>

/// Gives the plugin some drawings and tunings, as a player would, and saves them.
static StandState make_state(Random* random)
{
  const LV2_URID vector = stand_map(LV2_ATOM__Vector);
  Stand* stand = stand_open(CG_KIND_STRING, 8000.0, true);
  static Seed value;
  for (int i = 0; i < 2; ++i) {
    value.size = 0;
    put_stroke(&value, random);
    stand_set(stand, stand_map(i ? CATGUT_PREFIX "velocity" : CATGUT_PREFIX "displacement"), vector,
              value.bytes, value.size);
    value.size = 0;
    (i ? put_keymap : put_scale)(&value, random);
    if (random_below(random, 4)) {
      send_tuning_file(stand, i, (Input){value.bytes, value.size});
    }
    stand_settle(stand);
  }
  const StandState state = stand_save(stand);
  stand_close(stand);
  return state;
}

static const StandState* known_state(void)
{
  static StandState state;
  if (!state.count) {
    Random random = random_seed(1);
    state = make_state(&random);
  }
  return &state;
}

static StandState take_state(Input* input)
{
  const LV2_URID path = stand_map(LV2_ATOM__Path);
  StandState state = {0};
  while (input->size > 0 && state.count < STAND_MAX_ENTRIES) {
    const LV2_URID key = take_byte(input);
    const LV2_URID type = take_byte(input);
    const Input body = take_field(input);
    stand_state_add(&state, key, type, body.bytes, body.size);
    if (type == path) {
      confine_paths(state.entries[state.count - 1].body, body.size);
    }
  }
  return state;
}

static void play(Stand* stand, uint8_t key)
{
  const uint8_t note[] = {LV2_MIDI_MSG_NOTE_ON, key, 100};
  stand_send(stand, 0, stand_map(LV2_MIDI__MidiEvent), note, sizeof note);
  stand_run(stand, 96, 0.25F);
  stand_settle(stand);
}

static void require_state(Stand* stand, const StandState* wanted)
{
  StandState saved = stand_save(stand);
  require(stand_states_equal(&saved, wanted));
  stand_state_free(&saved);
}

static void require_same_keys_and_types(const StandState* a, const StandState* b)
{
  require(a->count == b->count);
  for (const StandEntry* entry = a->entries; entry < a->entries + a->count; ++entry) {
    const StandEntry* other = stand_state_find(b, entry->key);
    require(other && other->type == entry->type);
  }
}

/// `saved` is what restoring `given` over the known state led to.
static void require_independent_stroke(Stand* stand, const StandState* given,
                                       const StandState* saved)
{
  const LV2_URID keys[] = {stand_map(CATGUT_PREFIX "displacement"),
                           stand_map(CATGUT_PREFIX "displacement#exact")};
  StandState alone = {0};
  for (size_t i = 0; i < sizeof keys / sizeof *keys; ++i) {
    const StandEntry* entry = stand_state_find(given, keys[i]);
    if (entry) {
      stand_state_add(&alone, entry->key, entry->type, entry->body, entry->size);
    }
  }
  require(stand_restore(stand, known_state()) && stand_restore(stand, &alone));
  stand_state_free(&alone);
  alone = stand_save(stand);
  const StandEntry* a = stand_state_find(&alone, keys[0]);
  const StandEntry* b = stand_state_find(saved, keys[0]);
  require(a && b && a->size == b->size && memcmp(a->body, b->body, a->size) == 0);
  stand_state_free(&alone);
}

void fuzz_check(Input input)
{
  const StandState* known = known_state();
  const unsigned choice = take_byte(&input);
  Stand* stand = stand_open(choice % 2, 8000.0, choice / 2 % 2);
  stand_control(stand, CG_EXCITER, CG_EXCITER_DRAWN);
  require(stand_restore(stand, known));
  play(stand, 60);

  StandState state = take_state(&input);
  const bool accepted = stand_restore(stand, &state);
  play(stand, 1 + 2 * (choice / 4));
  if (accepted) {
    StandState saved = stand_save(stand);
    require_same_keys_and_types(&saved, known);
    require_independent_stroke(stand, &state, &saved);
    const unsigned logged = stand_logged(stand);
    require(stand_restore(stand, known) && stand_restore(stand, &saved));
    require(stand_logged(stand) == logged);
    require_state(stand, &saved);
    stand_state_free(&saved);
  } else {
    require(stand_logged(stand) > 0);
    require_state(stand, known);
  }
  stand_state_free(&state);
  stand_close(stand);
}

/// Makes it a state of format 1, with the newer keys left in as Carla would leave them.
static void turn_into_format_1(StandState* state, Random* random)
{
  static Seed scale;
  scale.size = 0;
  put_scale(&scale, random);
  *(int32_t*)stand_state_find(state, stand_map(CATGUT_PREFIX "format"))->body = 1;
  const LV2_URID chunk = stand_map(LV2_ATOM__Chunk);
  const LV2_URID type = random_below(random, 2) ? chunk : stand_map(LV2_ATOM__Bool);
  stand_state_add(state, stand_map(CATGUT_PREFIX "scale#contents"), type, scale.bytes, scale.size);
  stand_state_add(state, stand_map(CATGUT_PREFIX "scale#origin"), chunk, "a.scl", 5);
  stand_state_add(state, stand_map(CATGUT_PREFIX "keymap#contents"), type, "\0\0\0", 4);
}

void fuzz_make_seed(Seed* seed, Random* random)
{
  put_byte(seed, random_below(random, 256));
  StandState state = make_state(random);
  if (!random_below(random, 3)) {
    turn_into_format_1(&state, random);
  }
  for (const StandEntry* entry = state.entries; entry < state.entries + state.count; ++entry) {
    put_byte(seed, entry->key);
    put_byte(seed, entry->type);
    put_field(seed, entry->body, entry->size);
  }
  stand_state_free(&state);
}
