#include "learn/survey.h"

#include "learn/listen/listen.h"

#include <stdatomic.h>
#include <stdlib.h>

// Threads each take a recording, unless it is longer than this or has more notes to visit. Then it
// is read once, and they share its notes.
enum { LONGEST_SHORT_RECORDING = 60 * LEARN_RATE, MOST_NOTES_FOR_ONE_THREAD = 3 };

static size_t bytes_of(const LearnCrew* crew, size_t recording)
{
  return (crew->lesson->recordings[recording].frames + 1) * sizeof(float);
}

static bool is_long(const LearnCrew* crew, size_t recording)
{
  return crew->lesson->recordings[recording].frames > LONGEST_SHORT_RECORDING;
}

// A recording in memory. It has no sounds if it could not be read.
typedef struct {
  float* samples;
  LearnSounds heard;
} Hearing;

static bool hear(LearnCrew* crew, size_t recording, Hearing* hearing, char cause[LEARN_CAUSE_SIZE])
{
  const LearnLesson* lesson = crew->lesson;
  *hearing = (Hearing){.samples = malloc(bytes_of(crew, recording))};
  if (!hearing->samples) {
    return learn_crew_fail(crew, LEARN_NO_MEMORY);
  }
  const size_t frames = lesson->read(lesson->context, recording, hearing->samples, cause);
  const LearnHints hints = {.name = lesson->recordings[recording].name,
                            .key_forced = lesson->key_forced,
                            .key = lesson->key};
  if (!cause[0] && !learn_listen(hearing->samples, frames, &hints, &hearing->heard)) {
    return learn_crew_fail(crew, LEARN_NO_MEMORY);
  }
  return learn_crew_advance(crew, 0); // A read that was cut short by cancelling is no fault
}

// The first reading

typedef struct {
  LearnCrew* crew;
  LearnResult* result;
  LearnSounds* heard; // For each recording
  atomic_size_t count;
  bool takes_long;
} Listening;

static bool listen_to(void* context, size_t recording, size_t worker)
{
  (void)worker;
  Listening* listening = context;
  LearnCrew* crew = listening->crew;
  if (is_long(crew, recording) != listening->takes_long) {
    return true;
  }
  Hearing hearing;
  const bool goes_on = hear(crew, recording, &hearing, listening->result->causes[recording]);
  free(hearing.samples);
  listening->heard[recording] = hearing.heard;
  listening->count += hearing.heard.count ? hearing.heard.count : 1;
  if (listening->count > LEARN_MOST_SOUNDS) {
    return learn_crew_fail(crew, "the recordings hold more than the limit of 100,000 sounds");
  }
  return goes_on && learn_crew_advance(crew, 1);
}

static bool listen_to_all(Listening* listening, bool takes_long)
{
  LearnCrew* crew = listening->crew;
  const size_t count = crew->lesson->recording_count;
  LearnLoad load = {0};
  for (size_t i = 0; i < count; ++i) {
    if (is_long(crew, i) == takes_long && bytes_of(crew, i) > load.each) {
      load.each = bytes_of(crew, i);
    }
  }
  listening->takes_long = takes_long;
  return learn_crew_run(crew, listen_to, listening, count, load);
}

static void add_sounds(LearnSurvey* survey, size_t recording, LearnSounds heard, const char* cause)
{
  LearnSound unread = {.fault = cause};
  heard = heard.count ? heard : (LearnSounds){&unread, 1};
  for (size_t i = 0; i < heard.count; ++i) {
    const LearnSound* sound = &heard.sounds[i];
    survey->notes[survey->count] = sound->note;
    survey->notes[survey->count].samples = NULL;
    survey->outcomes[survey->count++] =
        (LearnOutcome){.recording = recording,
                       .start = sound->note.start,
                       .is_alone = heard.count == 1,
                       .fate = sound->fault ? LEARN_SKIPPED : LEARN_LEARNED,
                       .cause = sound->fault};
  }
}

static bool gather(const Listening* listening, LearnSurvey* survey)
{
  LearnResult* result = listening->result;
  survey->notes = calloc(listening->count + 1, sizeof *survey->notes);
  survey->outcomes = result->outcomes = calloc(listening->count + 1, sizeof *result->outcomes);
  if (!survey->notes || !survey->outcomes) {
    return learn_crew_fail(listening->crew, LEARN_NO_MEMORY);
  }
  for (size_t i = 0; i < listening->crew->lesson->recording_count; ++i) {
    add_sounds(survey, i, listening->heard[i], result->causes[i]);
  }
  result->outcome_count = survey->count;
  return true;
}

bool learn_survey(LearnCrew* crew, LearnResult* result, LearnSurvey* survey)
{
  const size_t count = crew->lesson->recording_count;
  *survey = (LearnSurvey){0};
  Listening listening = {crew, result, calloc(count + 1, sizeof(LearnSounds)), 0, false};
  result->causes = calloc(count + 1, sizeof *result->causes);
  const bool done = listening.heard && result->causes
                        ? learn_crew_begin(crew, LEARN_LISTENING, count) &&
                              listen_to_all(&listening, false) && listen_to_all(&listening, true) &&
                              gather(&listening, survey)
                        : learn_crew_fail(crew, LEARN_NO_MEMORY);
  for (size_t i = 0; listening.heard && i < count; ++i) {
    free(listening.heard[i].sounds);
  }
  free(listening.heard);
  return done;
}

// Later readings

typedef struct {
  LearnCrew* crew;
  const LearnSurvey* survey;
  LearnVisit visit;
  void* context;
} Round;

// One recording's part of the survey.
typedef struct {
  const Round* round;
  size_t recording;
  size_t first;
  size_t count;
  size_t wanted;
  Hearing hearing;
} Span;

static Span span_at(const Round* round, size_t first)
{
  const LearnOutcome* outcomes = round->survey->outcomes;
  Span span = {.round = round, .recording = outcomes[first].recording, .first = first};
  for (size_t i = first; i < round->survey->count && outcomes[i].recording == span.recording; ++i) {
    ++span.count;
    span.wanted += outcomes[i].fate == LEARN_LEARNED;
  }
  return span;
}

static bool visit_note(void* context, size_t sound, size_t worker)
{
  const Span* span = context;
  const Round* round = span->round;
  const size_t index = span->first + sound;
  if (round->survey->outcomes[index].fate != LEARN_LEARNED) {
    return true;
  }
  LearnNote note = round->survey->notes[index];
  const LearnSounds* heard = &span->hearing.heard;
  if (heard->count != span->count || heard->sounds[sound].fault ||
      heard->sounds[sound].note.start != note.start ||
      heard->sounds[sound].note.count != note.count) {
    return learn_crew_fail(round->crew, "a recording changed while it was being learned");
  }
  note.samples = heard->sounds[sound].note.samples;
  LearnAudition* audition = learn_crew_audition(round->crew, worker);
  return audition && round->visit(round->context, index, &note, audition) &&
         learn_crew_advance(round->crew, 1);
}

static bool is_shared(const Span* span)
{
  return span->wanted > MOST_NOTES_FOR_ONE_THREAD || is_long(span->round->crew, span->recording);
}

static bool visit_span(void* context, size_t index, size_t worker)
{
  Span* span = (Span*)context + index;
  LearnCrew* crew = span->round->crew;
  char cause[LEARN_CAUSE_SIZE] = "";
  bool goes_on = hear(crew, span->recording, &span->hearing, cause);
  if (is_shared(span)) {
    const LearnLoad load = {.shared = bytes_of(crew, span->recording)};
    goes_on = goes_on && learn_crew_run(crew, visit_note, span, span->count, load);
  } else {
    for (size_t sound = 0; goes_on && sound < span->count; ++sound) {
      goes_on = visit_note(span, sound, worker);
    }
  }
  free(span->hearing.samples);
  free(span->hearing.heard.sounds);
  return goes_on;
}

bool learn_revisit(LearnCrew* crew, const LearnSurvey* survey, LearnVisit visit, void* context)
{
  const Round round = {crew, survey, visit, context};
  Span* small = malloc(crew->lesson->recording_count * sizeof *small);
  if (!small) {
    return learn_crew_fail(crew, LEARN_NO_MEMORY);
  }
  size_t small_count = 0;
  LearnLoad load = {0};
  bool goes_on = true;
  for (size_t first = 0; goes_on && first < survey->count;) {
    Span span = span_at(&round, first);
    first += span.count;
    if (span.wanted > 0 && is_shared(&span)) {
      goes_on = visit_span(&span, 0, 0);
    } else if (span.wanted > 0) {
      small[small_count++] = span;
      const size_t bytes = bytes_of(crew, span.recording);
      load.each = bytes > load.each ? bytes : load.each;
    }
  }
  goes_on = goes_on && learn_crew_run(crew, visit_span, small, small_count, load);
  free(small);
  return goes_on;
}
