#include "tools/render/report.h"

#include <stdarg.h>
#include <stdio.h>
#include <unistd.h>

enum { NOT_SHOWN = -1 };

static int shown_percent = NOT_SHOWN;

bool report(const char* format, ...)
{
  report_progress_end();
  va_list args;
  va_start(args, format);
  fputs("catgut-render: ", stderr);
  vfprintf(stderr, format, args);
  fputc('\n', stderr);
  va_end(args);
  return false;
}

void report_progress(double fraction)
{
  const int percent = (int)(100 * fraction);
  if (percent != shown_percent && isatty(STDERR_FILENO)) {
    fprintf(stderr, "\rRendering %3d%%", percent);
    shown_percent = percent;
  }
}

void report_progress_end(void)
{
  if (shown_percent != NOT_SHOWN) {
    fprintf(stderr, "\r%*s\r", (int)sizeof "Rendering 100%", "");
    shown_percent = NOT_SHOWN;
  }
}
