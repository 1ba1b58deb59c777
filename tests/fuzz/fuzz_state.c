// Restores any state over a known one while a note sounds. A refusal is logged and changes nothing.
// What is accepted plays, and saves with the same keys and types to a state that restores to itself
// with nothing dropped. A curve is restored as it would be with no other part beside it.
//
// An input is a byte that chooses the plugin and the host, a key to play, then entries: a key, a
// type and a field.
#include "plugin/ports.h"
#include "tests/fuzz/reuse.h"
#include "tests/fuzz/samples.h"
#include "tests/support/require.h"
#include "tests/support/zones.h"

#include <lv2/midi/midi.h>

#include <string.h>

/// Gives the plugin some drawings, a tuning and zones, as a player would, and saves them. What is
/// empty is left out.
static BareHostState make_state(Random* random, Input scale, Input keymap, Input zones)
{
  BareHost* host = bare_host_open(CG_KIND_STRING, 8000.0, true);
  static Seed curve;
  for (int i = 0; i < 2; ++i) {
    curve.size = 0;
    put_curve(&curve, random);
    bare_host_set(host, bare_host_map(i ? CATGUT_PREFIX "velocity" : CATGUT_PREFIX "displacement"),
                  URID_OF(LV2_ATOM__Vector), curve.bytes, curve.size);
    if ((i ? keymap : scale).size > 0) {
      send_tuning_file(host, i, i ? keymap : scale);
    }
    bare_host_settle(host);
  }
  bare_host_set(host, URID_OF(CATGUT_PREFIX "zones"), URID_OF(LV2_ATOM__Chunk), zones.bytes,
                zones.size);
  bare_host_settle(host);
  const BareHostState state = bare_host_save(host);
  bare_host_close(host);
  return state;
}

/// No part of it is the default, and each is small, since every input restores it.
static const BareHostState* known_state(void)
{
  static BareHostState state;
  if (!state.count) {
    static const uint8_t scale[] = "A\n1\n9/8\n";
    static const uint8_t keymap[] = "0\n50\n70\n60\n60\n260\n0\n";
    const CgZone zone = zone_of_partial(60, 100, 2);
    const CgZoneBytes zones = zones_encoded(&zone, 1);
    Random random = random_seed(1);
    state = make_state(&random, (Input){scale, sizeof scale - 1},
                       (Input){keymap, sizeof keymap - 1}, (Input){zones.bytes, zones.size});
    free(zones.bytes);
  }
  return &state;
}

static BareHostState take_state(Input* input)
{
  const LV2_URID path = URID_OF(LV2_ATOM__Path);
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
  bare_host_send(host, 0, URID_OF(LV2_MIDI__MidiEvent), note, sizeof note);
  bare_host_run(host, 32, 0.25F);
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

static void restore_displacement_alone(BareHost* host, const BareHostState* state)
{
  const LV2_URID keys[] = {URID_OF(CATGUT_PREFIX "displacement"),
                           URID_OF(CATGUT_PREFIX "displacement#exact"),
                           URID_OF(CATGUT_PREFIX "format")}; // Says if chunks are padded
  BareHostState alone = {0};
  for (size_t i = 0; i < sizeof keys / sizeof *keys; ++i) {
    const BareHostEntry* entry = bare_host_state_find(state, keys[i]);
    if (entry) {
      bare_host_state_add(&alone, entry->key, entry->type, entry->body, entry->size);
    }
  }
  require(bare_host_restore(host, &alone));
  bare_host_state_free(&alone);
}

/// `saved` is what restoring `given` over the known state led to.
static void require_independent_curve(BareHost* host, const BareHostState* given,
                                      const BareHostState* saved)
{
  restore_displacement_alone(host, known_state());
  restore_displacement_alone(host, given);
  BareHostState alone = bare_host_save(host);
  const BareHostEntry* a = bare_host_state_find(&alone, URID_OF(CATGUT_PREFIX "displacement"));
  const BareHostEntry* b = bare_host_state_find(saved, URID_OF(CATGUT_PREFIX "displacement"));
  require(a && b && a->size == b->size && memcmp(a->body, b->body, a->size) == 0);
  bare_host_state_free(&alone);
}

static void restore_over_known(BareHost* host, Input input)
{
  const BareHostState* known = known_state();
  const uint8_t key = take_byte(&input) % 128;
  bare_host_control(host, CG_EXCITER, CG_EXCITER_DRAWN);
  require(bare_host_restore(host, known));
  play(host, 60);

  BareHostState state = take_state(&input);
  const unsigned logged_before = bare_host_logged(host);
  const bool accepted = bare_host_restore(host, &state);
  play(host, key);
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
    require(bare_host_logged(host) > logged_before);
    require_state(host, known);
  }
  bare_host_state_free(&state);
}

void fuzz_check(Input input)
{
  const unsigned choice = take_byte(&input);
  try_on_reused_host((HostChoice){choice % CG_KIND_COUNT, 8000.0, choice / CG_KIND_COUNT % 2},
                     restore_over_known, input);
}

/// Makes it a state of format 1, whole or damaged, with the newer keys left in as Carla leaves
/// them.
static void turn_into_format_1(BareHostState* state, Random* random)
{
  static Seed scale;
  scale.size = 0;
  put_scale(&scale, random);
  // 0 is a damaged version, for which the keys of either format are read.
  *(int32_t*)bare_host_state_find(state, URID_OF(CATGUT_PREFIX "format"))->body =
      random_below(random, 4) > 0;
  const LV2_URID chunk = URID_OF(LV2_ATOM__Chunk);
  const LV2_URID type = random_below(random, 2) ? chunk : URID_OF(LV2_ATOM__Bool);
  bare_host_state_add(state, URID_OF(CATGUT_PREFIX "scale#contents"), type, scale.bytes,
                      random_below(random, 4) ? scale.size : scale.size / 2);
  bare_host_state_add(state, URID_OF(CATGUT_PREFIX "scale#origin"), chunk, "a.scl", 5);
  bare_host_state_add(state, URID_OF(CATGUT_PREFIX "keymap#contents"), type, "\0\0\0", 4);
}

void fuzz_make_seed(Seed* seed, Random* random)
{
  put_byte(seed, random_below(random, 256));
  put_byte(seed, random_below(random, 128));
  static Seed scale;
  static Seed keymap;
  static Seed zones;
  scale.size = keymap.size = zones.size = 0;
  if (random_below(random, 2)) {
    put_scale(&scale, random);
  }
  if (random_below(random, 2)) {
    put_keymap(&keymap, random);
  }
  if (!random_below(random, 3)) {
    put_zones(&zones, random, 2);
  }
  BareHostState state =
      make_state(random, (Input){scale.bytes, scale.size}, (Input){keymap.bytes, keymap.size},
                 (Input){zones.bytes, zones.size});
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
