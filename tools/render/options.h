// The command line.
#pragma once

#include <stdbool.h>
#include <stddef.h>

typedef enum { ACTION_RENDER, ACTION_LIST_CONTROLS, ACTION_LIST_PRESETS, ACTION_NONE } Action;

typedef struct {
  const char* symbol;
  float value;
} Setting;

typedef struct {
  Action action;
  const char* input; // NULL for the built-in piece.
  const char* output;
  const char* preset;
  Setting* settings; // The caller frees them, even after a failure.
  size_t setting_count;
  int rate;
  bool drums;
} Options;

// Answers --help and --version itself. Reports a mistake and returns false.
bool options_parse(Options* options, int argc, char** argv);
