// Usage: test_soak [SECONDS [SEED [TEST_PATTERN]]]
//
// Seeded random playing, automation, drawings, preset changes and edits of zones. The sound stays
// in bounds, ends in exact silence once the keys and pedals are let go, and the heap does not grow.
#include "tests/stress/soak_editor.h"
#include "tests/support/gesture.h"
#include "tests/support/improvise.h"
#include "tools/host/internal.h"

#include <malloc.h>
#include <stdlib.h>

enum { LONGEST_BLOCK = 2048, LONGEST_TAIL = 60, SILENT_SECONDS = 5, MOST_PRESETS = 256 };

// Over the heap at the start: the plugin's sets of zones, and the editor's copies.
enum { MOST_BYTES_OF_ZONES = 2 << 20 };

static double concert_seconds = 30.0;
static uint64_t concert_seed = 1;

typedef struct {
  Rig* rig;
  Random random;
  SoakEditor editor;
  LilvState* states[MOST_PRESETS];
  size_t state_count;
  double seconds;
  double sounding_seconds;
  double zone_seconds;
  double edited_seconds;
  double peak;
  size_t most_heap;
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
  float in[2 * LONGEST_BLOCK];
  float out[2 * LONGEST_BLOCK];
  for (uint32_t n = 0; n < 2 * frames; ++n) {
    in[n] = (float)random_uniform(&soak->random, -input_level, input_level);
  }
  host_run_stereo(soak->rig->host, frames, in, in + frames, out, out + frames);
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

static void load_preset(Soak* soak, size_t index)
{
  Host* host = soak->rig->host;
  lilv_state_restore(soak->states[index], host->instance, set_port, host, 0, host->features.list);
}

/// The heap with this preset loaded, once the worker has freed the zones that it replaced.
static size_t heap_with_preset(Soak* soak, const char* label)
{
  Host* host = soak->rig->host;
  size_t count = 0;
  const HostPreset* preset = host_find_preset(host, label);
  assert_non_null(preset);
  load_preset(soak, (size_t)(preset - host_presets(host, &count)));
  host_run(host, 0, NULL, NULL, NULL);
  return heap_in_use(host);
}

typedef struct {
  uint32_t first;
  uint32_t count;
} Channels;

/// Sets up as some kind of MIDI controller would, and returns the channels that it plays on.
static Channels plug_in_controller(Rig* rig, Random* random)
{
  const uint32_t members = 1 + random_below(random, 15);
  switch (random_below(random, 6)) {
  case 0:
    rig_rpn(on_channel(rig, 0), RPN_MPE_ZONE, (int)members, 0);
    return (Channels){0, 1 + members};
  case 1:
    rig_rpn(on_channel(rig, 15), RPN_MPE_ZONE, (int)members, 0);
    return (Channels){15 - members, 1 + members};
  case 2: // A guitar
    rig_cc(on_channel(rig, 0), LV2_MIDI_CTL_MONO1, 6);
    return (Channels){0, 6};
  case 3: // A lead synthesizer
    rig_cc(on_channel(rig, 0), LV2_MIDI_CTL_PORTAMENTO, 127);
    rig_cc(rig, LV2_MIDI_CTL_MSB_PORTAMENTO_TIME, (int)random_below(random, 128));
    return (Channels){0, 1};
  case 4: // A sequencer
    rig_send(rig, LV2_MIDI_MSG_RESET);
    return (Channels){0, 16};
  default:
    return (Channels){0, 2};
  }
}

static bool happens(Random* random, double chance)
{
  return random_uniform(random, 0.0, 1.0) < chance;
}

static void play_events(Soak* soak, Channels channels, uint32_t frames, unsigned count)
{
  Rig* rig = soak->rig;
  for (unsigned i = 0; i < count; ++i) {
    rig->delay = happens(&soak->random, 0.25) ? rig->delay : random_below(&soak->random, frames);
    rig->channel = (uint8_t)(channels.first + random_below(&soak->random, channels.count));
    improvise_event(rig, &soak->random);
  }
  rig->delay = 0;
  soak->events += count;
}

static void follow_editor(Soak* soak, double seconds)
{
  soak_editor_serve(&soak->editor, soak->seconds);
  if (soak_editor_sees_zones(&soak->editor)) {
    soak->zone_seconds += seconds;
    soak->edited_seconds += soak->editor.has_edited ? seconds : 0.0;
  }
}

/// A few seconds at one pace, from sparse to frantic.
static void play_passage(Soak* soak)
{
  Random* random = &soak->random;
  const double end = fmin(soak->seconds + random_uniform(random, 0.5, 6.0), concert_seconds);
  const double events_a_second = exp2(random_uniform(random, 1.0, 8.0));
  const double moves_a_second = exp2(random_uniform(random, -6.0, 1.0));
  const double input_level = random_below(random, 4) ? exp2(random_uniform(random, -8.0, 1.0)) : 0;
  const double edits_a_second = exp2(random_uniform(random, -5.0, 3.0));
  const Channels channels = plug_in_controller(soak->rig, random);
  while (soak->seconds < end) {
    const uint32_t frames = random_below(random, LONGEST_BLOCK + 1);
    const double seconds = (double)frames / RIG_RATE;
    const unsigned events = (unsigned)(events_a_second * seconds + random_uniform(random, 0, 1));
    improvise_controls(soak->rig, random, moves_a_second * seconds);
    play_events(soak, channels, frames, events);
    if (happens(random, edits_a_second * seconds)) {
      soak_editor_edit(&soak->editor, random);
    }
    if (happens(random, 0.05 * seconds)) {
      soak_editor_panic(&soak->editor);
    }
    if (happens(random, 0.15 * seconds)) {
      load_preset(soak, random_below(random, (uint32_t)soak->state_count));
      ++soak->presets;
    }
    run_block(soak, frames, input_level);
    follow_editor(soak, seconds);
  }
  const size_t heap = heap_in_use(soak->rig->host);
  soak->most_heap = heap > soak->most_heap ? heap : soak->most_heap;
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

/// `preset` has zones, and opens the concert.
static void soak_plugin(const char* uri, const char* preset)
{
  Soak soak = {.rig = rig_open((HostConfig){.uri = uri}), .random = random_seed(concert_seed)};
  read_presets(&soak);
  const size_t heap_before = heap_with_preset(&soak, preset);
  soak_editor_open(&soak.editor, soak.rig);
  while (soak.seconds < concert_seconds) {
    play_passage(&soak);
  }
  const double sounding_share = soak.sounding_seconds / soak.seconds;
  const double zone_share = soak.zone_seconds / soak.seconds;
  const double edited_share = soak.edited_seconds / soak.seconds;
  const unsigned edits = soak.editor.edits_taken;
  soak_editor_close(&soak.editor);
  let_go(soak.rig);
  const double tail = wait_for_silence(&soak);
  const size_t heap_after = heap_with_preset(&soak, preset);

  print_message("%g s, %lu events, %u presets, %u edits: sounding %.0f%%, zones %.0f%%, edited "
                "zones %.0f%%, peak %.2f, tail %.1f s, heap %zu, at most %zu, then %zu bytes\n",
                concert_seconds, soak.events, soak.presets, edits, 100.0 * sounding_share,
                100.0 * zone_share, 100.0 * edited_share, soak.peak, tail, heap_before,
                soak.most_heap, heap_after);
  assert_true(soak.presets > 0 && edited_share > 0.0 && zone_share > edited_share);
  assert_at_most(soak.most_heap, heap_before + MOST_BYTES_OF_ZONES);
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
  soak_plugin(RIG_STRING, "Grand Piano");
}

static void the_mono_resonator_lasts_a_concert(void** state)
{
  (void)state;
  soak_plugin(RIG_RESONATOR, "Inside the Grand");
}

static void the_stereo_resonator_lasts_a_concert(void** state)
{
  (void)state;
  soak_plugin(RIG_STEREO_RESONATOR, "Inside the Grand");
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
      cmocka_unit_test(the_mono_resonator_lasts_a_concert),
      cmocka_unit_test(the_stereo_resonator_lasts_a_concert),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
