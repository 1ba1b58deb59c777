#include "tools/host/plugin_log.h"

#include <stdarg.h>

LV2_LOG_FUNC(3, 0)
static int log_vprintf(LV2_Log_Handle handle, LV2_URID type, const char* format, va_list args)
{
  (void)type;
  PluginLog* log = handle;
  atomic_fetch_add_explicit(&log->count, 1, memory_order_relaxed);
  return log->stream ? vfprintf(log->stream, format, args) : vsnprintf(NULL, 0, format, args);
}

LV2_LOG_FUNC(3, 4)
static int log_printf(LV2_Log_Handle handle, LV2_URID type, const char* format, ...)
{
  va_list args;
  va_start(args, format);
  const int length = log_vprintf(handle, type, format, args);
  va_end(args);
  return length;
}

LV2_Log_Log plugin_log_feature(PluginLog* log)
{
  return (LV2_Log_Log){log, log_printf, log_vprintf};
}
