#define _GNU_SOURCE // realpath()

#include "presets/user/shelf.h"

#include "presets/bundle/bundle.h"
#include "presets/bundle/place.h"

#include <pthread.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

// Between looks for a preset that a host or the learner has saved.
enum { POLL_SECONDS = 1 };

typedef struct {
  char name[PATH_MAX];
  char bundle[PATH_MAX];
  bool may_replace;
  BundleSound sound;
  CgDrawing drawing;
  uint8_t zones[];
} SaveJob;

struct Shelf {
  CgKind kind;
  char* path;
  pthread_t thread;
  atomic_bool is_closing;

  pthread_mutex_t lock; // Of the rest. It is never held while the disk is used
  pthread_cond_t wake;
  SaveJob* job;
  bool has_news;
  UserPresets news;
  SaveReport report;
};

static void run_job(const Shelf* shelf, const SaveJob* job, SaveReport* report)
{
  const bool is_resonator = cg_kind_is_resonator(shelf->kind);
  const BundleFile own = is_resonator ? BUNDLE_RESONATOR : BUNDLE_INSTRUMENT;
  report->has_other =
      bundle_holds(job->bundle, is_resonator ? BUNDLE_INSTRUMENT : BUNDLE_RESONATOR);
  const char* fault = bundle_check(job->bundle);
  if (!fault && !job->may_replace && bundle_holds(job->bundle, own)) {
    report->outcome = SAVE_WOULD_REPLACE;
  } else {
    fault = fault ? fault : bundle_save_one(job->bundle, job->name, own, &job->sound);
    report->outcome = fault ? SAVE_FAILED : SAVE_DONE;
    snprintf(report->fault, sizeof report->fault, "%s", fault ? fault : "");
  }
  if (report->outcome != SAVE_DONE || !realpath(job->bundle, report->bundle)) {
    memcpy(report->bundle, job->bundle, sizeof report->bundle);
  }
}

// Null if none came in time.
static SaveJob* wait_for_job(Shelf* shelf)
{
  struct timespec until;
  clock_gettime(CLOCK_MONOTONIC, &until);
  until.tv_sec += POLL_SECONDS;
  pthread_mutex_lock(&shelf->lock);
  while (!shelf->job && !shelf->is_closing &&
         pthread_cond_timedwait(&shelf->wake, &shelf->lock, &until) == 0) {
  }
  SaveJob* job = shelf->job;
  shelf->job = NULL;
  pthread_mutex_unlock(&shelf->lock);
  return job;
}

// `presets` is null if they have not changed.
static void post(Shelf* shelf, const UserPresets* presets, const SaveReport* report)
{
  UserPresets uncollected = {0};
  pthread_mutex_lock(&shelf->lock);
  if (presets) {
    uncollected = shelf->news;
    shelf->news = *presets;
    shelf->has_news = true;
  }
  if (report->outcome != SAVE_NONE) {
    shelf->report = *report;
  }
  pthread_mutex_unlock(&shelf->lock);
  user_presets_free(&uncollected);
}

static void* run(void* context)
{
  Shelf* shelf = context;
  uint64_t stamp = 0;
  SaveReport report = {0};
  for (bool must_scan = true;; must_scan = report.outcome == SAVE_DONE) {
    const uint64_t old_stamp = stamp;
    stamp = user_presets_stamp(shelf->path);
    if (must_scan || stamp != old_stamp) {
      const UserPresets presets = user_presets_scan(shelf->path, shelf->kind, &shelf->is_closing);
      post(shelf, &presets, &report);
    } else {
      post(shelf, NULL, &report);
    }
    const bool was_closing = shelf->is_closing; // Read first: a job may come just before it is set
    SaveJob* job = wait_for_job(shelf);
    report = (SaveReport){0};
    if (job) {
      run_job(shelf, job, &report);
      free(job);
    }
    if (was_closing) {
      return NULL;
    }
  }
}

// The host's signals are for its own threads.
static bool start_thread(Shelf* shelf)
{
  sigset_t all;
  sigset_t usual;
  sigfillset(&all);
  pthread_sigmask(SIG_SETMASK, &all, &usual);
  const bool has_started = pthread_create(&shelf->thread, NULL, run, shelf) == 0;
  pthread_sigmask(SIG_SETMASK, &usual, NULL);
  return has_started;
}

static void shelf_free(Shelf* shelf)
{
  pthread_cond_destroy(&shelf->wake);
  pthread_mutex_destroy(&shelf->lock);
  user_presets_free(&shelf->news);
  free(shelf->path);
  free(shelf);
}

Shelf* shelf_open(CgKind kind)
{
  Shelf* shelf = calloc(1, sizeof *shelf);
  if (!shelf) {
    return NULL;
  }
  shelf->kind = kind;
  shelf->path = user_presets_path();
  pthread_condattr_t attributes;
  pthread_condattr_init(&attributes);
  pthread_condattr_setclock(&attributes, CLOCK_MONOTONIC);
  pthread_cond_init(&shelf->wake, &attributes);
  pthread_condattr_destroy(&attributes);
  pthread_mutex_init(&shelf->lock, NULL);
  if (!shelf->path || !start_thread(shelf)) {
    shelf_free(shelf);
    return NULL;
  }
  return shelf;
}

static void wake_and_unlock(Shelf* shelf)
{
  pthread_cond_signal(&shelf->wake);
  pthread_mutex_unlock(&shelf->lock);
}

void shelf_close(Shelf* shelf)
{
  if (shelf) {
    pthread_mutex_lock(&shelf->lock);
    shelf->is_closing = true;
    wake_and_unlock(shelf);
    pthread_join(shelf->thread, NULL);
    shelf_free(shelf);
  }
}

const char* shelf_save(Shelf* shelf, const char* name, const BundleSound* sound, bool may_replace)
{
  SaveJob* job = calloc(1, sizeof *job + sound->zones_size);
  const char* fault = job ? bundle_place(name, job->bundle) : "out of memory";
  if (fault) {
    free(job);
    return fault;
  }
  snprintf(job->name, sizeof job->name, "%s", name);
  job->may_replace = may_replace;
  job->sound = (BundleSound){sound->settings, NULL, job->zones, sound->zones_size};
  if (sound->drawing) {
    job->drawing = *sound->drawing;
    job->sound.drawing = &job->drawing;
  }
  if (sound->zones_size > 0) {
    memcpy(job->zones, sound->zones, sound->zones_size);
  }
  pthread_mutex_lock(&shelf->lock);
  shelf->job = job;
  wake_and_unlock(shelf);
  return NULL;
}

bool shelf_collect(Shelf* shelf, UserPresets* presets, SaveReport* report)
{
  pthread_mutex_lock(&shelf->lock);
  const bool has_news = shelf->has_news;
  *presets = shelf->news;
  *report = shelf->report;
  shelf->news = (UserPresets){0};
  shelf->has_news = false;
  shelf->report.outcome = SAVE_NONE;
  pthread_mutex_unlock(&shelf->lock);
  return has_news;
}
