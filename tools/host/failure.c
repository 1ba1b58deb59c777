// The text of the latest failure.
#include "tools/host/internal.h"

#include <stdarg.h>

HostError host_fail(Host* host, const char* format, ...)
{
  va_list args;
  va_start(args, format);
  (void)vsnprintf(host->error, sizeof host->error, format, args);
  va_end(args);
  return host->error;
}

HostError host_out_of_memory(Host* host)
{
  return host_fail(host, "out of memory");
}
