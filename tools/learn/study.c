#include "tools/learn/study.h"

#include "learn/learn.h"
#include "learn/listen/note.h"
#include "tools/learn/recordings.h"

#include <malloc.h>
#include <stdio.h>
#include <stdlib.h>

enum { MOST_HOURS = 50, LARGE_BLOCK = 16 << 20 };

// Left to itself, glibc keeps the largest blocks that each thread has freed, and the memory of one
// stage is added to the next one's.
static void give_back_large_blocks(void)
{
#ifdef M_ARENA_MAX
  mallopt(M_ARENA_MAX, 1);
  mallopt(M_MMAP_THRESHOLD, LARGE_BLOCK);
  mallopt(M_TRIM_THRESHOLD, 2 * LARGE_BLOCK);
#endif
}

static size_t read_recording(void* context, size_t index, float* samples,
                             char cause[LEARN_CAUSE_SIZE])
{
  const Study* study = context;
  AudioError error;
  const long count = recording_read(&study->recordings[index], samples, study->stop, &error);
  if (count < 0) {
    snprintf(cause, LEARN_CAUSE_SIZE, "%s", error.text);
  }
  return count < 0 ? 0 : (size_t)count;
}

// Returns null, or why there is nothing to do.
static const char* probe_files(Study* study)
{
  double hours = 0.0;
  for (size_t i = 0; i < study->found.count && !*study->stop; ++i) {
    const FoundFile* file = &study->found.files[i];
    LearnRecording* recording = &study->recordings[study->lesson.recording_count];
    AudioError error;
    if (file->fault || !recording_probe(file->path, recording, &error)) {
      study->skip(study, "skipped", file->path, "", file->fault ? file->fault : error.text);
      continue;
    }
    ++study->lesson.recording_count;
    hours += (double)recording->frames / LEARN_RATE / 3600;
    if (hours > MOST_HOURS) {
      return "the recordings last more than the limit of 50 hours";
    }
  }
  return study->found.count > 0 ? NULL : "there are no files to learn from";
}

const char* study_time_of(const LearnOutcome* outcome, char text[STUDY_TIME_SIZE])
{
  snprintf(text, STUDY_TIME_SIZE, " at %.2f s", (double)outcome->start / LEARN_RATE);
  return outcome->is_alone ? "" : text;
}

static void tell_of_skipped_sounds(Study* study)
{
  for (size_t i = 0; i < study->result.outcome_count; ++i) {
    const LearnOutcome* outcome = &study->result.outcomes[i];
    const char* path = study->recordings[outcome->recording].name;
    char time[STUDY_TIME_SIZE];
    char cause[LEARN_CAUSE_SIZE];
    if (outcome->fate == LEARN_SKIPPED) {
      study->skip(study, "skipped", path, study_time_of(outcome, time), outcome->cause);
    } else if (outcome->fate == LEARN_REPEATED) {
      snprintf(cause, sizeof cause, "another take of key %u was chosen", outcome->key);
      study->skip(study, "left out", path, study_time_of(outcome, time), cause);
    }
  }
}

const char* study_run(Study* study, const char* const* inputs, size_t input_count)
{
  const char* fault = files_find(inputs, input_count, &study->found);
  study->recordings = fault ? NULL : calloc(study->found.count + 1, sizeof *study->recordings);
  if (!study->recordings) {
    return fault ? fault : "out of memory";
  }
  give_back_large_blocks();
  study->lesson.recordings = study->recordings;
  study->lesson.read = read_recording;
  study->lesson.context = study;
  fault = probe_files(study);
  fault = fault ? fault : learn_instrument(&study->lesson, &study->result);
  tell_of_skipped_sounds(study);
  return fault;
}

void study_free(Study* study)
{
  learn_result_free(&study->result);
  free(study->recordings);
  files_free(&study->found);
}
