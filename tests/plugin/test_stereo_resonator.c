// The resonator with two inputs, and what both resonators owe a host.
#include "tests/support/rig.h"
#include "tools/host/internal.h"

typedef struct {
  Signal left;
  Signal right;
} Stereo;

static int set_up(void** state)
{
  *state = rig_open((HostConfig){.uri = RIG_STEREO_RESONATOR});
  return 0;
}

#define stereo_test(test) cmocka_unit_test_setup_teardown(test, set_up, rig_tear_down)

static Stereo two_noises(Rig* rig)
{
  Random random = random_seed(7);
  const Signal left = rig_noise(rig, &random, 0.2, 0.15);
  return (Stereo){left, rig_noise(rig, &random, 0.2, 0.15)};
}

static Stereo feed(Rig* rig, Stereo in)
{
  const size_t count = in.left.count;
  float* left = rig_samples(rig, count);
  float* right = rig_samples(rig, count);
  rig_reset(rig);
  host_run_stereo(rig->host, count, in.left.samples, in.right.samples, left, right);
  return (Stereo){{left, count, rig->rate}, {right, count, rig->rate}};
}

static void dry_sound_and_bypass_keep_their_side(void** state)
{
  static const char* const ways[] = {"mix", "enabled"};
  Rig* rig = *state;
  const Stereo in = two_noises(rig);
  for (size_t i = 0; i < COUNT_OF(ways); ++i) {
    rig_set(rig, ways[i], 0);
    const Stereo out = feed(rig, in);
    assert_at_most(measure_difference(out.left, in.left, 1.0), 0.0);
    assert_at_most(measure_difference(out.right, in.right, 1.0), 0.0);
    rig_set(rig, ways[i], 1);
  }
}

static void each_input_drives_the_strings_alike(void** state)
{
  Rig* rig = *state;
  rig_set(rig, "mix", 1);
  const Signal noise = two_noises(rig).left;
  const Signal silence = {rig_samples(rig, noise.count), noise.count, rig->rate};
  const Stereo from_left = feed(rig, (Stereo){noise, silence});
  const Stereo from_right = feed(rig, (Stereo){silence, noise});
  assert_at_least(measure_rms(from_right.left), 1e-3);
  assert_at_most(measure_difference(from_left.left, from_right.left, 1.0), 0.0);
  assert_at_most(measure_difference(from_left.right, from_right.right, 1.0), 0.0);
}

static void a_centred_input_sounds_as_in_the_mono_resonator_with_its_presets(void** state)
{
  Rig* rig = *state;
  Rig* mono = rig_open((HostConfig){.uri = RIG_RESONATOR});
  const Signal noise = two_noises(rig).left;
  size_t count = 0;
  const HostPreset* presets = host_presets(mono->host, &count);
  assert_true(count >= 4);
  for (size_t i = 0; i < count; ++i) {
    assert_ok(host_load_preset(mono->host, presets[i].uri));
    assert_ok(host_load_preset(rig->host, presets[i].uri));
    rig_reset(mono);
    const Stereo out = feed(rig, (Stereo){noise, noise});
    assert_at_most(measure_difference(out.left, rig_feed(mono, noise), 1.0), 0.0);
    assert_at_most(measure_difference(out.right, mono->right, 1.0), 0.0);
  }
  rig_close(mono);
}

static void an_input_may_share_the_other_sides_output(void** state)
{
  Rig* rig = *state;
  const Stereo in = two_noises(rig);
  const Stereo apart = feed(rig, in);
  float* a = rig_samples(rig, in.left.count);
  float* b = rig_samples(rig, in.left.count);
  for (size_t n = 0; n < in.left.count; ++n) {
    a[n] = in.left.samples[n];
    b[n] = in.right.samples[n];
  }
  rig_reset(rig);
  host_run_stereo(rig->host, in.left.count, a, b, b, a);
  assert_memory_equal(b, apart.left.samples, in.left.count * sizeof *b);
  assert_memory_equal(a, apart.right.samples, in.left.count * sizeof *a);
}

static void a_toggle_is_on_for_any_value_above_zero(void** state)
{
  static const float values[] = {-1.0F, 0.0F, 1e-6F, 0.4F, 1.0F, 7.0F};
  Rig* rig = *state;
  const Stereo in = two_noises(rig);
  for (size_t i = 0; i < COUNT_OF(values); ++i) {
    host_control(rig->host, "enabled")->value = values[i];
    assert_int_equal(measure_difference(feed(rig, in).left, in.left, 1.0) > 0.0, values[i] > 0.0F);
  }
}

// dB, once a sine has set the default strings ringing through this body.
static double level_at(double rate, int body_type, double frequency)
{
  Rig* rig = rig_open((HostConfig){.uri = RIG_RESONATOR, .rate = rate});
  rig_set(rig, "mix", 1);
  rig_set(rig, "body_type", body_type);
  const Signal out = rig_feed(rig, rig_sine(rig, frequency, 0.01, 0.4));
  const double level = decibels(measure_level(signal_slice(out, 0.2, 0.4), frequency));
  rig_close(rig);
  return level;
}

static void the_level_does_not_depend_on_the_rate(void** state)
{
  (void)state;
  static const double rates[] = {44100, 96000, 192000};
  static const double frequencies[] = {110, 440, 1320};
  Worst change = {.what = "level against that at 48 kHz, dB", .limit = 0.3};
  for (int body = 0; body < 6; ++body) {
    for (size_t f = 0; f < COUNT_OF(frequencies); ++f) {
      const double usual = level_at(RIG_RATE, body, frequencies[f]);
      for (size_t r = 0; r < COUNT_OF(rates); ++r) {
        worst_note(&change, fabs(level_at(rates[r], body, frequencies[f]) - usual),
                   "%g Hz at %g Hz, body %d", frequencies[f], rates[r], body);
      }
    }
  }
  assert_worst(&change);
}

static void the_project_is_the_maintainer(void** state)
{
  Rig* rig = *state;
  LilvNode* name = lilv_plugin_get_author_name(rig->host->plugin);
  assert_string_equal(name ? lilv_node_as_string(name) : "", "The Catgut project");
  lilv_node_free(name);
}

int main(void)
{
  const struct CMUnitTest tests[] = {
      stereo_test(dry_sound_and_bypass_keep_their_side),
      stereo_test(each_input_drives_the_strings_alike),
      stereo_test(a_centred_input_sounds_as_in_the_mono_resonator_with_its_presets),
      stereo_test(an_input_may_share_the_other_sides_output),
      stereo_test(a_toggle_is_on_for_any_value_above_zero),
      cmocka_unit_test(the_level_does_not_depend_on_the_rate),
      stereo_test(the_project_is_the_maintainer),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
