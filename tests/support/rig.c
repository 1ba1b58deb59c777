#include "tests/support/rig.h"

#include <stdlib.h>
#include <string.h>

enum { USUAL_BLOCK = 256, DRAWN_POINTS = 1025 };

struct RigTake {
  RigTake* next;
  float samples[];
};

void assert_ok(HostError error)
{
  if (error) {
    fail_msg("%s", error);
  }
}

static void* allocate(size_t size)
{
  void* memory = calloc(1, size);
  if (!memory) {
    abort();
  }
  return memory;
}

Rig* rig_open(HostConfig config)
{
  config.bundle = config.bundle ? config.bundle : CATGUT_BUNDLE;
  config.uri = config.uri ? config.uri : RIG_STRING;
  config.rate = config.rate > 0.0 ? config.rate : RIG_RATE;
  char error[HOST_ERROR_SIZE];
  Host* host = host_open(&config, error);
  assert_ok(host ? NULL : error);
  Rig* rig = allocate(sizeof *rig);
  *rig = (Rig){.host = host, .rate = config.rate, .block = USUAL_BLOCK};
  return rig;
}

static Rig* open_ideal(HostConfig config)
{
  static const struct {
    const char* symbol;
    float value;
  } ideal[] = {
      {"width", 0},       {"dynamics", 0}, {"decay_track", 0}, {"damping", 0}, {"spread", 0},
      {"stiffness", 0},   {"tension", 0},  {"touch", 0},       {"body", 0},    {"sympathy", 0},
      {"strings", 1},     {"pickup", 0},   {"exciter", PLUCK}, {"decay", 4},   {"release", 0.05F},
      {"position", 0.2F}, {"gain", -12},   {"bend_range", 2},  {"voices", 32}, {"tuning", 440},
  };
  Rig* rig = rig_open(config);
  for (size_t i = 0; i < COUNT_OF(ideal); ++i) {
    if (host_control(rig->host, ideal[i].symbol)) {
      rig_set(rig, ideal[i].symbol, ideal[i].value);
    }
  }
  return rig;
}

Rig* rig_open_ideal(double rate)
{
  return open_ideal((HostConfig){.rate = rate});
}

Rig* rig_open_resonator(double rate)
{
  Rig* rig = open_ideal((HostConfig){.uri = RIG_RESONATOR, .rate = rate});
  rig_set(rig, "mix", 1);
  rig_set(rig, "drone", 0);
  rig_set(rig, "enabled", 1);
  return rig;
}

void rig_forget(Rig* rig)
{
  while (rig->takes) {
    RigTake* take = rig->takes;
    rig->takes = take->next;
    free(take);
  }
}

void rig_close(Rig* rig)
{
  rig_forget(rig);
  host_close(rig->host);
  free(rig);
}

int rig_set_up(void** state)
{
  *state = rig_open_ideal(RIG_RATE);
  return 0;
}

int rig_set_up_resonator(void** state)
{
  *state = rig_open_resonator(RIG_RATE);
  return 0;
}

int rig_tear_down(void** state)
{
  rig_close(*state);
  return 0;
}

void rig_reset(Rig* rig)
{
  host_deactivate(rig->host);
  host_activate(rig->host);
}

static LV2_URID map_uri(LV2_URID_Map_Handle host, const char* uri)
{
  return host_map(host, uri);
}

LV2_URID_Map rig_urid_map(Rig* rig)
{
  return (LV2_URID_Map){rig->host, map_uri};
}

void rig_set(Rig* rig, const char* symbol, double value)
{
  assert_ok(host_set(rig->host, symbol, (float)value));
}

static void send_midi(Rig* rig, int status, int first, int second)
{
  const uint8_t bytes[] = {(uint8_t)(status | rig->channel), (uint8_t)first, (uint8_t)second};
  assert_ok(host_midi(rig->host, rig->delay, bytes, sizeof bytes));
}

void rig_note_on(Rig* rig, int key, int velocity)
{
  send_midi(rig, LV2_MIDI_MSG_NOTE_ON, key, velocity);
}

void rig_note_off(Rig* rig, int key)
{
  send_midi(rig, LV2_MIDI_MSG_NOTE_OFF, key, 64);
}

void rig_cc(Rig* rig, int controller, int value)
{
  send_midi(rig, LV2_MIDI_MSG_CONTROLLER, controller, value);
}

void rig_bend(Rig* rig, int amount)
{
  send_midi(rig, LV2_MIDI_MSG_BENDER, (amount - BEND_DOWN) % 128, (amount - BEND_DOWN) / 128);
}

void rig_pressure(Rig* rig, int amount)
{
  const uint8_t bytes[] = {LV2_MIDI_MSG_CHANNEL_PRESSURE | rig->channel, (uint8_t)amount};
  assert_ok(host_midi(rig->host, rig->delay, bytes, sizeof bytes));
}

void rig_key_pressure(Rig* rig, int key, int amount)
{
  send_midi(rig, LV2_MIDI_MSG_NOTE_PRESSURE, key, amount);
}

void rig_draw(Rig* rig, const char* property, const float* points, uint32_t count)
{
  assert_ok(host_patch_floats(rig->host, rig->delay, property, points, count));
}

void rig_draw_modes(Rig* rig, const char* property, const double* amplitudes, size_t count)
{
  float points[DRAWN_POINTS] = {0};
  for (size_t i = 1; i + 1 < DRAWN_POINTS; ++i) {
    for (size_t k = 1; k <= count; ++k) {
      const double angle = MEASURE_PI * (double)(k * i) / (DRAWN_POINTS - 1);
      points[i] += (float)(amplitudes[k - 1] * sin(angle));
    }
  }
  rig_draw(rig, property, points, DRAWN_POINTS);
}

void rig_set_zone_bytes(Rig* rig, const void* bytes, size_t size)
{
  assert_ok(host_restore_with(rig->host, RIG_ZONES, LV2_ATOM__Chunk, bytes, size));
}

void rig_set_zones(Rig* rig, const CgZone* zones, size_t count)
{
  const CgZoneBytes encoded = zones_encoded(zones, count);
  rig_set_zone_bytes(rig, encoded.bytes, encoded.size);
  free(encoded.bytes);
}

void rig_assert_saves_zones(Rig* rig, CgZoneBytes wanted)
{
  size_t size = 0;
  const void* saved = host_saved_value(rig->host, RIG_ZONES, &size);
  assert_int_equal(size, wanted.size + (wanted.size < HOST_LEAST_CHUNK ? HOST_LEAST_CHUNK : 0));
  assert_true(saved && memcmp(saved, wanted.bytes, wanted.size) == 0);
}

void rig_use_pure_tones(Rig* rig)
{
  rig_set(rig, "exciter", DRAWN);
  rig_draw_modes(rig, RIG_DISPLACEMENT, (const double[]){1.0}, 1);
  rig_draw_modes(rig, RIG_VELOCITY, NULL, 0);
  host_run(rig->host, 0, NULL, NULL, NULL);
}

float* rig_samples(Rig* rig, size_t count)
{
  RigTake* take = allocate(sizeof *take + count * sizeof(float));
  take->next = rig->takes;
  rig->takes = take;
  return take->samples;
}

static size_t frames_in(const Rig* rig, double seconds)
{
  return (size_t)round(seconds * rig->rate);
}

Signal rig_noise(Rig* rig, Random* random, double peak, double seconds)
{
  const size_t count = frames_in(rig, seconds);
  float* samples = rig_samples(rig, count);
  for (size_t n = 0; n < count; ++n) {
    samples[n] = (float)random_uniform(random, -peak, peak);
  }
  return (Signal){samples, count, rig->rate};
}

Signal rig_sine(Rig* rig, double frequency, double peak, double seconds)
{
  const size_t count = frames_in(rig, seconds);
  float* samples = rig_samples(rig, count);
  for (size_t n = 0; n < count; ++n) {
    samples[n] = (float)(peak * sin(2.0 * MEASURE_PI * frequency * (double)n / rig->rate));
  }
  return (Signal){samples, count, rig->rate};
}

Signal rig_feed(Rig* rig, Signal input)
{
  const size_t count = input.count;
  float* left = rig_samples(rig, 2 * count);
  float* right = left + count;
  for (size_t n = 0; n < 2 * count; ++n) {
    left[n] = NAN; // A sample that the plugin leaves unwritten must not pass for silence.
  }
  for (size_t done = 0; done < count; done += rig->block) {
    const uint32_t frames = count - done < rig->block ? (uint32_t)(count - done) : rig->block;
    host_run(rig->host, frames, input.samples ? input.samples + done : NULL, left + done,
             right + done);
  }
  rig->delay = 0;
  rig->right = (Signal){right, count, rig->rate};
  return (Signal){left, count, rig->rate};
}

Signal rig_record(Rig* rig, double seconds)
{
  return rig_feed(rig, (Signal){NULL, frames_in(rig, seconds), rig->rate});
}

Signal rig_play(Rig* rig, int key, int velocity, double seconds)
{
  rig_reset(rig);
  rig_note_on(rig, key, velocity);
  return rig_record(rig, seconds);
}

Signal rig_play_periods(Rig* rig, int key)
{
  return rig_play(rig, key, 127, MEASURE_PERIODS / key_frequency(key));
}

Partial rig_listen(Rig* rig, double frequency)
{
  return measure_partial(rig_record(rig, MEASURE_PERIODS / frequency), frequency, frequency);
}

Signal rig_join(Rig* rig, Signal a, Signal b)
{
  float* samples = rig_samples(rig, a.count + b.count);
  memcpy(samples, a.samples, a.count * sizeof *samples);
  memcpy(samples + a.count, b.samples, b.count * sizeof *samples);
  return (Signal){samples, a.count + b.count, a.rate};
}

double rig_click_of_move(Rig* rig, const char* symbol, double from, double to)
{
  enum { LOW_KEY = 45 }; // The tone's own second difference is 74 dB down.
  rig_use_pure_tones(rig);
  double click = 0.0;
  for (int eighths = 0; eighths <= 2; ++eighths) { // A cut at a zero crossing would hide.
    // A string let go with a junction on it has corners of its own, so the touch comes after.
    rig_set(rig, symbol, from);
    const float touch = host_control(rig->host, "touch")->value;
    rig_set(rig, "touch", 0.0);
    const Signal start = rig_play(rig, LOW_KEY, 100, 0.02);
    rig_set(rig, "touch", touch);
    const Signal note = rig_record(rig, 0.1 + eighths / (8.0 * key_frequency(LOW_KEY)));
    rig_set(rig, symbol, to);
    const Signal move = rig_join(rig, signal_slice(note, 0.09, 1.0), rig_record(rig, 0.25));
    click = fmax(click, measure_click(move) / measure_peak(start));
  }
  return decibels(click);
}

Signal rig_subtract(Rig* rig, Signal a, Signal b)
{
  assert_int_equal(a.count, b.count);
  float* samples = rig_samples(rig, a.count);
  for (size_t n = 0; n < a.count; ++n) {
    samples[n] = a.samples[n] - b.samples[n];
  }
  return (Signal){samples, a.count, a.rate};
}

Partial key_partial(Signal signal, int key, int k)
{
  return measure_partial(signal, k * key_frequency(key), key_frequency(key));
}
