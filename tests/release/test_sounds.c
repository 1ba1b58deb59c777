// Sessions saved by Catgut 0.1.0, one for each way of making a sound, must sound as they did.
// They are in $SOUNDS. Never save them again.
#include "tests/release/sounds.h"
#include "tests/support/rig.h"

#include <stdio.h>
#include <stdlib.h>

// A partial that hardly decays has no T60 to speak of, so its error counts against this rate.
static const double slowest_db_per_second = 6;

typedef struct {
  Worst pitch, level, decay, envelope, brightness;
} Errors;

// Holds the key for a second and records half a second more. The resonator hears a burst of noise.
static Signal play(Rig* rig, const PinnedNote* note)
{
  rig_reset(rig);
  if (note->held_key) {
    rig_note_on(rig, note->held_key, 1);
  }
  rig_note_on(rig, note->key, note->velocity);
  rig->delay = RIG_RATE;
  rig_note_off(rig, note->key);
  const Signal burst = rig_noise(rig, &(Random){1}, 0.5, 0.05);
  return rig_feed(rig, rig_join(rig, burst, rig_sine(rig, 0, 0, 1.45)));
}

static Partial partial_of(Signal recording, double hz, double spacing)
{
  return measure_partial(signal_slice(recording, 0.2, 0.7), hz, spacing);
}

static Signal span_of(Signal recording, int span)
{
  return signal_slice(recording, span_edges[span], span_edges[span + 1]);
}

static void compare_partials(const PinnedNote* note, Signal left, Signal right, Errors* errors)
{
  const double spacing = key_frequency(note->key);
  for (int i = 0; i < MAX_PARTIALS && note->partials[i].hz > 0; ++i) {
    const PinnedPartial* pinned = &note->partials[i];
    const Partial heard = partial_of(left, pinned->hz, spacing);
    const double right_db = decibels(partial_of(right, pinned->hz, spacing).amplitude);
    const double rate = fmax(fabs(pinned->db_per_second), slowest_db_per_second);
#define NOTE(worst, error) worst_note(worst, fabs(error), "key %d, %g Hz", note->key, pinned->hz)
    NOTE(&errors->pitch, cents(heard.frequency, pinned->hz));
    NOTE(&errors->level, decibels(heard.amplitude) - pinned->left_db);
    NOTE(&errors->level, right_db - pinned->right_db);
    NOTE(&errors->decay, 100 * (60 / heard.t60 - pinned->db_per_second) / rate);
#undef NOTE
  }
}

static void compare_envelope(const PinnedNote* note, Signal left, Signal right, Errors* errors)
{
  for (int i = 0; i < SPANS; ++i) {
#define NOTE(worst, error) worst_note(worst, fabs(error), "key %d, %g s", note->key, span_edges[i])
    NOTE(&errors->envelope, decibels(measure_rms(span_of(left, i))) - note->left_db[i]);
    NOTE(&errors->envelope, decibels(measure_rms(span_of(right, i))) - note->right_db[i]);
    NOTE(&errors->brightness, 100 * (measure_brightness(span_of(left, i)) / note->rms_hz[i] - 1));
#undef NOTE
  }
}

static void it_sounds_the_same(void** state)
{
  const PinnedSound* sound = *state;
  char path[4096];
  assert_non_null(getenv("SOUNDS"));
  (void)snprintf(path, sizeof path, "%s/%s.ttl", getenv("SOUNDS"), sound->name);
  Rig* rig = rig_open((HostConfig){.uri = sound->plugin});
  assert_ok(host_restore_file(rig->host, path));
  Errors errors = {
      .pitch = {.what = "pitch error in cents", .limit = 0.2},
      .level = {.what = "partial's level error in dB", .limit = 0.25},
      .decay = {.what = "decay error in percent", .limit = 2},
      .envelope = {.what = "envelope error in dB", .limit = 0.25},
      .brightness = {.what = "brightness error in percent", .limit = 2},
  };
  for (int i = 0; i < NOTES; ++i) {
    const Signal left = play(rig, &sound->notes[i]);
    compare_partials(&sound->notes[i], left, rig->right, &errors);
    compare_envelope(&sound->notes[i], left, rig->right, &errors);
  }
  assert_string_equal(host_log(rig->host), "");
  rig_close(rig);
  assert_worst(&errors.pitch, &errors.level, &errors.decay, &errors.envelope, &errors.brightness);
}

int main(void)
{
  struct CMUnitTest tests[COUNT_OF(sounds)];
  for (size_t i = 0; i < COUNT_OF(sounds); ++i) {
    tests[i] = (struct CMUnitTest){sounds[i].name, it_sounds_the_same, .initial_state = &sounds[i]};
  }
  return cmocka_run_group_tests(tests, NULL, NULL);
}
