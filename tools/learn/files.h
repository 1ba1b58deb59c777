// Finds the files among the learner's inputs and in their folders.
#pragma once

#include <stdbool.h>
#include <stddef.h>

// Folders count too.
enum { MOST_FILES = 20000 };

typedef struct {
  char* path;
  const char* fault; // Null, or why it is not a file to read
} FoundFile;

typedef struct {
  FoundFile* files;
  size_t count;
} FoundFiles;

// A folder gives its entries by name, at any depth, but not the hidden ones. Links are followed,
// and what is reached twice counts once. Returns null, or why the search was given up. Free the
// files even then.
const char* files_find(const char* const* inputs, size_t input_count, FoundFiles* found);

void files_free(FoundFiles* found);
