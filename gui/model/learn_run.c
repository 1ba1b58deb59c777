#include "gui/model/learn_run.h"

#include "gui/base/text.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_BODY = sizeof(HelperSound) + CG_ZONES_MOST_BYTES, MOST_READS_A_POLL = 512 };

static const char no_memory[] = "out of memory";
static const char garbled[] = "the learner's answer makes no sense; install Catgut again";

static void finish(LearnRun* run, RunState state)
{
  child_end(&run->child);
  run->state = state;
}

static void fail(LearnRun* run, const char* cause, const char* detail)
{
  char text[sizeof run->failure];
  snprintf(text, sizeof text, "%.240s%s%.256s", cause, *detail ? ": " : "", detail);
  text_copy(run->failure, sizeof run->failure, text, sizeof text);
  run->note_count = 0;
  finish(run, RUN_FAILED);
}

void learn_run_start(LearnRun* run, const char* helper, const char* input,
                     const HelperRequest* request, const Zones* neighbours)
{
  learn_run_free(run);
  const size_t size = sizeof *request + (neighbours ? neighbours->size : 0);
  uint8_t* bytes = malloc(size);
  if (!bytes) {
    fail(run, no_memory, "");
    return;
  }
  memcpy(bytes, request, sizeof *request);
  if (neighbours) {
    memcpy(bytes + sizeof *request, neighbours->bytes, neighbours->size);
  }
  const int error = child_start(&run->child, helper, input, bytes, size);
  free(bytes);
  run->state = RUN_WORKING;
  if (error == ENOENT) {
    fail(run, HELPER_NAME " is missing from Catgut's bundle; install Catgut with its tools", "");
  } else if (error) {
    fail(run, HELPER_NAME " in Catgut's bundle cannot be run", strerror(error));
  }
}

// The room doubles whenever the count reaches a power of two.
static void* with_room(void* items, int count, size_t size)
{
  const size_t used = (size_t)count;
  return used & (used - 1) ? items : realloc(items, (used ? 2 * used : 1) * size);
}

static const char* take_skip(LearnRun* run)
{
  HelperSkip* skips = with_room(run->skips, run->skip_count, sizeof *skips);
  if (!skips) {
    return no_memory;
  }
  run->skips = skips;
  HelperSkip* skip = memcpy(&skips[run->skip_count++], run->body, sizeof *skip);
  skip->name[sizeof skip->name - 1] = skip->cause[sizeof skip->cause - 1] = '\0';
  return NULL;
}

static const char* take_note(LearnRun* run)
{
  HelperNote* notes = with_room(run->notes, run->note_count, sizeof *notes);
  if (!notes) {
    return no_memory;
  }
  run->notes = notes;
  HelperNote* note = memcpy(&notes[run->note_count++], run->body, sizeof *note);
  note->name[sizeof note->name - 1] = '\0';
  return note->key < 128 && run->note_count <= CG_MAX_ZONES ? NULL : garbled;
}

static int compare_notes(const void* first, const void* second)
{
  const HelperNote* a = first;
  const HelperNote* b = second;
  return a->key != b->key ? (int)a->key - (int)b->key
                          : (a->velocity > b->velocity) - (a->velocity < b->velocity);
}

static const char* take_sound(LearnRun* run)
{
  memcpy(&run->sound, run->body, sizeof run->sound);
  const char* fault =
      zones_copy(&run->zones, run->body + sizeof run->sound, run->header.size - sizeof run->sound);
  if (fault || !run->zones || run->note_count == 0) {
    return fault ? fault : garbled;
  }
  qsort(run->notes, (size_t)run->note_count, sizeof *run->notes, compare_notes);
  finish(run, RUN_SUCCEEDED);
  return NULL;
}

// Returns null, or why the run has failed.
static const char* take_record(LearnRun* run)
{
  const size_t size = run->header.size;
  switch (run->header.record) {
  case HELPER_FAILURE:
    run->body[size - 1] = '\0';
    return (const char*)run->body;
  case HELPER_PROGRESS:
    if (size == sizeof run->progress) {
      memcpy(&run->progress, run->body, size);
    }
    return size == sizeof run->progress && run->progress.stage < LEARN_STAGE_COUNT ? NULL : garbled;
  case HELPER_SKIP:
    return size == sizeof(HelperSkip) ? take_skip(run) : garbled;
  case HELPER_NOTE:
    return size == sizeof(HelperNote) ? take_note(run) : garbled;
  case HELPER_SOUND:
    return size > sizeof(HelperSound) ? take_sound(run) : garbled;
  default:
    return garbled;
  }
}

static void take_whole_part(LearnRun* run)
{
  run->filled = 0;
  if (!run->body) {
    const bool is_sound = run->header.size > 0 && run->header.size <= MOST_BODY;
    run->body = is_sound ? malloc(run->header.size) : NULL;
    if (!run->body) {
      fail(run, is_sound ? no_memory : garbled, "");
    }
    return;
  }
  const char* fault = take_record(run);
  if (fault) {
    fail(run, fault, "");
  }
  free(run->body);
  run->body = NULL;
}

bool learn_run_poll(LearnRun* run)
{
  int reads = 0;
  for (; run->state == RUN_WORKING && reads < MOST_READS_A_POLL; ++reads) {
    uint8_t* part = run->body ? run->body : (uint8_t*)&run->header;
    const size_t size = run->body ? run->header.size : sizeof run->header;
    const ssize_t got = child_read(&run->child, part + run->filled, size - run->filled);
    if (got == 0) {
      break;
    }
    run->filled += got > 0 ? (size_t)got : 0;
    if (got < 0) {
      const char* words = run->child.last_words;
      const char* own = strstr(words, HELPER_NAME ": "); // The loader starts with its whole path
      fail(run, "the learner stopped early", own ? own + strlen(HELPER_NAME ": ") : words);
    } else if (run->filled == size) {
      take_whole_part(run);
    }
  }
  return reads > 0;
}

void learn_run_free(LearnRun* run)
{
  child_end(&run->child);
  zones_release(run->zones);
  free(run->notes);
  free(run->skips);
  free(run->body);
  *run = (LearnRun){0};
}
