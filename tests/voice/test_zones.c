// How zones sound, through the built bundle.
#include "tests/support/rig.h"
#include "tests/support/zones.h"

// The RMS of a note at velocity 127, with the gain at 0 dB.
static const double full_rms = 0.1;

static int set_up(void** state)
{
  Rig* rig = *state = rig_open_ideal(RIG_RATE);
  rig_set(rig, "exciter", DRAWN);
  rig_set(rig, "gain", 0);
  rig_set(rig, "bridge", THREE_TAP);
  rig_set(rig, "brightness", 1);
  return 0;
}

#define zone_test(test) cmocka_unit_test_setup_teardown(test, set_up, rig_tear_down)

static void set_partial(CgZoneString* string, size_t k, double amplitude, double phase)
{
  string->modes[k - 1] = (CgMode){(float)(amplitude * cos(phase) / (double)k),
                                  (float)(amplitude * sin(phase) / (double)k)};
  string->mode_count = k > string->mode_count ? k : string->mode_count;
}

static CgZone empty_zone(unsigned key, unsigned velocity)
{
  CgZone zone;
  cg_zone_init(&zone, key, velocity);
  return zone;
}

// A zone whose B at its key is `b`, with `stiffness` at 1.
static CgZone stiff_zone(unsigned key, double b)
{
  const double ratio = key_frequency(key) / 220.0;
  CgZone zone = empty_zone(key, 127);
  zone.stiffness = (float)(b / (1e-4 * (ratio > 1.0 ? ratio : sqrt(ratio))));
  return zone;
}

static double stiff_frequency(int key, double b, int k)
{
  return key_frequency(key) * k * sqrt((1.0 + b * k * k) / (1.0 + b));
}

static void a_pianos_partials_follow_the_law_of_stiffness(void** state)
{
  Rig* rig = *state;
  rig_set(rig, "stiffness", 1);
  Worst worst = {.what = "error of the first 20 partials, cents", .limit = 5.0};
  for (int key = 28; key <= 60; key += 4) {
    for (int doubling = 0; doubling < 4; ++doubling) {
      const double b = 5e-5 * exp2(doubling);
      CgZone zone = stiff_zone((unsigned)key, b);
      for (size_t k = 1; k <= 20; ++k) {
        set_partial(&zone.strings[0], k, 1.0, (double)(k * k));
      }
      rig_set_zones(rig, &zone, 1);
      const Signal note = rig_play_periods(rig, key);
      for (int k = 1; k <= 20; ++k) {
        const double wanted = stiff_frequency(key, b, k);
        worst_note(&worst,
                   fabs(cents(measure_partial(note, wanted, key_frequency(key)).frequency, wanted)),
                   "key %d, B = %g, partial %d", key, b, k);
      }
      rig_forget(rig);
    }
  }
  assert_worst(&worst);
}

// The RMS of a note tells whether it holds just what it was given, and a mode is found by playing
// it alone.
static void modes_keep_their_levels_however_stiff_the_string(void** state)
{
  static const size_t partials[] = {1, 7, 19, 40};
  Rig* rig = *state;
  rig_set(rig, "decay", 60);
  Worst level = {.what = "level of a lone mode, dB", .limit = 0.2};
  Worst leak = {.what = "what is left beside it, dB", .limit = -25.0};
  for (int key = 24; key <= 84; key += 12) {
    for (int stiffness = 0; stiffness <= 20; stiffness += stiffness ? 9 : 2) {
      rig_set(rig, "stiffness", stiffness);
      for (size_t i = 0;
           i < COUNT_OF(partials) && (double)partials[i] * key_frequency(key) < 6000.0; ++i) {
        const CgZone zone = zone_of_partial((unsigned)key, 127, partials[i]);
        rig_set_zones(rig, &zone, 1);
        const Signal note = rig_play_periods(rig, key);
        const Partial found = measure_partial(note, measure_brightness(note), key_frequency(key));
        const double seconds = (double)note.count / note.rate;
        const double fall = 2.0 * log(1000.0) * seconds / found.t60;
        const double own = found.amplitude * found.amplitude / 2 * (1.0 - exp(-fall)) / fall;
        const double rest = fabs(measure_rms(note) * measure_rms(note) / own - 1.0);
#define WHERE "key %d, stiffness %d, mode %zu", key, stiffness, partials[i]
        worst_note(&level, fabs(decibels(found.amplitude / (sqrt(2.0) * full_rms))), WHERE);
        worst_note(&leak, decibels(rest) / 2, WHERE);
#undef WHERE
        rig_forget(rig);
      }
    }
  }
  assert_worst(&level, &leak);
}

static Signal mean_of(Rig* rig, Signal a, Signal b)
{
  float* mean = rig_samples(rig, a.count);
  for (size_t n = 0; n < a.count; ++n) {
    mean[n] = (a.samples[n] + b.samples[n]) / 2;
  }
  return (Signal){mean, a.count, a.rate};
}

static void each_string_has_its_own_state_losses_tuning_and_place(void** state)
{
  Rig* rig = *state;
  rig_set(rig, "spread", 1);
  CgZone zone = empty_zone(58, 127); // The key that stands in the middle
  zone.string_count = 3;
  for (size_t s = 0; s < 3; ++s) {
    set_partial(&zone.strings[s], s + 1, 1.0 + (double)s, 0.0);
    zone.strings[s].traits.decay = 0.25F * (float)(s + 1);
    zone.strings[s].traits.detune = 10.0F * (float)s;
    zone.strings[s].traits.pan = 0.5F * (float)s - 0.5F;
  }
  rig_set_zones(rig, &zone, 1);
  const Signal left = rig_play(rig, 58, 127, 0.3);
  const Signal right = rig->right;
  for (size_t s = 0; s < 3; ++s) {
    zone.strings[s].traits.pan = 0.0F;
  }
  rig_set_zones(rig, &zone, 1);
  const Signal moved = rig_subtract(rig, rig_play(rig, 58, 127, 0.3), left); // Less the echoes
  const Signal middle = mean_of(rig, left, right);
  for (int s = 0; s < 3; ++s) {
    const Partial partial = key_partial(middle, 58, s + 1);
    assert_near(cents(partial.frequency, (s + 1) * key_frequency(58)), 10.0 * s, 0.1);
    assert_near(partial.t60 / (s + 1.0), 1.0, 0.02);
    assert_near(partial.amplitude, full_rms * (s + 1.0) / sqrt(7.0), 1e-3);
    const Signal rest = mean_of(rig, middle, moved);
    assert_near(2.0 * key_partial(rest, 58, s + 1).amplitude / partial.amplitude - 1.0,
                0.5 * s - 0.5, 0.01);
  }
}

static void losses_follow_their_law_and_the_controls_at_any_rate(void** state)
{
  (void)state;
  static const double rates[] = {44100.0, 48000.0, 96000.0};
  Worst worst = {.what = "error in the rate of decay, %", .limit = 8.0};
  CgZone zone = empty_zone(48, 127);
  zone.strings[0].traits =
      (CgStringTraits){.decay = 0.5F, .damping = 0.5F, .shelf = 4.0F, .shelf_corner = 800.0F};
  for (size_t k = 1; k <= 24; ++k) {
    set_partial(&zone.strings[0], k, 1.0, (double)(k * k));
  }
  for (size_t i = 0; i < COUNT_OF(rates); ++i) {
    Rig* rig = rig_open_ideal(rates[i]);
    const double damping = 0.1 * (double)(i + 1);
    rig_set(rig, "exciter", DRAWN);
    rig_set(rig, "bridge", RESISTIVE);
    rig_set(rig, "damping", damping);
    rig_set_zones(rig, &zone, 1);
    const Signal note = rig_play_periods(rig, 48);
    double offset = NAN;
    for (int k = 1; k <= 24; ++k) {
      const double f = k * key_frequency(48);
      const double treble =
          1.7e-5 * damping * damping * f * f * (0.5 + 4.0 / (1.0 + f * f / 640000.0));
      offset = k == 1 ? log(1000.0) / 2.0 - treble : offset;
      worst_note(&worst,
                 100.0 * fabs(log(1000.0) / key_partial(note, 48, k).t60 / (offset + treble) - 1.0),
                 "%g Hz, partial %d", rates[i], k);
    }
    rig_close(rig);
  }
  assert_worst(&worst);
}

// dB of the second partial over the first.
static double balance(Rig* rig, int key, int velocity)
{
  const Signal note = rig_play(rig, key, velocity, 0.25);
  return decibels(key_partial(note, key, 2).amplitude / key_partial(note, key, 1).amplitude);
}

static CgZone two_partials(unsigned key, unsigned velocity, double second_db, double phase)
{
  CgZone zone = empty_zone(key, velocity);
  set_partial(&zone.strings[0], 1, 1.0, phase);
  set_partial(&zone.strings[0], 2, pow(10.0, second_db / 20), phase);
  return zone;
}

static void notes_morph_in_key_and_velocity_at_an_even_level(void** state)
{
  Rig* rig = *state;
  const CgZone zones[] = {two_partials(50, 40, -12, 0.0), two_partials(50, 120, 0, MEASURE_PI),
                          two_partials(70, 40, 0, MEASURE_PI), two_partials(70, 120, 12, 0.0)};
  rig_set_zones(rig, zones, COUNT_OF(zones));
  for (int key = 45; key <= 75; key += 5) {
    for (int velocity = 20; velocity <= 127; velocity += 20) {
      const double across = fmin(fmax((key - 50) / 20.0, 0.0), 1.0);
      const double up = fmin(fmax((velocity - 40) / 80.0, 0.0), 1.0);
      assert_near(balance(rig, key, velocity), 12.0 * (across + up - 1.0), 0.5);
      const double law = full_rms * (velocity / 127.0) * (velocity / 127.0);
      assert_near(decibels(measure_rms(rig_play(rig, key, velocity, 0.05)) / law), -0.37, 0.3);
    }
  }
}

static void zones_with_nothing_in_common_still_sound_between(void** state)
{
  Rig* rig = *state;
  CgZone zones[] = {zone_of_partial(50, 127, 1), zone_of_partial(70, 127, 3)};
  zones[1].level = -6.0F;
  zones[1].string_count = 2;
  set_partial(&zones[1].strings[1], 2, 1.0, 0.0);
  rig_set_zones(rig, zones, 2);
  for (int key = 50; key <= 70; ++key) {
    assert_near(decibels(measure_rms(rig_play(rig, key, 127, 0.05)) / full_rms),
                -0.37 - 0.3 * (key - 50), 0.3);
  }
}

static void dynamics_takes_over_beyond_the_layers(void** state)
{
  Rig* rig = *state;
  const CgZone zone = two_partials(69, 80, 0, 0.0);
  rig_set_zones(rig, &zone, 1);
  rig_set(rig, "dynamics", 1);
  assert_near(balance(rig, 69, 80), 0.0, 0.05);
  assert_at_most(balance(rig, 69, 20), -2.0);
  assert_at_least(balance(rig, 69, 127), 0.2);
}

static void a_tuning_chooses_the_zone_by_pitch(void** state)
{
  static const uint8_t retune_50_to_70[] = {0xF0, 0x7F, 0x7F, 8, 2, 0, 1, 50, 70, 0, 0, 0xF7};
  Rig* rig = *state;
  const CgZone zones[] = {two_partials(50, 127, -12, 0.0), two_partials(70, 127, 12, 0.0)};
  rig_set_zones(rig, zones, 2);
  assert_ok(host_midi(rig->host, 0, retune_50_to_70, sizeof retune_50_to_70));
  rig_note_on(rig, 50, 127);
  const Signal note = rig_record(rig, 0.25);
  assert_near(decibels(key_partial(note, 70, 2).amplitude / key_partial(note, 70, 1).amplitude),
              12.0, 0.1);
}

static void an_attack_fades_the_strings_in(void** state)
{
  Rig* rig = *state;
  CgZone zone = zone_of_partial(69, 127, 1);
  rig_set_zones(rig, &zone, 1);
  const Signal sudden = rig_play(rig, 69, 127, 0.2);
  zone.attack = 0.01F;
  rig_set_zones(rig, &zone, 1);
  const Signal gentle = rig_play(rig, 69, 127, 0.2);
  for (size_t n = 0; n < sudden.count; ++n) {
    const double risen = 1.0 - exp(-(double)(n + 1) / (0.01 * RIG_RATE));
    assert_near(gentle.samples[n], risen * risen * sudden.samples[n], 2e-5);
  }
}

// An attack hides the start of a string that dies quickly, which a second strike must not uncover.
static void a_repeated_note_is_no_louder_than_its_attack_allows(void** state)
{
  static const float attacks[] = {0.003F, 0.05F};
  Rig* rig = *state;
  for (size_t i = 0; i < COUNT_OF(attacks); ++i) {
    CgZone zone = zone_of_partial(81, 127, 1);
    zone.attack = attacks[i];
    zone.strings[0].traits.decay = 3.0F * attacks[i];
    rig_set_zones(rig, &zone, 1);
    const double first = measure_peak(rig_play(rig, 81, 127, 20.0 * attacks[i]));
    rig_note_on(rig, 81, 127);
    assert_near(decibels(measure_peak(rig_record(rig, 0.3)) / first), 0.0,
                3.0); // A sudden start overshoots
  }
}

static void other_exciters_take_the_zones_losses_and_stiffness(void** state)
{
  static const int exciters[] = {PLUCK, STRIKE, HAMMER, BOW};
  Rig* rig = *state;
  CgZone zone = stiff_zone(57, 4e-4);
  zone.strings[0].traits.decay = 0.25F;
  set_partial(&zone.strings[0], 5, 1.0, 0.0);
  rig_set_zones(rig, &zone, 1);
  rig_set(rig, "stiffness", 1);
  rig_set(rig, "position", 0.07);
  for (size_t i = 0; i < COUNT_OF(exciters); ++i) {
    rig_set(rig, "exciter", exciters[i]);
    rig_reset(rig);
    rig_cc(rig, LV2_MIDI_CTL_SUSTAIN, 127);
    rig_note_on(rig, 57, 127);
    assert_between(measure_rms(rig_record(rig, 0.3)), 0.01, 0.2);
    rig_note_off(rig, 57);
    const Signal ringing = signal_slice(rig_record(rig, 0.6), 0.4, 0.6);
    const double tenth = stiff_frequency(57, 4e-4, 10);
    assert_near(key_partial(ringing, 57, 1).t60, 1.0, 0.03);
    assert_near(cents(measure_partial(ringing, tenth, 220.0).frequency, tenth), 0.0, 3.0);
  }
}

static void a_resonators_open_strings_take_new_zones(void** state)
{
  Rig* rig = *state;
  Random random = random_seed(1);
  rig_note_on(rig, 57, 100);
  rig_record(rig, 0.05);
  CgZone zone = zone_of_partial(57, 100, 1);
  zone.strings[0].traits.decay = 0.25F;
  rig_set_zones(rig, &zone, 1);
  rig_feed(rig, rig_noise(rig, &random, 0.1, 0.2));
  rig_record(rig, 0.05);
  assert_near(rig_listen(rig, 220.0).t60, 1.0, 0.03);
}

static void a_course_doubles_a_zones_string(void** state)
{
  Rig* rig = *state;
  const CgZone zone = zone_of_partial(81, 127, 1);
  rig_set_zones(rig, &zone, 1);
  rig_set(rig, "decay", 60);
  rig_set(rig, "detune", 20);
  assert_near(cents(key_partial(rig_play(rig, 81, 127, 0.1), 81, 1).frequency, 880.0), 0.0, 0.01);
  rig_set(rig, "strings", 2);
  const Signal note = rig_play(rig, 81, 127, 1.0);
  assert_near(measure_level(note, 880.0 * exp2(-10.0 / 1200)) / full_rms, 0.68 * sqrt(2.0), 0.15);
  assert_near(measure_level(note, 880.0 * exp2(10.0 / 1200)) / full_rms, 0.38 * sqrt(2.0), 0.1);
}

static void release_is_the_t60_of_the_longest_string(void** state)
{
  Rig* rig = *state;
  CgZone zone = zone_of_partial(69, 127, 1);
  zone.strings[0].traits.decay = 0.2F;
  rig_set_zones(rig, &zone, 1);
  rig_set(rig, "release", 0.5);
  rig_play(rig, 69, 127, 0.02);
  rig_note_off(rig, 69);
  assert_near(rig_listen(rig, 440.0).t60, 0.5, 0.01);
}

static void a_bend_is_in_tune_and_smooth(void** state)
{
  Rig* rig = *state;
  CgZone zone = stiff_zone(45, 2e-4);
  zone.strings[0].traits.shelf = 2.0F;
  set_partial(&zone.strings[0], 1, 1.0, 0.0);
  rig_set_zones(rig, &zone, 1);
  rig_set(rig, "stiffness", 1);
  rig_set(rig, "damping", 0.2);
  const double peak = measure_peak(rig_play(rig, 45, 127, 0.3));
  rig_bend(rig, BEND_DOWN);
  assert_at_most(decibels(measure_click(rig_record(rig, 0.2)) / peak), -60.0);
  assert_near(cents(rig_listen(rig, key_frequency(43)).frequency, key_frequency(43)), 0.0, 0.05);
}

// Wheels and controls are thrown about on a string that hardly decays.
static void nothing_but_playing_makes_a_zone_louder(void** state)
{
  Rig* rig = *state;
  Random random = random_seed(2);
  Worst worst = {.what = "growth, dB", .limit = 1.0};
  rig_set(rig, "decay", 60);
  for (int trial = 0; trial < 12; ++trial) {
    const int key = 24 + 6 * trial;
    const CgZone zone = zone_like_learned(&random, (unsigned)key, 127, 60);
    rig_set_zones(rig, &zone, 1);
    rig_set(rig, "stiffness", 2);
    rig_set(rig, "bend_range", trial % 2 ? 48 : 7);
    const double before = measure_rms(rig_play(rig, key, 127, 0.1));
    for (int move = 0; move < 40; ++move) {
      rig_bend(rig, (int)random_uniform(&random, BEND_DOWN, BEND_UP));
      rig_set(rig, "stiffness", move % 5 ? random_uniform(&random, 0.0, 20.0) : 0.0);
      rig_set(rig, "damping", move % 3 ? 0.0 : 0.05);
      rig_record(rig, random_uniform(&random, 0.002, 0.04));
    }
    rig_bend(rig, 0);
    rig_set(rig, "stiffness", 2);
    worst_note(&worst, decibels(measure_rms(signal_slice(rig_record(rig, 0.6), 0.5, 0.6)) / before),
               "key %d", key);
    rig_forget(rig);
  }
  assert_worst(&worst);
}

static void any_zone_plays_in_bounds_and_falls_silent(void** state)
{
  (void)state;
  static const double rates[] = {8000.0, 44100.0, 96000.0};
  Random random = random_seed(3);
  for (size_t i = 0; i < COUNT_OF(rates); ++i) {
    Rig* rig = rig_open((HostConfig){.rate = rates[i]});
    for (int trial = 0; trial < 60; ++trial) {
      const CgZone zones[] = {zone_at_random(&random, 20, 30), zone_at_random(&random, 90, 100)};
      rig_set_zones(rig, zones, 2);
      for (size_t c = 0; c < host_control_count(rig->host); ++c) {
        HostControl* control = host_control_at(rig->host, c);
        control->value = random_below(&random, 2)
                             ? control->initial
                             : (float)random_uniform(&random, control->minimum, control->maximum);
      }
      rig_set(rig, "exciter", trial % 2 ? DRAWN : trial / 2 % 5);
      rig_set(rig, "release", 0.01);
      rig_set(rig, "body", 0);
      const int key = (int)random_below(&random, 128);
      assert_between(measure_peak(rig_play(rig, key, 1 + (int)random_below(&random, 127), 0.1)),
                     0.0, 8.0);
      rig_note_off(rig, key);
      const Signal tail = rig_record(rig, 0.8);
      assert_between(measure_peak(tail), 0.0, 8.0);
      assert_at_most(measure_peak(signal_slice(tail, 0.75, 0.8)), 0.0);
      rig_forget(rig);
    }
    rig_close(rig);
  }
}

int main(void)
{
  const struct CMUnitTest tests[] = {
      zone_test(a_pianos_partials_follow_the_law_of_stiffness),
      zone_test(modes_keep_their_levels_however_stiff_the_string),
      zone_test(each_string_has_its_own_state_losses_tuning_and_place),
      cmocka_unit_test(losses_follow_their_law_and_the_controls_at_any_rate),
      zone_test(notes_morph_in_key_and_velocity_at_an_even_level),
      zone_test(zones_with_nothing_in_common_still_sound_between),
      zone_test(dynamics_takes_over_beyond_the_layers),
      zone_test(a_tuning_chooses_the_zone_by_pitch),
      zone_test(an_attack_fades_the_strings_in),
      zone_test(a_repeated_note_is_no_louder_than_its_attack_allows),
      zone_test(other_exciters_take_the_zones_losses_and_stiffness),
      resonator_test(a_resonators_open_strings_take_new_zones),
      zone_test(a_course_doubles_a_zones_string),
      zone_test(release_is_the_t60_of_the_longest_string),
      zone_test(a_bend_is_in_tune_and_smooth),
      zone_test(nothing_but_playing_makes_a_zone_louder),
      cmocka_unit_test(any_zone_plays_in_bounds_and_falls_silent),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
