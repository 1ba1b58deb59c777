#include "learn/learn.h"

#include "dsp/base/numbers.h"
#include "learn/choose.h"
#include "learn/fit/controls.h"
#include "learn/fit/fit.h"
#include "learn/fit/likeness.h"
#include "learn/gaps.h"
#include "learn/join.h"
#include "learn/survey.h"
#include "learn/tone.h"
#include "learn/voicing.h"

#include <stdlib.h>

// Every job writes only its own note's outcome and zone, so their order changes nothing.
typedef struct {
  LearnCrew crew;
  LearnSurvey survey;
  LearnResult* result;
  size_t note_of_zone[CG_MAX_ZONES]; // Rising
  CgZone zones[CG_MAX_ZONES];        // In that order until they are voiced
  size_t voiced_count;               // With those that fill the gaps
  size_t first_of_key[CG_KEYS + 1];
  CgZoneSet* finished;
} Run;

static int compare_sizes(const void* a, const void* b)
{
  const size_t first = *(const size_t*)a;
  const size_t second = *(const size_t*)b;
  return (first > second) - (first < second);
}

static int compare_distances(const void* a, const void* b)
{
  const double first = *(const double*)a;
  const double second = *(const double*)b;
  return (first > second) - (first < second);
}

static bool has_zones(Run* run)
{
  return run->result->zone_count > 0 || learn_crew_fail(&run->crew, "there is no note to learn");
}

static bool choose_notes(Run* run)
{
  LearnResult* result = run->result;
  if (!learn_choose(run->survey.notes, result->outcomes, result->outcome_count, &result->tuning)) {
    return learn_crew_fail(&run->crew, LEARN_NO_MEMORY);
  }
  for (size_t i = 0; i < result->outcome_count; ++i) {
    if (result->outcomes[i].fate == LEARN_LEARNED) {
      run->note_of_zone[result->zone_count++] = i;
    }
  }
  return has_zones(run);
}

static bool fit_note(void* context, size_t index, const LearnNote* note, LearnAudition* audition)
{
  Run* run = context;
  const size_t* place =
      bsearch(&index, run->note_of_zone, run->result->zone_count, sizeof index, compare_sizes);
  CgZone* zone = &run->zones[place - run->note_of_zone];
  LearnOutcome* outcome = &run->result->outcomes[index];
  double excess = 0.0;
  outcome->cause = learn_fit(audition, note, zone, &excess);
  outcome->cause = outcome->cause ? outcome->cause : cg_zone_fault(zone);
  zone->velocity = outcome->velocity;
  return true;
}

static bool fit_notes(Run* run)
{
  LearnResult* result = run->result;
  if (!learn_crew_begin(&run->crew, LEARN_FITTING, result->zone_count) ||
      !learn_revisit(&run->crew, &run->survey, fit_note, run)) {
    return false;
  }
  size_t fitted = 0;
  for (size_t i = 0; i < result->zone_count; ++i) {
    LearnOutcome* outcome = &result->outcomes[run->note_of_zone[i]];
    if (outcome->cause) {
      outcome->fate = LEARN_SKIPPED;
    } else {
      run->note_of_zone[fitted] = run->note_of_zone[i];
      run->zones[fitted++] = run->zones[i];
    }
  }
  result->zone_count = fitted;
  return has_zones(run);
}

static int compare_places(const void* first, const void* second)
{
  const CgZone* a = first;
  const CgZone* b = second;
  return a->key != b->key ? (int)a->key - (int)b->key : (int)a->velocity - (int)b->velocity;
}

static bool voice_key(void* context, size_t key, size_t worker)
{
  Run* run = context;
  const size_t first = run->first_of_key[key];
  const size_t count = run->first_of_key[key + 1] - first;
  if (count == 0) {
    return true;
  }
  LearnAudition* audition = learn_crew_audition(&run->crew, worker);
  const char* fault =
      audition ? learn_voice_layers(audition, &run->result->settings, run->zones + first, count)
               : LEARN_NO_MEMORY;
  return !fault || learn_crew_fail(&run->crew, fault);
}

static bool even_out(void* context, size_t index, size_t worker)
{
  (void)index;
  Run* run = context;
  const LearnNeighbours* neighbours = run->crew.lesson->neighbours;
  const CgSettings* settings = &run->result->settings;
  LearnAudition* audition = learn_crew_audition(&run->crew, worker);
  const char* fault = LEARN_NO_MEMORY;
  if (audition && neighbours) {
    fault = learn_join_levels(audition, neighbours, settings, run->zones, run->voiced_count);
  } else if (audition) {
    fault = learn_fill_gaps(audition, settings, run->zones, &run->voiced_count);
  }
  return !fault || learn_crew_fail(&run->crew, fault);
}

static bool voice_zones(Run* run)
{
  run->voiced_count = run->result->zone_count;
  qsort(run->zones, run->voiced_count, sizeof *run->zones, compare_places);
  for (size_t i = 0; i < run->voiced_count; ++i) {
    for (size_t key = run->zones[i].key + 1; key <= CG_KEYS; ++key) {
      ++run->first_of_key[key];
    }
  }
  return learn_crew_run(&run->crew, voice_key, run, CG_KEYS, (LearnLoad){0}) &&
         learn_crew_run(&run->crew, even_out, run, 1, (LearnLoad){0});
}

static bool finish_preset(Run* run)
{
  LearnResult* result = run->result;
  result->settings = learn_fit_controls(run->zones, result->zone_count);
  learn_voice_controls(&result->settings);
  if (run->crew.lesson->neighbours) {
    result->settings = learn_join_controls(run->crew.lesson->neighbours, &result->settings,
                                           run->zones, result->zone_count);
  }
  if (!voice_zones(run)) {
    return false;
  }
  const char* fault = cg_zones_encode(run->zones, run->voiced_count, &result->zones);
  run->finished = fault ? NULL : cg_zone_set_new(result->zones.bytes, result->zones.size, &fault);
  return run->finished || learn_crew_fail(&run->crew, fault);
}

static bool measure_note(void* context, size_t index, const LearnNote* note,
                         LearnAudition* audition)
{
  Run* run = context;
  LearnOutcome* outcome = &run->result->outcomes[index];
  float* played = malloc(LEARN_LIKENESS_FRAMES * sizeof *played);
  if (!played) {
    return learn_crew_fail(&run->crew, LEARN_NO_MEMORY);
  }
  learn_audition_play(audition, &run->result->settings, run->finished, outcome->key,
                      outcome->velocity, played, LEARN_LIKENESS_FRAMES);
  outcome->distance = learn_likeness(note->samples, note->count, played, LEARN_LIKENESS_FRAMES);
  const LearnLesson* lesson = run->crew.lesson;
  if (lesson->compare) {
    lesson->compare(lesson->context,
                    (LearnComparison){index, note->samples, played,
                                      cg_fewer(note->count, LEARN_LIKENESS_FRAMES)});
  }
  free(played);
  return true;
}

static bool measure_notes(Run* run)
{
  LearnResult* result = run->result;
  if (!learn_crew_begin(&run->crew, LEARN_MEASURING, result->zone_count) ||
      !learn_revisit(&run->crew, &run->survey, measure_note, run)) {
    return false;
  }
  double distances[CG_MAX_ZONES];
  size_t count = 0;
  for (size_t i = 0; i < result->zone_count; ++i) {
    distances[count] = result->outcomes[run->note_of_zone[i]].distance;
    count += distances[count] >= 0.0;
  }
  qsort(distances, count, sizeof *distances, compare_distances);
  result->median_distance = count ? (distances[(count - 1) / 2] + distances[count / 2]) / 2 : -1.0;
  return true;
}

const char* learn_instrument(const LearnLesson* lesson, LearnResult* result)
{
  *result = (LearnResult){0};
  Run* run = calloc(1, sizeof *run);
  if (!run) {
    return LEARN_NO_MEMORY;
  }
  run->crew.lesson = lesson;
  run->result = result;
  pthread_mutex_init(&run->crew.lock, NULL);
  const bool done = learn_survey(&run->crew, result, &run->survey) && choose_notes(run) &&
                    fit_notes(run) && finish_preset(run) && measure_notes(run);
  const char* fault = done ? NULL : run->crew.fault;
  pthread_mutex_destroy(&run->crew.lock);
  free(run->finished);
  free(run->survey.notes);
  free(run);
  return fault;
}

void learn_result_free(LearnResult* result)
{
  free(result->outcomes);
  free(result->causes);
  free(result->zones.bytes);
  *result = (LearnResult){0};
}
