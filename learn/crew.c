#include "learn/crew.h"

#include "dsp/base/numbers.h"

// With the program itself and its lists of files and notes, this stays under 300 MiB.
static const size_t memory_budget = (size_t)260 << 20U;

// An audition, and the work of one fit.
static const size_t thread_memory = (size_t)30 << 20U;

bool learn_crew_fail(LearnCrew* crew, const char* fault)
{
  pthread_mutex_lock(&crew->lock);
  crew->fault = crew->fault ? crew->fault : fault;
  pthread_mutex_unlock(&crew->lock);
  return false;
}

bool learn_crew_advance(LearnCrew* crew, size_t steps)
{
  const LearnLesson* lesson = crew->lesson;
  pthread_mutex_lock(&crew->lock);
  crew->done += steps;
  if (!crew->fault && lesson->progress &&
      !lesson->progress(lesson->context, crew->stage, crew->done, crew->total)) {
    crew->fault = "cancelled";
  }
  const bool goes_on = !crew->fault;
  pthread_mutex_unlock(&crew->lock);
  return goes_on;
}

bool learn_crew_begin(LearnCrew* crew, LearnStage stage, size_t total)
{
  crew->stage = stage;
  crew->done = 0;
  crew->total = total;
  return learn_crew_advance(crew, 0);
}

bool learn_crew_run(LearnCrew* crew, LearnJob job, void* context, size_t count, LearnLoad load)
{
  const size_t room = memory_budget - cg_fewer(load.shared, memory_budget);
  const size_t wanted = cg_fewer(crew->lesson->threads, LEARN_MOST_THREADS);
  const bool done =
      learn_on_cores(job, context, count, cg_fewer(wanted, room / (thread_memory + load.each)));
  // The next load may need their memory.
  for (size_t i = 0; i < LEARN_MOST_THREADS; ++i) {
    if (crew->auditions[i]) {
      learn_audition_free(crew->auditions[i]);
      crew->auditions[i] = NULL;
    }
  }
  return done;
}

LearnAudition* learn_crew_audition(LearnCrew* crew, size_t worker)
{
  if (!crew->auditions[worker]) {
    crew->auditions[worker] = learn_audition_new();
  }
  if (!crew->auditions[worker]) {
    learn_crew_fail(crew, LEARN_NO_MEMORY);
  }
  return crew->auditions[worker];
}
