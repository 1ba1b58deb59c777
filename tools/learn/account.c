#include "tools/learn/account.h"

#include "tools/learn/study.h"
#include "tools/report/report.h"

#include <math.h>
#include <stdlib.h>
#include <unistd.h>

// Recordings that are less out of tune than this many cents are not worth a remark.
static const double least_mistuning = 5.0;

static const char* plural(size_t count)
{
  return count == 1 ? "" : "s";
}

void account_progress(LearnStage stage, size_t done, size_t total)
{
  static const char* const activities[LEARN_STAGE_COUNT] = {"Listening", "Fitting", "Measuring"};
  static size_t shown[LEARN_STAGE_COUNT];
  if (total == 0) {
    return;
  }
  const size_t tenths = 10 * done / total;
  if (isatty(STDERR_FILENO)) {
    report_progress(activities[stage], (double)done / (double)total);
    if (done == total) {
      report_progress_end();
    }
  } else if (tenths > shown[stage]) {
    fprintf(stderr, "%s: %zu of %zu\n", activities[stage], done, total);
    shown[stage] = tenths;
  }
}

static int compare_places(const void* a, const void* b)
{
  const LearnOutcome* first = a;
  const LearnOutcome* second = b;
  return first->key != second->key ? (int)first->key - (int)second->key
                                   : (int)first->velocity - (int)second->velocity;
}

static void print_note(const LearnLesson* lesson, const LearnOutcome* note)
{
  static const char* const names[] = {"C",  "C#", "D",  "D#", "E",  "F",
                                      "F#", "G",  "G#", "A",  "A#", "B"};
  char name[16];
  snprintf(name, sizeof name, "%s%d", names[note->key % 12], (int)note->key / 12 - 1);
  printf("%3u  %-4s  %5u  %8u  ", note->key, name, note->layer, note->velocity);
  if (note->distance < 0.0) {
    printf("%8s  ", "-");
  } else {
    printf("%5.2f dB  ", note->distance);
  }
  char time[STUDY_TIME_SIZE];
  report_text(stdout, lesson->recordings[note->recording].name);
  puts(study_time_of(note, time));
}

void account_notes(const LearnLesson* lesson, const LearnResult* result)
{
  LearnOutcome notes[CG_MAX_ZONES];
  size_t count = 0;
  size_t thinned = 0;
  for (size_t i = 0; i < result->outcome_count; ++i) {
    thinned += result->outcomes[i].fate == LEARN_THINNED;
    if (result->outcomes[i].fate == LEARN_LEARNED) {
      notes[count++] = result->outcomes[i];
    }
  }
  qsort(notes, count, sizeof *notes, compare_places);
  puts("Key  Note  Layer  Velocity  Distance  File");
  for (size_t i = 0; i < count; ++i) {
    print_note(lesson, &notes[i]);
  }
  if (result->median_distance >= 0.0) {
    printf("Median distance: %.2f dB\n", result->median_distance);
  }
  if (thinned > 0) {
    printf("A preset holds %d zones, so the layers were thinned evenly by %zu note%s.\n",
           CG_MAX_ZONES, thinned, plural(thinned));
  }
  if (fabs(result->tuning) >= least_mistuning) {
    printf("The recordings are %.0f cents %s; the preset plays in tune.\n", fabs(result->tuning),
           result->tuning > 0.0 ? "sharp" : "flat");
  }
}

void account_saved(const char* name, const char* path, size_t note_count)
{
  fputs("Wrote \"", stdout);
  report_text(stdout, name);
  printf("\", from %zu note%s, to ", note_count, plural(note_count));
  report_text(stdout, path);
  putchar('\n');
}
