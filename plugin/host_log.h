// Writes to the host's log. Any thread but the audio thread.
#pragma once

#include <lv2/log/logger.h>

static inline void log_error(LV2_Log_Logger* logger, const char* text)
{
  lv2_log_error(logger, "Catgut: %s\n", text);
}
