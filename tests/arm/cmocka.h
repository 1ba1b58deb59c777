// The part of cmocka's interface that the DSP tests use, because Debian has no aarch64 cmocka
// without multiarch. The first failure ends the program, and so does a skip: all must run.
#pragma once

#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

struct CMUnitTest {
  const char* name;
  void (*run)(void** state);
};

static inline _Noreturn void _fail(const char* file, int line)
{
  fprintf(stderr, "%s:%d: failed\n", file, line);
  exit(EXIT_FAILURE);
}

static inline int run_in_order(const struct CMUnitTest* tests, size_t count)
{
  for (size_t i = 0; i < count; ++i) {
    void* state = NULL;
    printf("[ RUN      ] %s\n", tests[i].name);
    tests[i].run(&state);
    printf("[       OK ] %s\n", tests[i].name);
  }
  return EXIT_SUCCESS;
}

#define cmocka_unit_test(test)                                                                     \
  {                                                                                                \
#test, test                                                                                    \
  }
#define cmocka_run_group_tests(tests, set_up, tear_down)                                           \
  (assert_true(!(set_up) && !(tear_down)), run_in_order(tests, sizeof(tests) / sizeof((tests)[0])))

#define print_message(...) printf(__VA_ARGS__)
#define print_error(...) fprintf(stderr, __VA_ARGS__)
#define fail_msg(...) (print_error(__VA_ARGS__), print_error("\n"), _fail(__FILE__, __LINE__))
#define skip() fail_msg("skipped")

#define assert_true(condition) ((condition) ? (void)0 : fail_msg("not true: %s", #condition))
#define assert_false(condition) assert_true(!(condition))
#define assert_null(pointer) assert_true((pointer) == NULL)
#define assert_non_null(pointer) assert_true((pointer) != NULL)
#define assert_int_equal(a, b) assert_true((uintmax_t)(a) == (uintmax_t)(b))
#define assert_memory_equal(a, b, size) assert_true(memcmp(a, b, size) == 0)
