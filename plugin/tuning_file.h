// A Scala file that has been read and found good. Any thread but the audio thread.
#pragma once

#include "plugin/messages.h"
#include "plugin/tuning_messages.h"
#include "tuning/scala.h"

typedef struct {
  char path[PATH_SIZE]; // Where it came from. Never empty, and never opened again
  union {
    ScalaScale scale;
    ScalaKeymap keymap;
  };
  bool is_plain; // Ableton's directives are only comments, as in a state of format 1
  size_t size;
  uint8_t bytes[];
} TuningFile;

// These return a file for the caller to free(), or null and a complaint.
TuningFile* tuning_file_parse(const Uris* uris, FileKind kind, const char* path, const void* bytes,
                              size_t size, bool is_plain, Complaint* complaint);
TuningFile* tuning_file_load(const Uris* uris, FileKind kind, const char* path,
                             Complaint* complaint);

// Either may be null.
Tuning tuning_of_files(const TuningFile* scale, const TuningFile* keymap);
