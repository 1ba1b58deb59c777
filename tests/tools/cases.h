// What the tools' test cases share.
#pragma once

#include "tests/support/check.h"

#include <string.h>

#define TEST(name) static void name(void** state __attribute__((unused)))

// A string literal's bytes and their count, as two arguments.
#define BYTES(literal) (literal), sizeof(literal) - 1

static inline void assert_contains(const char* text, const char* part)
{
  if (!strstr(text, part)) {
    fail_msg("\"%s\" is not in \"%s\"", part, text);
  }
}
