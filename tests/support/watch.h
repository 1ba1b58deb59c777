// Catches code that an audio thread must not run. Needs Linux and glibc, and no sanitizer.
#pragma once

typedef enum {
  WATCH_CLEAN,
  WATCH_ALLOCATED,
  WATCH_LOCKED,
  WATCH_SYSTEM_CALL,
  WATCH_CRASHED,
  WATCH_UNAVAILABLE, // The kernel or an emulator offers no system call filter.
} WatchVerdict;

/// Calls the function in a copy of this process, and says what it first did wrong.
WatchVerdict watch(void (*function)(void*), void* argument);

const char* watch_describe(WatchVerdict verdict);
