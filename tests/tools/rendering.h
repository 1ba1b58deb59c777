// What the renderer's tests share. They read in.mid and write out.wav in the scratch folder.
#pragma once

#include "tests/support/measure.h"
#include "tests/tools/shell.h"

#include <sndfile.h>

#define RENDER "\"$RENDER\" "
#define RENDER_NOTE RENDER "in.mid -o out.wav "
// Key 57, from 0.25 s to 0.5 s.
#define NOTE "\x19\x90\x39\x64\x19\x80\x39\0"
#define HELD_NOTE "\0\x90\x39\x64"

typedef struct {
  SF_INFO info;
  double seconds;
  double peak;
  double final_peak; // Of the last 64 frames.
  sf_count_t onset;  // The first frame that is not silent.
} Audio;

Audio measure(const char* path);

// One channel between two times, which lasts until the next call.
Signal listen_to_channel(const char* path, int channel, double from, double to);

// The same of the left.
Signal listen_to(const char* path, double from, double to);

void write_midi(const char* track, size_t size);

// Runs the script and measures out.wav.
Audio render(const char* script);

// A failure names its cause, and leaves the folder and the older output as they were.
void assert_fails(int status, const char* script, const char* message);
