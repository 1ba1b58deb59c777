#include "plugin/report.h"

#include "plugin/host_log.h"
#include "plugin/worker.h"
#include "tuning/text.h"

#include <stdio.h>

void report_from_run(Plugin* plugin, const Complaint* complaint)
{
  notify_complaint(&plugin->notifier, complaint);
  if (worker_ask_to_log(plugin, complaint)) {
    return;
  }
  const unsigned written = atomic_load(&plugin->backlog_written);
  if (written - atomic_load(&plugin->backlog_logged) < LOG_BACKLOG) {
    plugin->backlog[written % LOG_BACKLOG] = *complaint;
    atomic_store(&plugin->backlog_written, written + 1);
  }
}

void report_backlog(Plugin* plugin)
{
  pthread_mutex_lock(&plugin->lock);
  const unsigned written = atomic_load(&plugin->backlog_written);
  for (unsigned i = atomic_load(&plugin->backlog_logged); i != written; ++i) {
    log_error(&plugin->logger, plugin->backlog[i % LOG_BACKLOG].text);
  }
  atomic_store(&plugin->backlog_logged, written);
  pthread_mutex_unlock(&plugin->lock);
}

void report_restored(Plugin* plugin, unsigned part, const Complaint* complaint)
{
  Complaint* notice = &plugin->latest_dropped.why[part];
  *notice = complaint ? *complaint : (Complaint){0};
  ++plugin->latest_dropped.restores[part];
  if (notice->property) { // It may be read long after the state was loaded.
    char text[2 * COMPLAINT_SIZE];
    (void)snprintf(text, sizeof text, "Part of the saved state was dropped. %s", notice->text);
    text_tidy(notice->text, sizeof notice->text, text);
  }
  if (complaint) {
    log_error(&plugin->logger, notice->text);
  }
}
