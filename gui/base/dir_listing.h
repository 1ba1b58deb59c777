// One page of a folder's listing, for hosts that have no file chooser. The host's GUI thread only.
#pragma once

#include <limits.h>
#include <stdbool.h>

enum { LISTING_COLUMNS = 4, LISTING_LINES = 18, LISTING_ROWS = LISTING_COLUMNS * LISTING_LINES };

// In the order that they are listed.
typedef enum { ROW_PARENT, ROW_EARLIER, ROW_FOLDER, ROW_FILE, ROW_LATER } RowKind;

typedef struct {
  RowKind kind;
  char name[NAME_MAX + 1];
  char label[28]; // Valid UTF-8
} ListingRow;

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
  ListingRow rows[LISTING_ROWS];
} DirListing;

// These return 0, or an errno value and leave the listing as it was.

// Lists the folders, and the files with either suffix in any case, where the player last was.
// Failing that, it lists their home or the root. Hidden names are left out.
int dir_listing_open(DirListing* listing, Suffixes suffixes);

// Stops at the first and last pages.
int dir_listing_turn(DirListing* listing, int pages);

// Goes where a row that is not a file leads.
int dir_listing_follow(DirListing* listing, int row);

// Writes the path of a row.
int dir_listing_path(const DirListing* listing, int row, char path[PATH_MAX]);
