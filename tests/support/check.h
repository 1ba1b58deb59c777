// cmocka, and checks on measured figures that say what was measured.
#pragma once

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include <math.h>

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

/// Fails unless low ≤ value ≤ high. NaN always fails.
#define assert_between(value, low, high) check_between(value, low, high, #value, __FILE__, __LINE__)
#define assert_at_most(value, limit) assert_between(value, -INFINITY, limit)
#define assert_at_least(value, limit) assert_between(value, limit, INFINITY)
#define assert_near(value, wanted, margin)                                                         \
  assert_between(value, (wanted) - (margin), (wanted) + (margin))

void check_between(double value, double low, double high, const char* text, const char* file,
                   int line);

/// The largest figure of a sweep, and where it was. Start with {.what = …, .limit = …}.
typedef struct {
  const char* what;
  double limit;
  double value;
  unsigned cases;
  unsigned failures;
  char where[128];
} Worst;

__attribute__((format(printf, 3, 4))) void worst_note(Worst* worst, double value,
                                                      const char* where_format, ...);

/// Prints each sweep's largest figure, and fails if one is over its limit or a sweep was empty.
#define assert_worst(...) check_worst((const Worst*[]){__VA_ARGS__, NULL}, __FILE__, __LINE__)

void check_worst(const Worst* const* sweeps, const char* file, int line);
