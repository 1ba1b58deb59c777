// A check for where cmocka's cannot go: in fuzzers, and on threads other than the first.
#pragma once

#include <stdio.h>
#include <stdlib.h>

#define require(condition) ((condition) ? (void)0 : require_failed(#condition, __FILE__, __LINE__))

static inline _Noreturn void require_failed(const char* condition, const char* file, int line)
{
  fprintf(stderr, "%s:%d: not true: %s\n", file, line, condition);
  abort();
}
