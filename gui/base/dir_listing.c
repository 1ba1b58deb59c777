#include "gui/base/dir_listing.h"

#include "gui/base/text.h"

#include <dirent.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>

enum { PAGE_NAMES = LISTING_ROWS - 3 }; // Less the rows that lead up, back and on

static int join(char path[PATH_MAX], const char* folder, const char* name, const char* end)
{
  return snprintf(path, PATH_MAX, "%s%s%s", folder, name, end) < PATH_MAX ? 0 : ENAMETOOLONG;
}

static int is_visible(const struct dirent* entry)
{
  return entry->d_name[0] != '.';
}

static bool has_suffix(const char* name, const char* suffix)
{
  const char* dot = strrchr(name, '.');
  return suffix && dot && strcasecmp(dot, suffix) == 0;
}

static bool is_of_kind(const DirListing* listing, const char* name, RowKind kind)
{
  const char* const* suffixes = listing->suffixes.text;
  if (kind == ROW_FILE && !has_suffix(name, suffixes[0]) && !has_suffix(name, suffixes[1])) {
    return false;
  }
  char path[PATH_MAX];
  struct stat about;
  return !join(path, listing->path, name, "") && stat(path, &about) == 0 &&
         (kind == ROW_FILE ? S_ISREG(about.st_mode) : S_ISDIR(about.st_mode));
}

static void add_row(DirListing* listing, RowKind kind, const char* name)
{
  ListingRow* row = &listing->rows[listing->row_count++];
  row->kind = kind;
  snprintf(row->name, sizeof row->name, "%s", name);
  text_copy(row->label, sizeof row->label, name, sizeof row->name);
}

static void fill_page(DirListing* listing, struct dirent* const* entries, int count)
{
  listing->row_count = 0;
  add_row(listing, ROW_PARENT, "Up one folder");
  if (listing->page > 0) {
    add_row(listing, ROW_EARLIER, "Previous page");
  }
  int found = 0;
  for (RowKind kind = ROW_FOLDER; kind <= ROW_FILE; ++kind) {
    for (int i = 0; i < count; ++i) {
      if (is_of_kind(listing, entries[i]->d_name, kind) && found++ / PAGE_NAMES == listing->page) {
        add_row(listing, kind, entries[i]->d_name);
      }
    }
  }
  listing->pages = (found - 1) / PAGE_NAMES + 1;
  if (listing->page + 1 < listing->pages) {
    add_row(listing, ROW_LATER, "Next page");
  }
}

static int list(DirListing* listing, const char* path, int page)
{
  struct dirent** entries = NULL;
  const int count = scandir(path, &entries, is_visible, alphasort);
  if (count < 0) {
    return errno;
  }
  memmove(listing->path, path, strlen(path) + 1);
  listing->page = page;
  fill_page(listing, entries, count);
  for (int i = 0; i < count; ++i) {
    free(entries[i]);
  }
  free(entries);
  return 0;
}

static int list_home(DirListing* listing)
{
  const char* home = getenv("HOME");
  char path[PATH_MAX];
  if (!home || home[0] != '/' || join(path, home, "", home[strlen(home) - 1] == '/' ? "" : "/")) {
    return ENOENT;
  }
  return list(listing, path, 0);
}

int dir_listing_open(DirListing* listing, Suffixes suffixes)
{
  listing->suffixes = suffixes;
  return list(listing, listing->path, 0) && list_home(listing) ? list(listing, "/", 0) : 0;
}

int dir_listing_turn(DirListing* listing, int pages)
{
  const int page = listing->page + pages;
  return list(listing, listing->path,
              page < 0                ? 0
              : page < listing->pages ? page
                                      : listing->pages - 1);
}

static int list_parent(DirListing* listing)
{
  char path[PATH_MAX];
  memcpy(path, listing->path, sizeof path);
  if (path[1]) {
    *strrchr(path, '/') = '\0';
    strrchr(path, '/')[1] = '\0';
  }
  return list(listing, path, 0);
}

int dir_listing_follow(DirListing* listing, int row)
{
  const RowKind kind = listing->rows[row].kind;
  if (kind != ROW_FOLDER) {
    return kind == ROW_PARENT ? list_parent(listing)
                              : dir_listing_turn(listing, kind == ROW_LATER ? 1 : -1);
  }
  char path[PATH_MAX];
  const int error = dir_listing_path(listing, row, path);
  return error ? error : list(listing, path, 0);
}

int dir_listing_path(const DirListing* listing, int row, char path[PATH_MAX])
{
  const ListingRow* entry = &listing->rows[row];
  return join(path, listing->path, entry->name, entry->kind == ROW_FOLDER ? "/" : "");
}
