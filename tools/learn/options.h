// The learner's command line.
#pragma once

#include <stdbool.h>
#include <stddef.h>

typedef struct {
  const char** inputs; // Free it even after a failure
  size_t input_count;
  const char* name;
  const char* output; // Null for the usual place
  bool key_forced;
  unsigned key;
  size_t threads;
  bool is_answered; // The help or the version was printed, and that is all
} Options;

// Reports what is wrong with it.
bool options_parse(Options* options, int argc, char** argv);
