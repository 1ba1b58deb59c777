// Another program, run from inside a host whose signals, descriptors and libraries are not ours.
// Nothing here waits for it. The host's GUI thread only.
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <sys/types.h>

// All zeros is none.
typedef struct {
  pid_t pid;
  int output;
  int errors;
  char last_words[256]; // The last line on its standard error
  bool has_ended_line;
} Child;

// Runs `program argument`, with these bytes as its standard input. Returns 0 or an errno value.
int child_start(Child* child, const char* program, const char* argument, const void* input,
                size_t size);

// Reads what has come on its standard output: 0 bytes for nothing yet, and -1 at the end.
ssize_t child_read(Child* child, void* buffer, size_t size);

// Kills it if it is still running. It leaves no zombie.
void child_end(Child* child);
