// What holds for the resonator whatever the host and the input do.
#include "tests/support/improvise.h"

#include <float.h>
#include <string.h>

enum { BAR = 1501, BARS = 12, LENGTH = BARS * BAR };

typedef enum { APART, OVER_LEFT, OVER_RIGHT } Placement;

/// Feeds noise while playing from the seed. Returns the left channel, then the right.
static Signal perform(Rig* store, unsigned seed, uint32_t block, Placement placement)
{
  Rig* rig = rig_open_resonator(seed % 2 ? 44100.0 : 16000.0);
  Random random = random_seed(seed);
  const float* in = rig_noise(store, &random, 0.2, LENGTH / store->rate).samples;
  float* out = rig_samples(store, 2 * (size_t)LENGTH);
  if (placement != APART) {
    in = memcpy(placement == OVER_LEFT ? out : out + LENGTH, in, LENGTH * sizeof *in);
  }
  for (uint32_t bar = 0; bar < LENGTH; bar += BAR) {
    improvise_controls(rig, &random, 0.2);
    improvise_events(rig, &random, BAR, 8);
    for (uint32_t at = bar; at < bar + BAR; at += block) {
      host_run(rig->host, 0, in + at, out + at, out + LENGTH + at);
      const uint32_t rest = bar + BAR - at;
      host_run(rig->host, rest < block ? rest : block, in + at, out + at, out + LENGTH + at);
    }
  }
  rig_close(rig);
  return (Signal){out, 2 * (size_t)LENGTH, store->rate};
}

static void block_size_and_shared_buffers_change_nothing(void** state)
{
  static const uint32_t blocks[] = {1, 7, 64};
  Worst split = {.what = "difference between block sizes", .limit = 0.0};
  Worst shared = {.what = "difference in place", .limit = 0.0};
  for (unsigned seed = 0; seed < 6; ++seed) {
    const Signal whole = perform(*state, seed, BAR, APART);
    assert_between(measure_peak(whole), 1e-3, 8.0);
    const uint32_t block = blocks[seed % COUNT_OF(blocks)];
    worst_note(&split, measure_difference(perform(*state, seed, block, APART), whole, 1.0),
               "seed %u, block %u", seed, block);
    for (Placement placement = OVER_LEFT; placement <= OVER_RIGHT; ++placement) {
      worst_note(&shared, measure_difference(perform(*state, seed, BAR, placement), whole, 1.0),
                 "seed %u, placement %d", seed, placement);
    }
  }
  assert_worst(&split, &shared);
}

static void use_everything(Rig* rig)
{
  static const char* const symbols[] = {"mix", "body", "sympathy", "tension", "stiffness", "decay"};
  for (size_t i = 0; i < COUNT_OF(symbols); ++i) {
    rig_set(rig, symbols[i], 0.5);
  }
  rig_set(rig, "drone", 1);
  rig_set(rig, "strings", 2);
  rig_set(rig, "detune", 3.0);
}

/// The answer to noise, a while after a few samples of this value.
static Signal aftermath(Rig* rig, float value)
{
  const float burst[] = {value, value, -value, 0.1F, value};
  Random random = random_seed(1);
  rig_reset(rig);
  rig_note_on(rig, 60, 100);
  rig_feed(rig, rig_noise(rig, &random, 0.1, 0.1));
  assert_at_most(measure_peak(rig_feed(rig, (Signal){burst, COUNT_OF(burst), rig->rate})), 8.0);
  const Signal after = rig_feed(rig, rig_noise(rig, &random, 0.1, 1.5));
  assert_at_most(fmax(measure_peak(after), measure_peak(rig->right)), 8.0);
  return signal_slice(after, 1.2, 1.5);
}

static void it_recovers_from_any_value_at_its_input(void** state)
{
  static const float values[] = {NAN, INFINITY, -INFINITY, FLT_MAX, 1e20F};
  Rig* rig = *state;
  use_everything(rig);
  rig_set(rig, "mix", 0.9);
  const Signal clean = aftermath(rig, 0.0F);
  Worst worst = {.what = "lasting difference, of the peak", .limit = 0.05};
  for (size_t i = 0; i < COUNT_OF(values); ++i) {
    const double difference = measure_difference(aftermath(rig, values[i]), clean, 1.0);
    worst_note(&worst, difference / measure_peak(clean), "after %g", values[i]);
  }
  assert_worst(&worst);
}

static void open_strings_end_in_exact_silence(void** state)
{
  Rig* rig = *state;
  use_everything(rig);
  aftermath(rig, 1.0F);
  const Signal tail = rig_record(rig, 6.0);
  assert_at_least(measure_peak(tail), 1e-4);
  assert_at_most(measure_peak(signal_slice(tail, 5.9, 6.0)), 0.0);
  assert_at_most(measure_peak(signal_slice(rig->right, 5.9, 6.0)), 0.0);
}

int main(void)
{
  const struct CMUnitTest tests[] = {
      resonator_test(block_size_and_shared_buffers_change_nothing),
      resonator_test(it_recovers_from_any_value_at_its_input),
      resonator_test(open_strings_end_in_exact_silence),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
