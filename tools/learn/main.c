// catgut-learn: turns recorded notes into a preset.
#include "learn/learn.h"
#include "learn/listen/note.h"
#include "presets/bundle/bundle.h"
#include "presets/bundle/place.h"
#include "tools/learn/account.h"
#include "tools/learn/files.h"
#include "tools/learn/options.h"
#include "tools/learn/recordings.h"
#include "tools/learn/save.h"
#include "tools/report/report.h"

#include <malloc.h>
#include <signal.h>
#include <stdlib.h>

enum { EXIT_USAGE = 2, MOST_HOURS = 50, LARGE_BLOCK = 16 << 20 };

const char report_program[] = "catgut-learn";

static atomic_int caught_signal;

static void note_signal(int number)
{
  caught_signal = number;
}

// A signal cancels the learning, but lets a save finish, so that no half of a bundle is left.
static void catch_signals(void)
{
  static const int TERMINATING[] = {SIGHUP, SIGINT, SIGPIPE, SIGQUIT, SIGTERM};
  const struct sigaction cancel = {.sa_handler = note_signal, .sa_flags = SA_RESTART};
  for (size_t i = 0; i < sizeof TERMINATING / sizeof *TERMINATING; ++i) {
    struct sigaction old;
    if (sigaction(TERMINATING[i], NULL, &old) == 0 && old.sa_handler != SIG_IGN) { // As by nohup.
      sigaction(TERMINATING[i], &cancel, NULL);
    }
  }
  signal(SIGXFSZ, SIG_IGN); // A limit on file size then fails like a full disk.
}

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
  const LearnRecording* recordings = context;
  AudioError error;
  const long count = recording_read(&recordings[index], samples, &caught_signal, &error);
  if (count < 0) {
    snprintf(cause, LEARN_CAUSE_SIZE, "%s", error.text);
  }
  return count < 0 ? 0 : (size_t)count;
}

static bool show_progress(void* context, LearnStage stage, size_t done, size_t total)
{
  (void)context;
  account_progress(stage, done, total);
  return !caught_signal;
}

// Returns null, or why there is nothing to do.
static const char* probe_files(const FoundFiles* found, LearnRecording* recordings, size_t* count)
{
  double hours = 0.0;
  for (size_t i = 0; i < found->count && !caught_signal; ++i) {
    const FoundFile* file = &found->files[i];
    AudioError error;
    if (file->fault || !recording_probe(file->path, &recordings[*count], &error)) {
      account_skipped_file(file->path, file->fault ? file->fault : error.text);
      continue;
    }
    hours += (double)recordings[(*count)++].frames / LEARN_RATE / 3600;
    if (hours > MOST_HOURS) {
      return "the recordings last more than the limit of 50 hours";
    }
  }
  return found->count > 0 ? NULL : "there are no files to learn from";
}

static bool save(const Options* options, const LearnLesson* lesson, const LearnResult* result)
{
  const char* fault = save_presets(options->name, options->output, result);
  if (fault) {
    return report("cannot write %s: %s", options->output, fault);
  }
  account_notes(lesson, result);
  account_saved(options->name, options->output, result->zone_count);
  fflush(stdout);
  if (is_factory_name(options->name)) {
    report("warning: a factory preset has this name too; give catgut-render yours by the URI in "
           "--list-presets");
  }
  return true;
}

static bool learn_from(const Options* options, const FoundFiles* found, LearnRecording* recordings)
{
  LearnLesson lesson = {.recordings = recordings,
                        .key_forced = options->key_forced,
                        .key = options->key,
                        .threads = options->threads,
                        .read = read_recording,
                        .progress = show_progress,
                        .context = recordings};
  LearnResult result = {0};
  const char* fault = probe_files(found, recordings, &lesson.recording_count);
  fault = fault ? fault : learn_instrument(&lesson, &result);
  account_skipped_sounds(&lesson, &result);
  const bool done =
      fault ? report("%s; nothing was written", fault) : save(options, &lesson, &result);
  learn_result_free(&result);
  return done;
}

// The output is checked first, so that no work is wasted.
static bool learn(Options options)
{
  char usual_place[PATH_MAX];
  const char* fault = options.output ? NULL : bundle_place(options.name, usual_place);
  if (fault) {
    return report("%s; name a bundle with -o", fault);
  }
  options.output = options.output ? options.output : usual_place;
  fault = bundle_check(options.output);
  if (fault) {
    return report("cannot write %s: %s", options.output, fault);
  }
  FoundFiles found;
  fault = files_find(options.inputs, options.input_count, &found);
  LearnRecording* recordings = fault ? NULL : calloc(found.count + 1, sizeof *recordings);
  catch_signals();
  give_back_large_blocks();
  const bool done = recordings ? learn_from(&options, &found, recordings)
                               : report("%s; nothing was written", fault ? fault : "out of memory");
  free(recordings);
  files_free(&found);
  return done;
}

int main(int argc, char** argv)
{
  Options options;
  int status = EXIT_USAGE;
  if (options_parse(&options, argc, argv)) {
    status = options.is_answered || learn(options) ? EXIT_SUCCESS : EXIT_FAILURE;
  }
  free(options.inputs);
  if (caught_signal && status != EXIT_SUCCESS) {
    signal(caught_signal, SIG_DFL);
    raise(caught_signal);
  }
  return status;
}
