// A set's notes find their keys, layers and velocities.
#include "learn/listen/layers.h"
#include "tests/learn/listen/recording.h"
#include "tests/support/check.h"

static LearnNote played(unsigned key, double level, double slope, uint64_t seed)
{
  Recording recording = recording_new(0.6, seed);
  Tone tone = tone_at(key, 0.002);
  tone.level = level;
  tone.slope = slope;
  add_tone(&recording, tone);
  return only_note(recording, (LearnHints){0});
}

// Two keys of three layers, given hard, soft, medium.
static void assert_ordered(const double* levels, const double* slopes)
{
  LearnNote notes[6];
  LearnLayer layers[6];
  for (size_t i = 0; i < 6; ++i) {
    notes[i] = played(i < 3 ? 72 : 45, levels[i % 3], slopes[i % 3], i);
  }
  assert_true(learn_layers(notes, 6, layers));
  for (size_t i = 0; i < 3; ++i) {
    assert_int_equal(layers[i].layer, (i + 2) % 3 + 1);
    assert_int_equal(layers[i + 3].layer, layers[i].layer);
    assert_near(layers[i + 3].velocity, layers[i].velocity, 3.0);
  }
  assert_between(layers[1].velocity, 20, layers[2].velocity - 15.0);
  assert_between(layers[0].velocity, layers[2].velocity + 15.0, 127);
}

static void louder_is_harder(void** state)
{
  (void)state;
  assert_ordered((double[]){0.4, 0.04, 0.15}, (double[]){1.6, 1.5, 1.5});
}

static void brighter_is_harder_when_normalised(void** state)
{
  (void)state;
  assert_ordered((double[]){0.14, 0.21, 0.16}, (double[]){1.2, 2.4, 1.8});
}

static void the_longest_take_is_kept_at_velocity_100(void** state)
{
  (void)state;
  LearnNote notes[] = {played(60, 0.2, 1.5, 1), played(60, 0.21, 1.52, 2),
                       played(60, 0.195, 1.49, 3), played(61, 0.2, 1.5, 1)};
  notes[1].count += 1;
  LearnLayer layers[4];
  assert_true(learn_layers(notes, 4, layers));
  for (size_t i = 0; i < 4; ++i) {
    assert_int_equal(layers[i].kept, i < 3 ? 1 : 3);
    assert_int_equal(layers[i].velocity, i % 2 ? 100 : 0);
  }
}

static void names_order_only_close_layers(void** state)
{
  (void)state;
  const LearnNote notes[] = {{.key = 60, .loudness = -20.0, .named_layer = 2},
                             {.key = 60, .loudness = -20.5, .named_layer = 3},
                             {.key = 60, .loudness = -8.0, .named_layer = 1}};
  LearnLayer layers[3];
  assert_true(learn_layers(notes, 3, layers));
  for (size_t i = 0; i < 3; ++i) {
    assert_int_equal(layers[i].layer, i + 1);
    assert_int_equal(layers[i].kept, i);
  }
}

static void velocities_are_distinct_however_many(void** state)
{
  (void)state;
  enum { MOST = 300 };
  static LearnNote notes[MOST];
  static LearnLayer layers[MOST];
  Random random = random_seed(1);
  for (size_t count = 0; count <= MOST; count += 10) {
    for (size_t i = 0; i < count; ++i) {
      notes[i] = (LearnNote){.key = 60,
                             .loudness = random_uniform(&random, -60.0, 0.0),
                             .brightness = random_uniform(&random, 0.0, 4.0)};
    }
    assert_true(learn_layers(notes, count, layers));
    for (size_t i = 0; i < count; ++i) {
      assert_between(layers[layers[i].kept].velocity, 1, 127);
      for (size_t j = 0; j < count && layers[i].velocity; ++j) {
        assert_true(j == i || layers[j].layer < layers[i].layer || layers[j].velocity == 0 ||
                    layers[j].velocity > layers[i].velocity);
      }
    }
  }
}

static void the_common_tuning_settles_a_doubtful_key(void** state)
{
  (void)state;
  static const double pitches[] = {49.62, 51.58, 53.45, 54.65, 56.6, 58.43, 61.0, 62.45};
  static const unsigned keys[] = {50, 52, 54, 55, 57, 59, 61, 62};
  LearnNote notes[COUNT_OF(keys)];
  for (size_t i = 0; i < COUNT_OF(keys); ++i) {
    notes[i] = (LearnNote){.frequency = 440.0 * exp2((pitches[i] - 69.0) / 12.0),
                           .key = (unsigned)lround(pitches[i]),
                           .key_forced = i == 7};
  }
  assert_near(learn_settle_keys(notes, COUNT_OF(keys)), -42.0, 5.0);
  for (size_t i = 0; i < COUNT_OF(keys); ++i) {
    assert_int_equal(notes[i].key, keys[i]);
  }
}

int main(void)
{
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(louder_is_harder),
      cmocka_unit_test(brighter_is_harder_when_normalised),
      cmocka_unit_test(the_longest_take_is_kept_at_velocity_100),
      cmocka_unit_test(names_order_only_close_layers),
      cmocka_unit_test(velocities_are_distinct_however_many),
      cmocka_unit_test(the_common_tuning_settles_a_doubtful_key),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
