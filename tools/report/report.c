#include "tools/report/report.h"

#include <limits.h>
#include <stdarg.h>
#include <stdio.h>
#include <unistd.h>

enum { NOT_SHOWN = -1, MESSAGE_SIZE = 3 * PATH_MAX };

static int shown_percent = NOT_SHOWN;
static int shown_width;

// The bytes in the control character that starts here, or 0. UTF-8 has some of two bytes.
static size_t control_size(const unsigned char* text)
{
  if (text[0] == 0xC2 && text[1] >= 0x80 && text[1] < 0xA0) {
    return 2;
  }
  return text[0] < ' ' || text[0] == 0x7F;
}

void report_text(FILE* stream, const char* text)
{
  for (const unsigned char* next = (const unsigned char*)text; *next;) {
    size_t size = control_size(next);
    if (size == 0) {
      fputc(*next++, stream);
    }
    for (; size > 0; --size) {
      fprintf(stream, "\\x%02X", *next++);
    }
  }
}

bool report(const char* format, ...)
{
  report_progress_end();
  va_list args;
  va_start(args, format);
  char message[MESSAGE_SIZE];
  vsnprintf(message, sizeof message, format, args);
  va_end(args);
  fprintf(stderr, "%s: ", report_program);
  report_text(stderr, message);
  fputc('\n', stderr);
  return false;
}

void report_progress(const char* activity, double fraction)
{
  const int percent = (int)(100 * fraction);
  if (percent != shown_percent && isatty(STDERR_FILENO)) {
    shown_width = fprintf(stderr, "\r%s %3d%%", activity, percent);
    shown_percent = percent;
  }
}

void report_progress_end(void)
{
  if (shown_percent != NOT_SHOWN) {
    fprintf(stderr, "\r%*s\r", shown_width, "");
    shown_percent = NOT_SHOWN;
  }
}
