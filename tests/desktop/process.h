// Other programs, run from a test. Each gets a log in a scratch folder, which is also its HOME, and
// none outlives the test. Any failure, or a wait that runs out, fails the test.
#pragma once

#include "tests/support/check.h"

#include <stdbool.h>

#define COMMAND(...) ((const char* const[]){__VA_ARGS__, NULL})

/// Polls until the condition holds. Fails if that takes too long, or if a started program ends.
#define wait_until(condition)                                                                      \
  for (const double since_ = seconds_now(); !(condition);) {                                       \
    wait_a_moment(since_, #condition, __FILE__, __LINE__);                                         \
  }

typedef struct Process Process;

/// The scratch folder.
const char* process_home(void);

/// Starts a program that should run until it is stopped.
Process* process_start(const char* const* command);

/// What the program has printed so far, on both streams. Lasts until the next call.
const char* process_output(const Process* process);

/// Asks the program to end, and kills it if it will not. True if it ended with status 0.
bool process_stop(Process* process);

/// Runs a program that must succeed, and returns process_output().
const char* process_run(const char* const* command);

/// Stops what still runs, newest first, and returns `failures`. The scratch folder is removed,
/// unless a test failed: then it stays and the logs are printed. For the last line of main().
int processes_finish(int failures);

double seconds_now(void);
void wait_a_moment(double since, const char* condition, const char* file, int line);
