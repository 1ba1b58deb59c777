// catgut-learn: turns recorded notes into a preset.
#include "presets/bundle/bundle.h"
#include "presets/bundle/place.h"
#include "tools/learn/account.h"
#include "tools/learn/options.h"
#include "tools/learn/save.h"
#include "tools/learn/study.h"
#include "tools/report/report.h"

#include <signal.h>
#include <stdlib.h>

enum { EXIT_USAGE = 2 };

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

static bool show_progress(void* context, LearnStage stage, size_t done, size_t total)
{
  (void)context;
  account_progress(stage, done, total);
  return !caught_signal;
}

static void show_skip(void* context, const char* verb, const char* path, const char* time,
                      const char* cause)
{
  (void)context;
  report("%s %s%s: %s", verb, path, time, cause);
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
  catch_signals();
  Study study = {.lesson = {.key_forced = options.key_forced,
                            .key = options.key,
                            .threads = options.threads,
                            .progress = show_progress},
                 .stop = &caught_signal,
                 .skip = show_skip};
  fault = study_run(&study, options.inputs, options.input_count);
  const bool done = fault ? report("%s; nothing was written", fault)
                          : save(&options, &study.lesson, &study.result);
  study_free(&study);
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
