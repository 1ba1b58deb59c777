// The command line.
#pragma once

#include <stdbool.h>
#include <stddef.h>

enum { MIN_RATE = 8000, DEFAULT_RATE = 48000, MAX_RATE = 384000 };

typedef enum { ACTION_RENDER, ACTION_LIST_CONTROLS, ACTION_LIST_PRESETS, ACTION_NONE } Action;

typedef struct {
  const char* symbol;
  float value;
} Setting;

typedef struct {
  Action action;
  const char* score;     // The MIDI file. Any of these texts may be NULL.
  const char* recording; // The audio file for the resonator.
  const char* output;
  const char* preset;
  const char* scale;
  const char* keymap;
  Setting* settings; // The caller frees them, even after a failure.
  size_t setting_count;
  int rate; // 0 if not given.
  bool drums;
} Options;

// Answers --help and --version itself. Reports a mistake and returns false.
bool options_parse(Options* options, int argc, char** argv);
