// A whole run of the learner, from notes in memory to what the engine plays.
#include "learn/choose.h"
#include "learn/fit/audition.h"
#include "learn/learn.h"
#include "learn/listen/note.h"
#include "tests/learn/plucks.h"
#include "tests/support/measure.h"
#include "tests/support/random.h"
#include "tests/tools/cases.h"

#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>

enum { SECOND = LEARN_RATE, START = SECOND * 3 / 10, MOST_RECORDINGS = 8 };

// A recording of notes a second apart. With none, it cannot be read.
typedef struct {
  size_t count;
  Pluck plucks[5];
} Take;

typedef struct {
  const Take* takes;
  size_t count;
  LearnRecording recordings[MOST_RECORDINGS];
  LearnStage cancelled_stage;
  bool changes; // Every reading but the first is silent
  atomic_size_t reads;
  size_t done[LEARN_STAGE_COUNT];
  size_t total[LEARN_STAGE_COUNT];
  bool went_back;
} Studio;

// Their levels are 20 dB apart and their decays differ fourfold.
static const Take takes[] = {
    {1, {{40, 0.05, 0.8, 4.0}}},
    {0},
    {1, {{57, 0.04, 0.0, 2.0}}},
    {1, {{57, 0.5, 1.0, 2.0}}},
    {4, {{64, 0.3, 0.6, 1.5}, {69, 0.3, 0.6, 1.2}, {76, 0.2, 0.6, 1.0}, {84, 0.3, 0.6, 1.0}}},
    {1, {{60, 0.0, 0.0, 1.0}}},
};

static size_t read_take(void* context, size_t index, float* samples, char cause[LEARN_CAUSE_SIZE])
{
  Studio* studio = context;
  const Take* take = &studio->takes[index];
  const bool is_silent = studio->reads++ > 0 && studio->changes;
  memset(samples, 0, take->count * SECOND * sizeof *samples);
  for (size_t i = 0; i < take->count && !is_silent; ++i) {
    pluck_add(take->plucks[i], LEARN_RATE, samples + i * SECOND + LEARN_LEAD, SECOND - LEARN_LEAD);
  }
  snprintf(cause, LEARN_CAUSE_SIZE, "%s", take->count ? "" : "the tape is torn");
  return take->count * SECOND;
}

static bool follow(void* context, LearnStage stage, size_t done, size_t total)
{
  Studio* studio = context;
  studio->went_back |= done < studio->done[stage];
  studio->done[stage] = done;
  studio->total[stage] = total;
  return stage != studio->cancelled_stage || done == 0;
}

static const char* learn(Studio* studio, size_t threads, LearnResult* result)
{
  for (size_t i = 0; i < studio->count; ++i) {
    studio->recordings[i].frames = studio->takes[i].count * SECOND;
  }
  const LearnLesson lesson = {.recordings = studio->recordings,
                              .recording_count = studio->count,
                              .threads = threads,
                              .read = read_take,
                              .progress = follow,
                              .context = studio};
  return learn_instrument(&lesson, result);
}

static Studio studio_of(const Take* first, size_t count)
{
  return (Studio){.takes = first, .count = count, .cancelled_stage = LEARN_STAGE_COUNT};
}

static Studio whole_studio;
static LearnResult whole;
static LearnAudition* audition;

static int learn_whole(void** state)
{
  (void)state;
  whole_studio = studio_of(takes, COUNT_OF(takes));
  audition = learn_audition_new();
  return !audition || learn(&whole_studio, 1, &whole);
}

static int forget_whole(void** state)
{
  (void)state;
  learn_result_free(&whole);
  learn_audition_free(audition);
  return 0;
}

// It lasts until the next call.
static Signal play_start(const LearnResult* result, unsigned key, unsigned velocity)
{
  static float samples[START];
  const char* fault = NULL;
  CgZoneSet* set = cg_zone_set_new(result->zones.bytes, result->zones.size, &fault);
  assert_non_null(set);
  learn_audition_play(audition, &result->settings, set, key, velocity, samples, START);
  free(set);
  return (Signal){samples, START, LEARN_RATE};
}

static double loudness(const LearnResult* result, unsigned key, unsigned velocity)
{
  return decibels(measure_rms(play_start(result, key, velocity)));
}

TEST(every_sound_is_accounted_for)
{
  static const unsigned keys[] = {40, 0, 57, 57, 64, 69, 76, 84, 0};
  assert_int_equal(whole.outcome_count, COUNT_OF(keys));
  assert_int_equal(whole.zone_count, 7);
  size_t nearer = 0;
  for (size_t i = 0; i < COUNT_OF(keys); ++i) {
    const LearnOutcome* outcome = &whole.outcomes[i];
    assert_int_equal(outcome->fate, keys[i] ? LEARN_LEARNED : LEARN_SKIPPED);
    if (keys[i]) {
      assert_int_equal(outcome->key, keys[i]);
      assert_between(outcome->distance, 0.01, 3.0);
      nearer += outcome->distance < whole.median_distance;
    }
  }
  assert_int_equal(nearer, 3);
  assert_string_equal(whole.outcomes[1].cause, "the tape is torn");
  assert_contains(whole.outcomes[8].cause, "silent");
  assert_int_equal(whole.outcomes[0].velocity, 100);
  assert_int_equal(whole.outcomes[3].layer, 2);
  assert_true(whole.outcomes[2].velocity < whole.outcomes[3].velocity);
  assert_near((double)whole.outcomes[6].start / SECOND, 2.0, 0.01);
}

TEST(progress_rises_to_the_end_of_each_stage)
{
  assert_false(whole_studio.went_back);
  assert_int_equal(whole_studio.total[LEARN_LISTENING], COUNT_OF(takes));
  assert_int_equal(whole_studio.total[LEARN_FITTING], whole.zone_count);
  assert_int_equal(whole_studio.total[LEARN_MEASURING], whole.zone_count);
  assert_memory_equal(whole_studio.done, whole_studio.total, sizeof whole_studio.done);
}

TEST(the_number_of_threads_changes_no_bit)
{
  Studio studio = studio_of(takes, COUNT_OF(takes));
  LearnResult result;
  assert_null(learn(&studio, 5, &result));
  assert_int_equal(result.zones.size, whole.zones.size);
  assert_memory_equal(result.zones.bytes, whole.zones.bytes, whole.zones.size);
  assert_memory_equal(result.settings.value, whole.settings.value, sizeof whole.settings.value);
  for (size_t i = 0; i < whole.outcome_count; ++i) {
    assert_true(result.outcomes[i].distance == whole.outcomes[i].distance);
  }
  learn_result_free(&result);
}

TEST(keys_are_evenly_loud_and_leave_headroom)
{
  Worst learned = {.what = "dB from -35 on a learned key", .limit = 0.2};
  Worst between = {.what = "dB from -35 on any key between", .limit = 2.0};
  for (unsigned key = 40; key <= 84; ++key) {
    const bool has_zone = key == 40 || key == 64 || key == 69 || key == 76 || key == 84;
    worst_note(has_zone ? &learned : &between, fabs(loudness(&whole, key, 100) + 35), "key %u",
               key);
    assert_at_most(decibels(measure_peak(play_start(&whole, key, 127))), -9.0);
  }
  assert_worst(&learned, &between);
}

TEST(loudness_follows_the_velocity_law_through_the_layers)
{
  Worst law = {.what = "dB from the law", .limit = 1.5};
  Worst step = {.what = "dB between neighbours, beyond the law", .limit = 0.2};
  double previous = 0.0;
  for (unsigned velocity = 10; velocity <= 127; ++velocity) {
    const double error = loudness(&whole, 57, velocity) + 35 - 2 * decibels(velocity / 100.0);
    worst_note(&law, fabs(error), "velocity %u", velocity);
    worst_note(&step, velocity > 10 ? fabs(error - previous) : 0.0, "velocity %u", velocity);
    previous = error;
  }
  assert_worst(&law, &step);
}

TEST(one_flat_note_gives_a_whole_keyboard_in_tune)
{
  Studio studio = studio_of(&(Take){1, {{56.7, 0.3, 0.6, 3.0}}}, 1);
  LearnResult result;
  assert_null(learn(&studio, 1, &result));
  assert_near(result.tuning, -30.0, 2.0);
  for (unsigned key = 21; key <= 108; key += 3) {
    assert_near(loudness(&result, key, 100), -35.0, 1.5);
    const double wanted = key_frequency(key);
    // The knock has no pitch, and would mislead the measurement.
    const Signal ring = signal_slice(play_start(&result, key, 100), 0.1, 0.3);
    if (wanted * (double)ring.count / LEARN_RATE > MEASURE_PERIODS) {
      const Partial first = measure_partial(ring, wanted, wanted);
      assert_near(cents(first.frequency, wanted), 0.0, 3.0);
    }
  }
  learn_result_free(&result);
}

TEST(cancelling_stops_any_stage_at_once)
{
  static const Take two[] = {{1, {{81, 0.3, 0.6, 1.0}}}, {1, {{88, 0.3, 0.6, 1.0}}}};
  for (LearnStage stage = 0; stage < LEARN_STAGE_COUNT; ++stage) {
    Studio studio = studio_of(two, 2);
    studio.cancelled_stage = stage;
    LearnResult result;
    assert_string_equal(learn(&studio, 1, &result), "cancelled");
    assert_int_equal(studio.done[stage], 1);
    learn_result_free(&result);
  }
}

TEST(a_run_fails_with_no_note_or_a_recording_that_changes)
{
  LearnResult result;
  for (size_t count = 0; count < 2; ++count) {
    Studio studio = studio_of(&takes[1], count);
    assert_contains(learn(&studio, 2, &result), "no note");
    assert_int_equal(result.outcome_count, count);
    learn_result_free(&result);
  }
  Studio studio = studio_of(takes, 1);
  studio.changes = true;
  assert_contains(learn(&studio, 2, &result), "changed");
  learn_result_free(&result);
}

// Returns how many are kept. Each note's velocity is its layer before the thinning.
static unsigned check_thinned_key(const LearnOutcome* notes, unsigned layers)
{
  unsigned kept = 0;
  unsigned last = 0;
  unsigned narrowest = layers;
  unsigned widest = 0;
  for (unsigned i = 0; i < layers; ++i) {
    if (notes[i].fate == LEARN_LEARNED) {
      assert_int_equal(notes[i].layer, ++kept);
      narrowest = i > 0 && i - last < narrowest ? i - last : narrowest;
      widest = i - last > widest ? i - last : widest;
      last = i;
    }
  }
  assert_int_equal(notes[0].fate, LEARN_LEARNED);
  assert_int_equal(last, layers - 1);
  assert_true(widest <= narrowest + 1);
  return kept;
}

TEST(thinning_keeps_every_key_with_its_layers_evenly_spread)
{
  static LearnOutcome notes[88 * 40];
  Random random = random_seed(12);
  for (unsigned round = 0; round < 200; ++round) {
    unsigned layers[88];
    size_t count = 0;
    for (unsigned key = 0; key < 88; ++key) {
      layers[key] = 1 + random_below(&random, 1 + round % 40);
      for (unsigned layer = 1; layer <= layers[key]; ++layer) {
        notes[count++] = (LearnOutcome){.key = 21 + key, .layer = layer, .velocity = layer};
      }
    }
    learn_thin(notes, count, CG_MAX_ZONES);
    size_t kept = 0;
    for (size_t key = 0, first = 0; key < 88; first += layers[key++]) {
      kept += check_thinned_key(notes + first, layers[key]);
    }
    assert_in_range(kept, count <= CG_MAX_ZONES ? count : CG_MAX_ZONES - 87, CG_MAX_ZONES);
  }
}

int main(void)
{
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(every_sound_is_accounted_for),
      cmocka_unit_test(progress_rises_to_the_end_of_each_stage),
      cmocka_unit_test(the_number_of_threads_changes_no_bit),
      cmocka_unit_test(keys_are_evenly_loud_and_leave_headroom),
      cmocka_unit_test(loudness_follows_the_velocity_law_through_the_layers),
      cmocka_unit_test(one_flat_note_gives_a_whole_keyboard_in_tune),
      cmocka_unit_test(cancelling_stops_any_stage_at_once),
      cmocka_unit_test(a_run_fails_with_no_note_or_a_recording_that_changes),
      cmocka_unit_test(thinning_keeps_every_key_with_its_layers_evenly_spread),
  };
  return cmocka_run_group_tests(tests, learn_whole, forget_whole);
}
