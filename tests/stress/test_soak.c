// Usage: test_soak [SECONDS [SEED [TEST_PATTERN]]]
//
// Seeded random playing, automation, drawings and preset changes. The sound stays in bounds, ends
// in exact silence once the keys and pedals are let go, and the heap does not grow.
#include "tests/support/improvise.h"
#include "tools/host/internal.h"

#include <malloc.h>
#include <stdlib.h>

enum { LONGEST_BLOCK = 2048, LONGEST_TAIL = 60, SILENT_SECONDS = 5, MOST_PRESETS = 256 };

static double concert_seconds = 30.0;
static uint64_t concert_seed = 1;

typedef struct {
  Rig* rig;
  Random random;
  LilvState* states[MOST_PRESETS];
  size_t state_count;
  double seconds;
  double sounding_seconds;
  double peak;
  unsigned long events;
  unsigned presets;
} Soak;

/// Bytes in use, less the host's queue, whose size follows the last few events.
static size_t heap_in_use(Host* host)
{
  const struct mallinfo2 heap = mallinfo2();
  return heap.uordblks + heap.hblkhd - malloc_usable_size(host->queue.bytes) -
         malloc_usable_size(host->events);
}

/// Returns the block's peak.
static double run_block(Soak* soak, uint32_t frames, double input_level)
{
  float in[LONGEST_BLOCK];
  float out[2 * LONGEST_BLOCK];
  for (uint32_t n = 0; n < frames; ++n) {
    in[n] = (float)random_uniform(&soak->random, -input_level, input_level);
  }
  host_run(soak->rig->host, frames, in, out, out + frames);
  rewind(soak->rig->host->features.plugin_log.stream); // The host would keep every refusal.

  const double peak = measure_peak((Signal){out, 2 * (size_t)frames, RIG_RATE});
  if (!(peak <= 8.0)) {
    fail_msg("the output reached %g after %.3f s", peak, soak->seconds);
  }
  soak->peak = fmax(soak->peak, peak);
  soak->seconds += (double)frames / RIG_RATE;
  soak->sounding_seconds += peak > 0.0 ? (double)frames / RIG_RATE : 0.0;
  return peak;
}

/// Reads each preset once, because lilv's own tables grow whenever it reads one.
static void read_presets(Soak* soak)
{
  Host* host = soak->rig->host;
  const HostPreset* presets = host_presets(host, &soak->state_count);
  assert_in_range(soak->state_count, 1, MOST_PRESETS);
  for (size_t i = 0; i < soak->state_count; ++i) {
    LilvNode* uri = lilv_new_uri(host->world, presets[i].uri);
    soak->states[i] = lilv_state_new_from_world(host->world, &host->features.map, uri);
    assert_non_null(soak->states[i]);
    lilv_node_free(uri);
  }
}

static void set_port(const char* symbol, void* host, const void* value, uint32_t size,
                     uint32_t type)
{
  assert_int_equal(size, sizeof(float));
  const bool is_float = type == host_map(host, LV2_ATOM__Float);
  host_control(host, symbol)->value =
      is_float ? *(const float*)value : (float)*(const int32_t*)value;
}

static void change_preset(Soak* soak)
{
  Host* host = soak->rig->host;
  lilv_state_restore(soak->states[random_below(&soak->random, soak->state_count)], host->instance,
                     set_port, host, 0, host->features.list);
  ++soak->presets;
}

/// A few seconds at one pace, from sparse to frantic.
static void play_passage(Soak* soak)
{
  Random* random = &soak->random;
  const double end = fmin(soak->seconds + random_uniform(random, 0.5, 6.0), concert_seconds);
  const double events_a_second = exp2(random_uniform(random, 1.0, 8.0));
  const double moves_a_second = exp2(random_uniform(random, -6.0, 1.0));
  const double input_level = random_below(random, 4) ? exp2(random_uniform(random, -8.0, 1.0)) : 0;
  if (random_below(random, 2)) {
    change_preset(soak);
  }
  while (soak->seconds < end) {
    const uint32_t frames = random_below(random, LONGEST_BLOCK + 1);
    const double seconds = (double)frames / RIG_RATE;
    const unsigned events = (unsigned)(events_a_second * seconds + random_uniform(random, 0, 1));
    improvise_controls(soak->rig, random, moves_a_second * seconds);
    improvise_events(soak->rig, random, frames, events);
    soak->events += events;
    run_block(soak, frames, input_level);
  }
}

/// As a player would: with no "all notes off", which would hide a stuck note.
static void let_go(Rig* rig)
{
  for (rig->channel = 0; rig->channel < 16; ++rig->channel) {
    for (int key = 0; key < 128; ++key) {
      rig_note_off(rig, key);
    }
    rig_cc(rig, LV2_MIDI_CTL_SUSTAIN, 0);
    rig_cc(rig, LV2_MIDI_CTL_SOSTENUTO, 0);
  }
  if (host_control(rig->host, "drone")) {
    rig_set(rig, "drone", 0);
  }
}

/// Returns how long the sound went on for.
static double wait_for_silence(Soak* soak)
{
  const double start = soak->seconds;
  double last_sound = start;
  while (soak->seconds < last_sound + SILENT_SECONDS) {
    last_sound = run_block(soak, LONGEST_BLOCK, 0.0) > 0.0 ? soak->seconds : last_sound;
    assert_at_most(last_sound - start, LONGEST_TAIL);
  }
  return last_sound - start;
}

static void soak_plugin(const char* uri)
{
  Soak soak = {.rig = rig_open((HostConfig){.uri = uri}), .random = random_seed(concert_seed)};
  read_presets(&soak);
  change_preset(&soak);
  const size_t heap_before = heap_in_use(soak.rig->host);
  while (soak.seconds < concert_seconds) {
    play_passage(&soak);
  }
  const double sounding_share = soak.sounding_seconds / soak.seconds;
  let_go(soak.rig);
  const double tail = wait_for_silence(&soak);
  const size_t heap_after = heap_in_use(soak.rig->host);

  print_message("%g s, %lu events, %u presets: sounding %.0f%%, peak %.2f, tail %.1f s, "
                "heap %zu then %zu bytes\n",
                concert_seconds, soak.events, soak.presets, 100.0 * sounding_share, soak.peak, tail,
                heap_before, heap_after);
  assert_at_least(sounding_share, 0.5);
  assert_at_most(heap_after, heap_before);
  for (size_t i = 0; i < soak.state_count; ++i) {
    lilv_state_free(soak.states[i]);
  }
  rig_close(soak.rig);
}

static void the_instrument_lasts_a_concert(void** state)
{
  (void)state;
  soak_plugin(RIG_STRING);
}

static void the_resonator_lasts_a_concert(void** state)
{
  (void)state;
  soak_plugin(RIG_RESONATOR);
}

int main(int argc, char** argv)
{
  concert_seconds = argc > 1 ? strtod(argv[1], NULL) : concert_seconds;
  concert_seed = argc > 2 ? strtoull(argv[2], NULL, 10) : concert_seed;
  if (!(concert_seconds > 0.0)) {
    print_error("Usage: test_soak [SECONDS [SEED [TEST_PATTERN]]]\n");
    return 2;
  }
  cmocka_set_test_filter(argc > 3 ? argv[3] : "*");
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(the_instrument_lasts_a_concert),
      cmocka_unit_test(the_resonator_lasts_a_concert),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
