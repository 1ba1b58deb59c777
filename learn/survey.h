// Finds the notes in all of a lesson's recordings. A library's sound would not fit in memory, so
// only what was heard is kept, and a recording is read again when its notes' samples are needed.
#pragma once

#include "learn/crew.h"
#include "learn/listen/note.h"

typedef struct {
  LearnNote* notes;       // One for each outcome, with no samples. Free it with free()
  LearnOutcome* outcomes; // The result's
  size_t count;
} LearnSurvey;

// Gives the result its outcomes, where every note is LEARN_LEARNED so far.
bool learn_survey(LearnCrew* crew, LearnResult* result, LearnSurvey* survey);

// `index` is the note's in the survey. Returning false stops the run.
typedef bool (*LearnVisit)(void* context, size_t index, const LearnNote* note,
                           LearnAudition* audition);

// Visits each note that is LEARN_LEARNED, with its samples, on any of the crew's threads. Each is
// a step of progress.
bool learn_revisit(LearnCrew* crew, const LearnSurvey* survey, LearnVisit visit, void* context);
