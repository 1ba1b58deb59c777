#include "learn/listen/listen.h"

#include "dsp/base/numbers.h"
#include "learn/listen/names.h"
#include "learn/listen/onsets.h"
#include "learn/listen/pitch.h"
#include "learn/listen/sample.h"

#include <stdlib.h>

enum { ATTACK = 8192, LOUDNESS_SEARCH = LEARN_RATE };

static const double silence = 3e-5; // RMS: -90 dB, a step of 16 bits

// dB under the notes around it, at which a sound is taken for a noise of playing.
static const double unpitched_aside = 12.0;
static const double pitched_aside = 33.0; // A bump sets open strings ringing
static const double buzz = 4.0;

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
  learn_spectrum(ear->spectrum, note->samples, length, ATTACK / 16, ATTACK, amplitudes);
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
    note->start =
        learn_start_of_first_pulse(ear->audio, start, (size_t)(LEARN_RATE / note->frequency));
    note->samples = ear->audio + note->start;
    note->count = cg_fewer(end - note->start, LEARN_LONGEST_NOTE);
    note->brightness = brightness_of(ear, note);
  }
  return sound;
}

// The room before the first note: it was there as the file began, does not fade, and is far quieter
// than `around` dB.
static bool is_room(const LearnNote* note, double around)
{
  const size_t quarter = note->count / 4;
  const double early = cg_min(learn_rms(note->samples, quarter),
                              learn_rms(note->samples + quarter, quarter)); // One may hold a click
  return note->start < LEARN_SHORTEST_NOTE &&
         learn_rms(note->samples + 3 * quarter, quarter) > 0.8 * early &&
         20.0 * log10(cg_max(early, silence)) < around - unpitched_aside;
}

// A string that rattles for a moment keeps its pitch, and gets no louder.
static bool is_buzz(const LearnNote* note, const LearnNote* last)
{
  const size_t span = LEARN_SHORTEST_NOTE;
  return fabs(learn_pitch_of(note->frequency) - learn_pitch_of(last->frequency)) < 0.5 &&
         note->loudness < last->loudness - buzz &&
         learn_rms(note->samples, span) < 1.15 * learn_rms(note->samples - span, span);
}

// Whether nobody meant this sound as a note. Either neighbour may be null.
static bool is_aside(const LearnSound* sound, const LearnSound* last, const LearnSound* next)
{
  const double around =
      cg_max(last ? last->note.loudness : -INFINITY, next ? next->note.loudness : -INFINITY);
  const double under = around - sound->note.loudness;
  if (is_room(&sound->note, around)) {
    return true;
  }
  if (sound->fault) {
    return under > unpitched_aside;
  }
  return under > pitched_aside || (last && !last->fault && is_buzz(&sound->note, &last->note));
}

// Each note then runs on to the next sound that is kept.
static void drop_asides(LearnSounds* heard, size_t length)
{
  LearnSound* sounds = heard->sounds;
  size_t kept = 0;
  for (size_t i = 0; i < heard->count; ++i) {
    const LearnSound* next = i + 1 < heard->count ? &sounds[i + 1] : NULL;
    if (!is_aside(&sounds[i], kept ? &sounds[kept - 1] : NULL, next)) {
      sounds[kept++] = sounds[i];
    }
  }
  heard->count = kept;
  for (size_t i = 0; i < kept; ++i) {
    const size_t end = i + 1 < kept ? sounds[i + 1].note.start : length;
    sounds[i].note.count = cg_fewer(end - sounds[i].note.start, LEARN_LONGEST_NOTE);
  }
}

static bool hear_all(Ear* ear, size_t* starts, LearnSounds* heard)
{
  const size_t count = learn_find_starts(ear->spectrum, ear->audio, ear->count, starts);
  heard->sounds = count ? calloc(count, sizeof *heard->sounds) : NULL;
  if (!heard->sounds) {
    return false;
  }
  heard->count = count;
  size_t end = ear->count;
  for (size_t i = count; i-- > 0;) { // Backward, since hearing a note may move its start
    heard->sounds[i] = hear(ear, cg_fewer(starts[i], end), end);
    end = heard->sounds[i].note.start;
  }
  drop_asides(heard, ear->count);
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
