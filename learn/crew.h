// The threads of one run: what they may hold, how far they have come, and why they stopped.
#pragma once

#include "learn/cores.h"
#include "learn/fit/audition.h"
#include "learn/lesson.h"

#include <pthread.h>

enum { LEARN_MOST_THREADS = 8 };

#define LEARN_NO_MEMORY "out of memory"

// Set `lesson` and `lock`, and zero the rest.
typedef struct {
  const LearnLesson* lesson;
  pthread_mutex_t lock;
  LearnStage stage;
  size_t done;
  size_t total;
  const char* fault; // The first
  LearnAudition* auditions[LEARN_MOST_THREADS];
} LearnCrew;

// Bytes of recordings that are held while jobs run.
typedef struct {
  size_t shared;
  size_t each;
} LearnLoad;

// All that return a bool say whether the run goes on.
bool learn_crew_begin(LearnCrew* crew, LearnStage stage, size_t total);
bool learn_crew_advance(LearnCrew* crew, size_t steps);
bool learn_crew_fail(LearnCrew* crew, const char* fault);

// Runs the jobs on as many threads as fit in memory beside the load.
bool learn_crew_run(LearnCrew* crew, LearnJob job, void* context, size_t count, LearnLoad load);

// For a job. Null fails the run.
LearnAudition* learn_crew_audition(LearnCrew* crew, size_t worker);
