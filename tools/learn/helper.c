// The program that the editor runs to learn: see learn/helper_protocol.h. It lies in the bundle. It
// writes no file, so it can be killed at any time.
#define _GNU_SOURCE // sched_getaffinity() and SCHED_BATCH

#include "dsp/base/numbers.h"
#include "learn/helper_protocol.h"
#include "learn/listen/note.h"
#include "learn/voicing.h"
#include "tools/learn/study.h"

#include <sched.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <unistd.h>

enum { EXIT_USAGE = 2, NICENESS = 10 };

typedef struct {
  Study study; // First, as it is the context of every call
  const char* input;
} Job;

static void send_parts(HelperRecord record, const void* body, size_t size, CgZoneBytes tail)
{
  const HelperHeader header = {record, (uint32_t)(size + tail.size)};
  flockfile(stdout);
  fwrite(&header, sizeof header, 1, stdout);
  fwrite(body, size, 1, stdout);
  if (tail.size > 0) {
    fwrite(tail.bytes, tail.size, 1, stdout);
  }
  if (fflush(stdout) != 0) {
    _exit(EXIT_FAILURE); // The editor has gone
  }
  funlockfile(stdout);
}

static void send_record(HelperRecord record, const void* body, size_t size)
{
  send_parts(record, body, size, (CgZoneBytes){0});
}

static void name_sound(char name[HELPER_NAME_SIZE], const Job* job, const char* path,
                       const char* time)
{
  const char* within = path + strlen(job->input);
  const char* slash = strrchr(path, '/');
  const char* start = *within ? within + (*within == '/') : slash && slash[1] ? slash + 1 : path;
  const size_t length = strlen(start);
  start += length - cg_fewer(length, HELPER_NAME_SIZE - STUDY_TIME_SIZE);
  snprintf(name, HELPER_NAME_SIZE, "%s%s", start, time);
}

static bool send_progress(void* context, LearnStage stage, size_t done, size_t total)
{
  (void)context;
  const HelperProgress progress = {stage, (uint32_t)done, (uint32_t)total};
  send_record(HELPER_PROGRESS, &progress, sizeof progress);
  return true;
}

static void send_skip(void* context, const char* verb, const char* path, const char* time,
                      const char* cause)
{
  (void)verb;
  HelperSkip skip = {0};
  name_sound(skip.name, context, path, time);
  snprintf(skip.cause, sizeof skip.cause, "%s", cause);
  send_record(HELPER_SKIP, &skip, sizeof skip);
}

// Without the memory for a spectrogram, it stays blank.
static void send_note(void* context, LearnComparison comparison)
{
  const Job* job = context;
  const LearnOutcome* outcome = &job->study.result.outcomes[comparison.outcome];
  HelperNote note = {.key = outcome->key,
                     .velocity = outcome->velocity,
                     .distance = (float)outcome->distance,
                     .seconds = (float)comparison.count / LEARN_RATE};
  char time[STUDY_TIME_SIZE];
  name_sound(note.name, job, job->study.recordings[outcome->recording].name,
             study_time_of(outcome, time));
  learn_spectrogram(comparison.recorded, comparison.count, &note.recorded);
  learn_spectrogram(comparison.played, comparison.count, &note.played);
  send_record(HELPER_NOTE, &note, sizeof note);
}

static void send_sound(Job* job, const HelperRequest* request)
{
  const LearnResult* result = &job->study.result;
  for (size_t i = 0; i < result->outcome_count; ++i) {
    const LearnOutcome* outcome = &result->outcomes[i];
    char time[STUDY_TIME_SIZE];
    if (outcome->fate == LEARN_THINNED) {
      send_skip(job, "", job->study.recordings[outcome->recording].name,
                study_time_of(outcome, time), "there is no room for more zones");
    }
  }
  const HelperSound sound = {request->is_resonator ? learn_resonator_settings(result->settings)
                                                   : result->settings,
                             (float)result->median_distance, (float)result->tuning};
  send_parts(HELPER_SOUND, &sound, sizeof sound, result->zones);
}

// Lowers the priority of this thread and of those that it starts, and returns how many may run:
// one core is left to the host.
static size_t make_way(void)
{
  sched_setscheduler(0, SCHED_BATCH, &(struct sched_param){0});
  setpriority(PRIO_PROCESS, 0, NICENESS);
  cpu_set_t cores;
  const int count = sched_getaffinity(0, sizeof cores, &cores) == 0 ? CPU_COUNT(&cores) : 1;
  return count > 1 ? (size_t)count - 1 : 1;
}

static const char* serve(const char* input)
{
  static uint8_t zones[CG_ZONES_MOST_BYTES];
  static const atomic_int never;
  HelperRequest request;
  if (fread(&request, sizeof request, 1, stdin) != 1 || request.version != HELPER_VERSION) {
    return "Catgut was updated while the host was running, so restart the host";
  }
  const LearnNeighbours neighbours = {request.settings,
                                      {zones, fread(zones, 1, sizeof zones, stdin)}};
  Job job = {{.lesson = {.threads = make_way(),
                         .neighbours = neighbours.zones.size > 0 ? &neighbours : NULL,
                         .progress = send_progress,
                         .compare = send_note},
              .stop = &never,
              .skip = send_skip},
             input};
  const char* fault = study_run(&job.study, &input, 1);
  if (!fault) {
    send_sound(&job, &request);
  }
  study_free(&job.study);
  return fault;
}

int main(int argc, char** argv)
{
  if (argc != 2 || isatty(STDIN_FILENO) || isatty(STDOUT_FILENO)) {
    fputs("Catgut's editor runs this program. The command is catgut-learn.\n", stderr);
    return EXIT_USAGE;
  }
  const char* fault = serve(argv[1]);
  if (fault) {
    send_record(HELPER_FAILURE, fault, strlen(fault) + 1);
  }
  return fault ? EXIT_FAILURE : EXIT_SUCCESS;
}
