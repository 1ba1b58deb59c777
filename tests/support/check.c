#include "tests/support/check.h"

#include <stdio.h>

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
  if (!worst->cases || figure > worst->value) {
    worst->value = figure;
    va_list args;
    va_start(args, where_format);
    (void)vsnprintf(worst->where, sizeof worst->where, where_format, args);
    va_end(args);
  }
  ++worst->cases;
  worst->failures += figure > worst->limit;
}

void assert_worst(const Worst* worst)
{
  print_message("%s: worst %.4g (%s); %u of %u over the limit of %g\n", worst->what, worst->value,
                worst->where, worst->failures, worst->cases, worst->limit);
  assert_true(worst->cases > 0);
  assert_int_equal(worst->failures, 0);
}
