#include "learn/listen/listen.h"

#include "dsp/base/numbers.h"
#include "learn/listen/names.h"
#include "learn/listen/onsets.h"
#include "learn/listen/pitch.h"
#include "learn/listen/sample.h"

#include <stdlib.h>

enum { ATTACK = 8192, LOUDNESS_SEARCH = LEARN_RATE };

static const double silence = 3e-5; // RMS: -90 dB, a step of 16 bits
static const double aside = 12.0;   // dB under the loudest note

typedef struct {
  const float* audio;
  size_t count;
  const LearnHints* hints;
  LearnNamed named;
  LearnSpectrum* spectrum;
  LearnPeaks* peaks;
} Ear;

// Removes DC, and silences what is not a sample.
static void clean(float* audio, size_t count)
{
  double sum = 0.0;
  size_t good = 0;
  for (size_t n = 0; n < count; ++n) {
    if (learn_is_sample(audio[n])) {
      sum += audio[n];
      ++good;
    }
  }
  const float offset = good ? (float)(sum / (double)good) : 0.0F;
  for (size_t n = 0; n < count; ++n) {
    audio[n] = learn_is_sample(audio[n]) ? audio[n] - offset : 0.0F;
  }
}

// The loudest stretch near the start, since a bowed note swells.
static double level_of(const LearnNote* note)
{
  const size_t span = cg_fewer(note->count, ATTACK);
  double level = 0.0;
  for (size_t n = 0; n + span <= cg_fewer(note->count, LOUDNESS_SEARCH); n += ATTACK / 4) {
    level = cg_max(level, learn_rms(note->samples + n, span));
  }
  return level;
}

// Amplitudes count, not powers, for the upper partials are weak. Those near the hiss do not.
static double brightness_of(const Ear* ear, const LearnNote* note)
{
  float* amplitudes = ear->peaks->scratch[0];
  const size_t length = cg_fewer(note->count, ATTACK);
  learn_spectrum(ear->spectrum, note->samples, length, LEARN_LEAD, ATTACK, amplitudes);
  const double first_partial = note->frequency * ATTACK / LEARN_RATE;
  const size_t first = (size_t)(0.8 * first_partial);
  double top = 0.0;
  for (size_t i = first; i < ATTACK / 2; ++i) {
    top = cg_max(top, amplitudes[i]);
  }
  double sum = 0.0;
  double moment = 0.0;
  for (size_t i = first; i < ATTACK / 2; ++i) {
    const double amplitude = cg_max(amplitudes[i] - 2e-3 * top, 0.0);
    sum += amplitude;
    moment += amplitude * (double)i;
  }
  return sum > 0.0 ? log2(moment / sum / first_partial) : 0.0;
}

static LearnSound hear(const Ear* ear, size_t start, size_t end)
{
  LearnSound sound = {.note = {.samples = ear->audio + start,
                               .count = cg_fewer(end - start, LEARN_LONGEST_NOTE),
                               .start = start,
                               .named_layer = ear->named.layer}};
  LearnNote* note = &sound.note;
  const double level = level_of(note);
  note->loudness = 20.0 * log10(cg_max(level, silence));
  if (level < silence) {
    sound.fault = "it is silent";
  } else if (note->count < LEARN_SHORTEST_NOTE) {
    sound.fault = "it is shorter than a tenth of a second";
  } else {
    learn_find_peaks(ear->spectrum, note->samples, note->count, start, ear->peaks);
    sound.fault = learn_hear_pitch(ear->peaks, ear->hints, ear->named.key, note);
  }
  if (!sound.fault) {
    note->brightness = brightness_of(ear, note);
  }
  return sound;
}

// The room before the first note: it was there as the file began, and does not fade.
static bool is_room(const LearnNote* note)
{
  const size_t half = note->count / 2;
  return note->start < LEARN_SHORTEST_NOTE &&
         learn_rms(note->samples + half, half) > 0.8 * learn_rms(note->samples, half);
}

// Drops the room, and the quiet noises of playing, which nobody meant as notes.
static void drop_asides(LearnSounds* heard)
{
  double loudest = -INFINITY;
  for (size_t i = 0; i < heard->count; ++i) {
    loudest = cg_max(loudest, heard->sounds[i].note.loudness);
  }
  size_t kept = 0;
  for (size_t i = 0; i < heard->count; ++i) {
    const LearnSound* sound = &heard->sounds[i];
    if (sound->note.loudness > loudest - aside || !(sound->fault || is_room(&sound->note))) {
      heard->sounds[kept++] = *sound;
    }
  }
  heard->count = kept;
}

static bool hear_all(Ear* ear, size_t* starts, LearnSounds* heard)
{
  const size_t count = learn_find_starts(ear->spectrum, ear->audio, ear->count, starts);
  heard->sounds = count ? calloc(count, sizeof *heard->sounds) : NULL;
  if (!heard->sounds) {
    return false;
  }
  heard->count = count;
  for (size_t i = 0; i < count; ++i) {
    heard->sounds[i] = hear(ear, starts[i], i + 1 < count ? starts[i + 1] : ear->count);
  }
  drop_asides(heard);
  return true;
}

bool learn_listen(float* audio, size_t count, const LearnHints* hints, LearnSounds* heard)
{
  *heard = (LearnSounds){NULL, 0};
  clean(audio, count);
  Ear ear = {audio,
             count,
             hints,
             learn_read_name(hints->name),
             learn_spectrum_new(),
             malloc(sizeof(LearnPeaks))};
  size_t* starts = calloc(learn_most_starts(count), sizeof *starts);
  const bool done = ear.spectrum && ear.peaks && starts && hear_all(&ear, starts, heard);
  free(starts);
  free(ear.peaks);
  free(ear.spectrum);
  return done;
}
