// How a zone's knock sounds, through the built bundle.
#include "dsp/design/knock_bands.h"
#include "tests/support/rig.h"
#include "tests/support/zones.h"

// The RMS of a note at velocity 127, with the gain at 0 dB.
static const double full_rms = 0.1;

static CgZone knock_alone(size_t band, float t60)
{
  CgZone zone;
  cg_zone_init(&zone, 58, 127);
  zone.knock.level[band] = 1.0F;
  zone.knock.t60[band] = t60;
  return zone;
}

static void a_knock_has_its_band_level_and_decay_at_any_rate(void** state)
{
  (void)state;
  for (int rate = 48000; rate <= 96000; rate *= 2) {
    Rig* rig = rig_open_ideal(rate);
    rig_set(rig, "exciter", DRAWN);
    rig_set(rig, "gain", 0);
    rig_set(rig, "noise", 0.5);
    for (size_t band = 6; band < CG_KNOCK_BANDS; band += 3) {
      const CgZone zone = knock_alone(band, 6.0F);
      rig_set_zones(rig, &zone, 1);
      const Signal note = rig_play(rig, 58, 127, 1.2);
      assert_near(decibels(measure_rms(signal_slice(note, 0.0, 0.2)) / full_rms), -7.0, 1.0);
      assert_near(decibels(measure_rms(signal_slice(note, 1.0, 1.2)) / full_rms), -17.0, 1.0);
      assert_near(measure_brightness(note) / cg_knock_band_centre((double)band), 1.0, 0.15);
    }
    rig_close(rig);
  }
}

static void knocks_add_in_power_and_end_in_silence(void** state)
{
  Rig* rig = *state;
  rig_set(rig, "exciter", DRAWN);
  rig_set(rig, "gain", 0);
  const CgZone zone = knock_alone(12, 4.0F);
  rig_set_zones(rig, &zone, 1);
  assert_at_most(measure_peak(rig_play(rig, 58, 127, 0.1)), 0.0); // `noise` starts at 0
  rig_set(rig, "noise", 1);
  const Signal one = rig_play(rig, 58, 127, 0.1);
  rig_reset(rig);
  for (int key = 57; key <= 60; ++key) {
    rig_note_on(rig, key, 127);
  }
  assert_at_most(measure_difference(rig_record(rig, 0.1), one, 2.0), 1e-4);
  rig_cc(rig, LV2_MIDI_CTL_ALL_NOTES_OFF, 0);
  assert_at_most(measure_peak(signal_slice(rig_record(rig, 1.0), 0.8, 1.0)), 0.0);
}

static void spread_widens_a_knock_and_leaves_its_middle(void** state)
{
  Rig* rig = *state;
  rig_set(rig, "exciter", DRAWN);
  rig_set(rig, "gain", 0);
  const CgZone zone = knock_alone(12, 4.0F);
  rig_set_zones(rig, &zone, 1);
  rig_set(rig, "noise", 1);
  const Signal narrow = rig_play(rig, 58, 127, 0.2);
  assert_at_most(measure_difference(narrow, rig->right, 1.0), 0.0);
  rig_set(rig, "spread", 0.5);
  const Signal left = rig_play(rig, 58, 127, 0.2);
  const Signal side = rig_subtract(rig, left, narrow);
  const double own_and_echoes = hypot(0.3, 0.34);
  assert_near(measure_rms(side) / measure_rms(narrow), own_and_echoes, 0.05);
  assert_at_most(measure_difference(rig_subtract(rig, narrow, rig->right), side, 1.0), 1e-5);
}

int main(void)
{
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(a_knock_has_its_band_level_and_decay_at_any_rate),
      rig_test(knocks_add_in_power_and_end_in_silence),
      rig_test(spread_widens_a_knock_and_leaves_its_middle),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
