// Restores any state over a known one while a note sounds. A refusal is logged and changes nothing;
// what is accepted plays, and saves to a state that restores to itself.
//
// An input is a byte that chooses the plugin and the host, then entries: a key, a type and a field.
#include "plugin/ports.h"
#include "tests/fuzz/samples.h"
#include "tests/support/require.h"

#include <lv2/midi/midi.h>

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
  stand_state_free(&state);
  play(stand, 1 + 2 * (choice / 4));
  if (accepted) {
    state = stand_save(stand);
    require(stand_restore(stand, known) && stand_restore(stand, &state));
    require_state(stand, &state);
    stand_state_free(&state);
  } else {
    require(stand_logged(stand) > 0);
    require_state(stand, known);
  }
  stand_close(stand);
}

void fuzz_make_seed(Seed* seed, Random* random)
{
  put_byte(seed, random_below(random, 256));
  StandState state = make_state(random);
  for (const StandEntry* entry = state.entries; entry < state.entries + state.count; ++entry) {
    put_byte(seed, entry->key);
    put_byte(seed, entry->type);
    put_field(seed, entry->body, entry->size);
  }
  stand_state_free(&state);
}
