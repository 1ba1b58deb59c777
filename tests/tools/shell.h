// Runs commands as a user would, in a scratch folder that is also HOME. $RENDER, $BUNDLE and
// $SOURCE name the built renderer, the built bundle and the source tree.
#pragma once

#include "tests/tools/cases.h"

#define SHELL_TEST(name) cmocka_unit_test_setup_teardown(name, shell_enter, shell_leave)

int shell_enter(void** state);
int shell_leave(void** state);

// Runs a bash script that stops at its first failure, and asserts its exit status. Returns what it
// printed on both streams, which lasts until the next call.
const char* shell_expect(int status, const char* script);
const char* shell(const char* script);

// The most that any process of the last script held in memory, in KiB.
long shell_peak_memory(void);

void write_file(const char* path, const void* bytes, size_t size);
