// Tells the editor and the host's log why something was refused, without printing in run().
#pragma once

#include "plugin/plugin.h"

// Audio thread. The worker logs it; with no worker, the next report_backlog() does.
void report_from_run(Plugin* plugin, const Complaint* complaint);

// Any other thread. Logs the complaints that are waiting.
void report_backlog(Plugin* plugin);

// In restore(), under the lock. `part` is a Property or DROPPED_FORMAT, and `complaint` is null if
// the part was taken.
void report_restored(Plugin* plugin, unsigned part, const Complaint* complaint);
