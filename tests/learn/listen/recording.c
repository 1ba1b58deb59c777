#include "tests/learn/listen/recording.h"

#include "dsp/base/numbers.h"
#include "tests/support/check.h"

#include <complex.h>
#include <stdlib.h>

enum { PARTIALS = 30, STEP = 48 };

Recording recording_new(double seconds, uint64_t seed)
{
  const size_t count = (size_t)(seconds * LEARN_RATE);
  const Recording recording = {calloc(count + 1, sizeof(float)), count, random_seed(seed)};
  assert_non_null(recording.samples);
  return recording;
}

Tone tone_at(double pitch, double start)
{
  return (Tone){.pitch = pitch,
                .inharmonicity = 1e-4,
                .start = start,
                .level = 0.2,
                .slope = 1.0,
                .t60 = 4.0};
}

static double frequency_of(Tone tone)
{
  return 440.0 * exp2((tone.pitch - 69.0) / 12.0);
}

static void add_partial(Recording* recording, Tone tone, double frequency, double level, double t60)
{
  const size_t first = (size_t)(tone.start * LEARN_RATE);
  double complex phasor = level * cexp(I * random_uniform(&recording->random, 0.0, 2.0 * CG_PI));
  double complex turn = 1.0;
  for (size_t n = 0; first + n < recording->count; ++n) {
    const double time = (double)n / LEARN_RATE;
    if (n % STEP == 0) {
      const double bend = exp2(tone.vibrato / 1200.0 * sin(2.0 * CG_PI * 5.5 * time));
      turn = cexp((2.0 * CG_PI * I * frequency * bend - CG_NEPERS_IN_60_DB / t60) / LEARN_RATE);
    }
    recording->samples[first + n] +=
        (float)(creal(phasor) * (time < tone.swell ? time / tone.swell : 1.0));
    phasor *= turn;
  }
}

void add_tone(Recording* recording, Tone tone)
{
  for (size_t number = tone.missing + 1; number <= PARTIALS; ++number) {
    const double k = (double)number;
    const double frequency = frequency_of(tone) * k *
                             sqrt((1.0 + tone.inharmonicity * k * k) / (1.0 + tone.inharmonicity));
    if (frequency < 16000.0) {
      add_partial(recording, tone, frequency, tone.level / pow(k, tone.slope),
                  tone.t60 / (0.85 + 0.15 * k));
    }
  }
}

void add_noise(Recording* recording, double start, double level, double t60, double dullness)
{
  const double fade = exp(-CG_NEPERS_IN_60_DB / t60 / LEARN_RATE);
  const double gain = sqrt(3.0 * (1.0 - dullness * dullness));
  double noise = 0.0;
  for (size_t n = (size_t)(start * LEARN_RATE); n < recording->count && level > 1e-9; ++n) {
    noise = dullness * noise + gain * random_uniform(&recording->random, -1.0, 1.0);
    recording->samples[n] += (float)(level * noise);
    level *= fade;
  }
}

void add_hum(Recording* recording, double frequency, double level)
{
  for (int k = 1; k <= 5; ++k) {
    add_partial(recording, tone_at(0.0, 0.0), k * frequency, level / k, INFINITY);
  }
}

LearnSounds all_sounds(Recording recording, LearnHints hints)
{
  LearnSounds heard;
  assert_true(learn_listen(recording.samples, recording.count, &hints, &heard));
  for (size_t i = 0; i < heard.count; ++i) {
    const LearnNote* note = &heard.sounds[i].note;
    assert_ptr_equal(note->samples, recording.samples + note->start);
    assert_at_most(note->start + note->count,
                   i + 1 < heard.count ? heard.sounds[i + 1].note.start : recording.count);
    assert_between(note->count, heard.sounds[i].fault ? 0 : LEARN_SHORTEST_NOTE,
                   LEARN_LONGEST_NOTE);
  }
  size_t damaged = 0;
  for (size_t n = 0; n < recording.count; ++n) {
    damaged += !isfinite(recording.samples[n]);
  }
  assert_int_equal(damaged, 0);
  free(recording.samples);
  return heard;
}

LearnNote only_note(Recording recording, LearnHints hints)
{
  const LearnSounds heard = all_sounds(recording, hints);
  const LearnSound first = heard.sounds[0];
  free(heard.sounds);
  assert_int_equal(heard.count, 1);
  assert_string_equal(first.fault ? first.fault : "", "");
  return first.note;
}

double cents_off(const LearnNote* note, Tone tone)
{
  return fabs(1200.0 * log2(note->frequency / frequency_of(tone)));
}

double milliseconds_off(const LearnNote* note, Tone tone)
{
  return 1000.0 * fabs((double)(note->start + LEARN_LEAD) / LEARN_RATE - tone.start);
}
