// The folders and the wanted files of one folder. A large one is read a batch at a time, so that
// the host is not kept waiting. The host's GUI thread only.
#pragma once

#include <dirent.h>
#include <limits.h>
#include <stdbool.h>

typedef struct {
  char* name; // Any bytes
  bool is_folder;
} DirEntry;

// All zeros is an empty one.
typedef struct {
  char path[PATH_MAX]; // Absolute, and ends in a slash; empty until a folder has been read
  const char* const* suffixes;
  DIR* unread;       // Null once all of it has been read
  DirEntry* entries; // Folders first, then by name, with numbers in their order
  int count;
} DirListing;

// Starts on the folder, which must be absolute. Files need one of the suffixes, in any case; that
// list ends in a null. Hidden names are left out. Returns 0, or an errno value and leaves the
// listing as it was.
int dir_listing_open(DirListing* listing, const char* folder, const char* const* suffixes);

// Reads another batch while there is something `unread`. Returns 0 or an errno value.
int dir_listing_read(DirListing* listing);

// Keeps the path.
void dir_listing_close(DirListing* listing);
