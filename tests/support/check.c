#include "tests/support/check.h"

#include <stdbool.h>
#include <stdio.h>
#include <string.h>

enum { LISTED_FAILURES = 8 };

void check_between(double value, double low, double high, const char* text, const char* file,
                   int line)
{
  if (!(value >= low && value <= high)) {
    print_error("%s is %.9g, outside %.9g to %.9g\n", text, value, low, high);
    _fail(file, line);
  }
}

void worst_note(Worst* worst, double value, const char* where_format, ...)
{
  const double figure = isnan(value) ? INFINITY : value;
  char where[sizeof worst->where];
  va_list args;
  va_start(args, where_format);
  (void)vsnprintf(where, sizeof where, where_format, args);
  va_end(args);
  if (!worst->cases++ || figure > worst->value) {
    worst->value = figure;
    memcpy(worst->where, where, sizeof where);
  }
  if (figure > worst->limit && worst->failures++ < LISTED_FAILURES) {
    print_message("  %s: %.4g (%s)\n", worst->what, figure, where);
  }
}

void check_worst(const Worst* const* sweeps, const char* file, int line)
{
  bool passed = true;
  for (; *sweeps; ++sweeps) {
    const Worst* worst = *sweeps;
    print_message("%s: worst %.4g (%s); %u of %u over the limit of %g\n", worst->what, worst->value,
                  worst->where, worst->failures, worst->cases, worst->limit);
    passed = passed && worst->cases > 0 && worst->failures == 0;
  }
  if (!passed) {
    _fail(file, line);
  }
}
