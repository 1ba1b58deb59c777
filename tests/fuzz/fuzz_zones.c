// Reads any bytes as zones. They are refused with a cause, or can be written again at the same
// size. The plugin agrees, saves just what it took, and plays it on, between and beyond the zones.
//
// An input is a byte that chooses the plugin and the exciter, a key, a velocity, a byte that
// chooses a control, its amount, and the zones.
#include "plugin/ports.h"
#include "tests/fuzz/samples.h"
#include "tests/support/require.h"
#include "tests/support/zones.h"

#include <lv2/midi/midi.h>

#include <string.h>

static CgZone zones[CG_MAX_ZONES];

static bool parse(Input input, size_t* count)
{
  void* bytes = input_copy(input);
  CgZoneReader reader;
  const char* fault = cg_zones_open(&reader, bytes, input.size);
  for (*count = 0; !fault && reader.left > 0; ++*count) {
    fault = cg_zones_read(&reader, &zones[*count]);
  }
  free(bytes);
  require(!fault || fault[0]);
  return !fault;
}

static void play(BareHost* host, unsigned key, unsigned velocity)
{
  const uint8_t note[] = {LV2_MIDI_MSG_NOTE_ON, key % 128, velocity % 128};
  bare_host_send(host, 0, bare_host_map(LV2_MIDI__MidiEvent), note, sizeof note);
  bare_host_run(host, 160, 0.25F);
}

void fuzz_check(Input input)
{
  const LV2_URID property = bare_host_map(CATGUT_PREFIX "zones");
  const unsigned choice = take_byte(&input);
  const unsigned key = take_byte(&input);
  const unsigned velocity = take_byte(&input);
  const CgControl control = take_byte(&input) % CG_CONTROL_COUNT;
  const float amount = (float)take_byte(&input) / 255.0F;
  size_t count = 0;
  if (!parse(input, &count) || count == 0) {
    return;
  }
  const CgZoneBytes written = zones_encoded(zones, count);
  require(written.size == input.size);
  free(written.bytes);

  BareHost* host = bare_host_open(choice % 8 < CG_KIND_COUNT ? choice % 8 : CG_KIND_STRING,
                                  choice < 240 ? 8000.0 : 48000.0, true);
  const unsigned exciter = choice / 8 % 8;
  const CgControlInfo* info = &cg_controls[control];
  bare_host_control(host, CG_EXCITER, exciter <= CG_EXCITER_BOW ? exciter : CG_EXCITER_DRAWN);
  bare_host_control(host, CG_NOISE, 1.0F);
  bare_host_control(host, control, info->minimum + amount * (info->maximum - info->minimum));
  BareHostState state = {0};
  bare_host_state_add(&state, property, bare_host_map(LV2_ATOM__Chunk), input.bytes, input.size);
  require(bare_host_restore(host, &state) && bare_host_logged(host) == 0);
  bare_host_state_free(&state);

  play(host, zones[key % count].key, zones[key % count].velocity);
  play(host, key, velocity);
  play(host, key, 127);
  state = bare_host_save(host);
  const BareHostEntry* saved = bare_host_state_find(&state, property);
  require(saved && saved->size == input.size && !memcmp(saved->body, input.bytes, input.size));
  bare_host_state_free(&state);
  bare_host_close(host);
}

void fuzz_make_seed(Seed* seed, Random* random)
{
  for (int i = 0; i < 5; ++i) {
    put_byte(seed, random_below(random, 256));
  }
  put_zones(seed, random, 3);
}
