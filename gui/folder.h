// One page of a folder's listing, for hosts that have no file chooser. The host's GUI thread only.
#pragma once

#include <limits.h>
#include <stdbool.h>

enum { FOLDER_COLUMNS = 4, FOLDER_LINES = 18, FOLDER_ROWS = FOLDER_COLUMNS * FOLDER_LINES };

// In the order that they are listed.
typedef enum { ROW_PARENT, ROW_EARLIER, ROW_FOLDER, ROW_FILE, ROW_LATER } RowKind;

typedef struct {
  RowKind kind;
  char name[NAME_MAX + 1];
  char label[28]; // Valid UTF-8
} FolderRow;

// The second may be null.
typedef struct {
  const char* text[2];
} Suffixes;

typedef struct {
  char path[PATH_MAX]; // Absolute, and ends in a slash; empty until a folder has been read
  Suffixes suffixes;
  int page;
  int pages;
  int row_count;
  FolderRow rows[FOLDER_ROWS];
} Folder;

// These return 0, or an errno value and leave the listing as it was.

// Lists the folders, and the files with either suffix in any case, where the player last was.
// Failing that, it lists their home or the root. Hidden names are left out.
int folder_open(Folder* folder, Suffixes suffixes);

// Stops at the first and last pages.
int folder_turn(Folder* folder, int pages);

// Goes where a row that is not a file leads.
int folder_follow(Folder* folder, int row);

// Writes the path of a row.
int folder_path(const Folder* folder, int row, char path[PATH_MAX]);
