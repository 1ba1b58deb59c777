// Spreads jobs that do not depend on each other over the processor's cores.
#pragma once

#include <stdbool.h>
#include <stddef.h>

// No two jobs run at once with the same `worker`, which is less than the number of threads.
// Returning false stops the jobs that have not begun.
typedef bool (*LearnJob)(void* context, size_t index, size_t worker);

// Runs jobs 0 to count - 1, begun in that order, on up to `threads` threads, of which the caller's
// is one. Returns whether all of them ran and returned true.
bool learn_on_cores(LearnJob job, void* context, size_t count, size_t threads);
