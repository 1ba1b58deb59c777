// What holds whatever the host and the player do.
#include "tests/support/improvise.h"

#include <fenv.h>

#ifdef __SSE__
#include <xmmintrin.h>
#endif

enum { BAR = 1501, BARS = 16, EVENTS_PER_BAR = 12, RANDOM_BLOCKS = 0 };

typedef struct {
  float channels[2][BARS * BAR];
} Performance;

/// Half of the blocks are of 0 or 1 frames.
static uint32_t random_block(Random* random)
{
  return random_below(random, random_below(random, 2) ? 2 : 300);
}

/// Plays from the seed, with controls that move between bars, as automation splits blocks.
static void perform(Performance* out, HostConfig config, unsigned seed, uint32_t block)
{
  Rig* rig = rig_open(config);
  Random playing = random_seed(seed);
  Random sizes = random_seed(seed + 1);
  for (uint32_t done = 0, end = BAR; end <= BARS * BAR; end += BAR) {
    improvise_controls(rig, &playing, 0.2);
    improvise_events(rig, &playing, BAR, EVENTS_PER_BAR);
    while (done < end) {
      const uint32_t wanted = block == RANDOM_BLOCKS ? random_block(&sizes) : block;
      const uint32_t frames = wanted < end - done ? wanted : end - done;
      host_run(rig->host, frames, NULL, out->channels[0] + done, out->channels[1] + done);
      done += frames;
    }
  }
  rig_close(rig);
}

static Signal both_channels(const Performance* performance)
{
  return (Signal){(const float*)performance, sizeof *performance / sizeof(float), RIG_RATE};
}

static void any_block_size_gives_the_same_output(void** state)
{
  (void)state;
  static const uint32_t blocks[] = {1, 7, 64, RANDOM_BLOCKS};
  static const double rates[] = {48000.0, 44100.0, 8000.0, 192000.0};
  static Performance whole;
  static Performance split;
  Worst worst = {.what = "difference between block sizes", .limit = 0.0};
  for (unsigned seed = 0; seed < 8; ++seed) {
    const HostConfig config = {.rate = rates[seed % COUNT_OF(rates)]};
    perform(&whole, config, seed, BAR);
    assert_between(measure_peak(both_channels(&whole)), 1e-4, 8.0);
    for (size_t i = 0; i < COUNT_OF(blocks); ++i) {
      perform(&split, config, seed, blocks[i]);
      worst_note(&worst, measure_difference(both_channels(&split), both_channels(&whole), 1.0),
                 "seed %u, block %u", seed, blocks[i]);
    }
  }
  assert_worst(&worst);
}

static void a_host_with_only_a_urid_map_gets_the_same_output(void** state)
{
  (void)state;
  static Performance full;
  static Performance bare;
  perform(&full, (HostConfig){0}, 20, BAR);
  perform(&bare, (HostConfig){.no_worker = true, .no_log = true}, 20, BAR);
  assert_at_most(measure_difference(both_channels(&bare), both_channels(&full), 1.0), 0.0);
}

static void a_note_starts_on_its_frame(void** state)
{
  static const unsigned frames[] = {0, 1, 7, 31, 32, 255, 256, 257, 1001};
  Rig* rig = *state;
  for (int key = 30; key <= 108; key += 26) {
    const Signal at_once = rig_play(rig, key, 100, 0.05);
    for (size_t i = 0; i < COUNT_OF(frames); ++i) {
      const double start = frames[i] / rig->rate;
      rig->delay = frames[i];
      const Signal note = rig_play(rig, key, 100, start + 0.05);
      assert_int_equal(measure_onset(note), frames[i]);
      assert_at_most(measure_difference(signal_slice(note, start, 1.0), at_once, 1.0),
                     1e-4 * measure_peak(at_once));
    }
  }
}

static void a_note_off_acts_within_a_period_and_never_early(void** state)
{
  Rig* rig = *state;
  const int key = 69;
  const Signal held = rig_play(rig, key, 100, 0.05);
  for (unsigned frame = 500; frame < 800; frame += 37) {
    rig->delay = frame;
    rig_note_off(rig, key);
    rig->delay = 0;
    const size_t change = measure_onset(rig_subtract(rig, rig_play(rig, key, 100, 0.05), held));
    assert_between((double)change, frame, frame + rig->rate / key_frequency(key));
  }
}

static Signal play_and_release(Rig* rig)
{
  rig_bend(rig, 3000);
  for (int key = 40; key < 100; key += 19) {
    rig_note_on(rig, key, 70);
  }
  rig->delay = 600;
  rig_note_off(rig, 78);
  return rig_record(rig, 0.03);
}

static void a_note_starts_from_the_present_controls(void** state)
{
  (void)state;
  Worst worst = {.what = "trace of earlier controls, of the peak", .limit = 1e-5};
  for (unsigned seed = 0; seed < 12; ++seed) {
    Rig* rigs[2];
    Signal notes[2];
    for (unsigned moved = 0; moved < 2; ++moved) {
      Random earlier = random_seed(moved ? seed + 100 : seed);
      Random present = random_seed(seed);
      rigs[moved] = rig_open((HostConfig){0});
      improvise_controls(rigs[moved], &earlier, 1.0);
      rig_record(rigs[moved], 0.0107);
      improvise_controls(rigs[moved], &present, 1.0);
      notes[moved] = play_and_release(rigs[moved]);
    }
    worst_note(&worst, measure_difference(notes[0], notes[1], 1.0) / measure_peak(notes[0]),
               "seed %u", seed);
    rig_close(rigs[0]);
    rig_close(rigs[1]);
  }
  assert_worst(&worst);
}

static Signal play_with(Rig* rig, HostControl* control, float value)
{
  control->value = value;
  rig_reset(rig);
  return play_and_release(rig);
}

static double distance(Rig* rig, HostControl* control, float given, float meant)
{
  const Signal wanted = play_with(rig, control, meant);
  return measure_difference(play_with(rig, control, given), wanted, 1.0);
}

static void controls_are_clamped(void** state)
{
  (void)state;
  Rig* rig = rig_open((HostConfig){0});
  Worst worst = {.what = "difference from the clamped value", .limit = 0.0};
  for (size_t i = 0; i < host_control_count(rig->host); ++i) {
    HostControl* control = host_control_at(rig->host, i);
    const float low = control->minimum;
    const float high = control->maximum;
    const float given[] = {low - 1.0F, -1e30F, -INFINITY, high + 1.0F, 1e30F, INFINITY};
    for (size_t n = 0; n < COUNT_OF(given); ++n) {
      worst_note(&worst, distance(rig, control, given[n], given[n] < low ? low : high), "%s = %g",
                 control->symbol, given[n]);
    }
    worst_note(
        &worst,
        fmin(distance(rig, control, NAN, low), distance(rig, control, NAN, control->initial)),
        "%s = NaN", control->symbol);
    control->value = control->initial;
    rig_forget(rig);
  }
  assert_worst(&worst);
  rig_close(rig);
}

static Signal play_every_key(Rig* rig, double gain)
{
  rig_reset(rig);
  rig_set(rig, "gain", gain);
  for (int key = 0; key < 128; ++key) {
    rig_note_on(rig, key, 127);
  }
  return rig_record(rig, 0.2);
}

static void output_is_linear_to_2_and_never_beyond_8(void** state)
{
  Rig* rig = *state;
  rig_set(rig, "voices", 128);
  const double scale = 1000.0;
  const Signal quiet = play_every_key(rig, 12.0 - decibels(scale));
  const Signal loud = play_every_key(rig, 12.0);
  assert_at_least(scale * measure_peak(quiet), 8.0);
  assert_between(measure_peak(loud), 2.0, 8.0);
  assert_between(measure_peak(rig->right), 2.0, 8.0);
  Worst worst = {.what = "departure from linear within 2", .limit = 1e-3};
  for (size_t n = 0; n < loud.count; ++n) {
    const double wanted = scale * quiet.samples[n];
    if (fabs(wanted) <= 2.0) {
      worst_note(&worst, fabs(loud.samples[n] - wanted), "at %g", wanted);
    }
  }
  assert_worst(&worst);
}

static void strings_that_have_died_are_exactly_silent(void** state)
{
  Rig* rig = *state;
  assert_at_most(measure_peak(rig_record(rig, 0.01)), 0.0);
  rig_set(rig, "voices", 128);
  rig_set(rig, "decay", 0.1);
  for (int i = 0; i < BRIDGE_COUNT * (DRAWN + 1); ++i) {
    const int exciter = i / BRIDGE_COUNT;
    rig_set(rig, "bridge", i % BRIDGE_COUNT);
    rig_set(rig, "exciter", exciter);
    assert_at_least(measure_peak(play_every_key(rig, 0.0)), 0.1);
    assert_at_most(measure_peak(signal_slice(rig_record(rig, 0.7), 0.6, 0.7)), 0.0);
  }
}

static void random_playing_stays_bounded_and_ends_in_silence(void** state)
{
  (void)state;
  for (unsigned seed = 30; seed < 36; ++seed) {
    Rig* rig = rig_open((HostConfig){.rate = seed % 2 ? 48000.0 : 11025.0});
    Random random = random_seed(seed);
    for (int bar = 0; bar < 60; ++bar) {
      improvise_controls(rig, &random, 0.3);
      improvise_events(rig, &random, BAR, 3 * EVENTS_PER_BAR);
      assert_at_most(measure_peak(rig_record(rig, BAR / rig->rate)), 8.0);
      assert_at_most(measure_peak(rig->right), 8.0);
    }
    rig_set(rig, "release", 0.05);
    for (rig->channel = 0; rig->channel < 16; ++rig->channel) {
      rig_cc(rig, LV2_MIDI_CTL_RESET_CONTROLLERS, 0);
      rig_cc(rig, LV2_MIDI_CTL_ALL_NOTES_OFF, 0);
    }
    assert_at_most(measure_peak(signal_slice(rig_record(rig, 3.0), 2.9, 3.0)), 0.0);
    rig_close(rig);
  }
}

/// The rounding direction, and whether subnormal results and operands count as 0.
static int floating_point_mode(void)
{
  const volatile float smallest_normal = 0x1p-126F;
  const volatile float subnormal = 0x1p-130F;
  const volatile float halved = smallest_normal / 2.0F;
  const volatile float raised = subnormal * 0x1p30F;
  const volatile float third = 1.0F / (smallest_normal * 0x1.8p127F);
  return 8 * fegetround() + 4 * (third < 1.0 / 3.0) + 2 * (halved == 0.0F) + (raised == 0.0F);
}

static void assert_mode_is_kept(Rig* rig)
{
  const int before = floating_point_mode();
  rig_note_on(rig, 60, 100);
  host_run(rig->host, 0, NULL, NULL, NULL);
  assert_int_equal(floating_point_mode(), before);
  host_run(rig->host, 100, NULL, NULL, NULL);
  assert_int_equal(floating_point_mode(), before);
}

static void the_floating_point_mode_is_kept(void** state)
{
  fenv_t usual;
  assert_int_equal(fegetenv(&usual), 0);
  assert_int_equal(floating_point_mode(), 8 * FE_TONEAREST); // Loading changed nothing.
  assert_mode_is_kept(*state);
  assert_int_equal(fesetround(FE_TOWARDZERO), 0);
  assert_mode_is_kept(*state);
#ifdef __SSE__
  _MM_SET_FLUSH_ZERO_MODE(_MM_FLUSH_ZERO_ON);
  assert_mode_is_kept(*state);
#endif
  assert_int_equal(fesetenv(&usual), 0);
}

int main(void)
{
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(any_block_size_gives_the_same_output),
      cmocka_unit_test(a_host_with_only_a_urid_map_gets_the_same_output),
      rig_test(a_note_starts_on_its_frame),
      rig_test(a_note_off_acts_within_a_period_and_never_early),
      cmocka_unit_test(a_note_starts_from_the_present_controls),
      cmocka_unit_test(controls_are_clamped),
      rig_test(output_is_linear_to_2_and_never_beyond_8),
      rig_test(strings_that_have_died_are_exactly_silent),
      cmocka_unit_test(random_playing_stays_bounded_and_ends_in_silence),
      rig_test(the_floating_point_mode_is_kept),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
