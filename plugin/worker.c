#include "plugin/worker.h"

#include "plugin/host_log.h"

#include <stddef.h>
#include <string.h>

// Only the used part of the text is sent, because some hosts' queues hold just 4,096 bytes.
typedef struct {
  enum { JOB_LOG, JOB_LOAD, JOB_ZONES } task;
  FileKind kind;
  uint32_t restores;
  char text[PATH_SIZE];
} Job;

static bool schedule(const Plugin* plugin, Job* job, const char* text)
{
  const LV2_Worker_Schedule* worker = plugin->worker;
  const size_t length = strnlen(text, sizeof job->text - 1);
  memcpy(job->text, text, length);
  return worker && worker->schedule_work(worker->handle, (uint32_t)(offsetof(Job, text) + length),
                                         job) == LV2_WORKER_SUCCESS;
}

bool worker_ask_to_log(const Plugin* plugin, const Complaint* complaint)
{
  return schedule(plugin, &(Job){.task = JOB_LOG}, complaint->text);
}

bool worker_ask_to_load(const Plugin* plugin, FileKind kind, const char* path)
{
  Job job = {
      .task = JOB_LOAD, .kind = kind, .restores = tuning_store_offer(&plugin->tunings)->restores};
  return schedule(plugin, &job, path);
}

bool worker_ask_to_tend_zones(const Plugin* plugin)
{
  return schedule(plugin, &(Job){.task = JOB_ZONES}, "");
}

// Returns false at the first zones that are refused, and may then have more to do.
static bool tend_zones(Plugin* plugin, Complaint* complaint)
{
  pthread_mutex_lock(&plugin->lock);
  zone_store_tidy(&plugin->zones.store);
  const char* fault = zone_inbox_work(&plugin->zones.inbox, &plugin->zones.store);
  pthread_mutex_unlock(&plugin->lock);
  if (fault) {
    *complaint = complaint_about_property(&plugin->uris, PROPERTY_ZONES, fault);
  }
  return !fault;
}

// The lock is taken only after reading, so a slow disk holds up neither save() nor restore().
static bool load(Plugin* plugin, const Job* job, Complaint* complaint)
{
  TuningFile* file = NULL;
  if (job->text[0] && !(file = tuning_file_load(&plugin->uris, job->kind, job->text, complaint))) {
    return false;
  }
  pthread_mutex_lock(&plugin->lock);
  tuning_store_load(&plugin->tunings, job->kind, file, job->restores);
  pthread_mutex_unlock(&plugin->lock);
  return true;
}

static LV2_Worker_Status work(LV2_Handle instance, LV2_Worker_Respond_Function respond,
                              LV2_Worker_Respond_Handle handle, uint32_t size, const void* data)
{
  Plugin* plugin = instance;
  Job job = {0};
  if (size < offsetof(Job, text) || size >= sizeof job) {
    return LV2_WORKER_ERR_UNKNOWN;
  }
  memcpy(&job, data, size);
  Complaint complaint;
  if (job.task == JOB_LOG) {
    log_error(&plugin->logger, job.text);
  } else if (job.task == JOB_ZONES) {
    while (!tend_zones(plugin, &complaint)) {
      log_error(&plugin->logger, complaint.text);
      (void)respond(handle, sizeof complaint, &complaint);
    }
  } else if (!load(plugin, &job, &complaint)) {
    log_error(&plugin->logger, complaint.text);
    return respond(handle, sizeof complaint, &complaint);
  }
  return LV2_WORKER_SUCCESS;
}

// A host may already show the path that was refused, so the current paths are sent again.
static LV2_Worker_Status work_response(LV2_Handle instance, uint32_t size, const void* data)
{
  Plugin* plugin = instance;
  Complaint complaint;
  if (size != sizeof complaint) {
    return LV2_WORKER_ERR_UNKNOWN;
  }
  memcpy(&complaint, data, sizeof complaint);
  notify_complaint(&plugin->notifier, &complaint);
  if (complaint.property != plugin->uris.property[PROPERTY_ZONES]) {
    notify_tuning(&plugin->notifier);
  }
  return LV2_WORKER_SUCCESS;
}

const LV2_Worker_Interface worker_interface = {work, work_response, NULL};
