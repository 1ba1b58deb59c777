#include "gui/folder.h"

#include "gui/text.h"

#include <dirent.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>

enum { PAGE_NAMES = FOLDER_ROWS - 3 }; // Less the rows that lead up, back and on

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

static bool is_of_kind(const Folder* folder, const char* name, RowKind kind)
{
  const char* const* suffixes = folder->suffixes.text;
  if (kind == ROW_FILE && !has_suffix(name, suffixes[0]) && !has_suffix(name, suffixes[1])) {
    return false;
  }
  char path[PATH_MAX];
  struct stat about;
  return !join(path, folder->path, name, "") && stat(path, &about) == 0 &&
         (kind == ROW_FILE ? S_ISREG(about.st_mode) : S_ISDIR(about.st_mode));
}

static void add_row(Folder* folder, RowKind kind, const char* name)
{
  FolderRow* row = &folder->rows[folder->row_count++];
  row->kind = kind;
  snprintf(row->name, sizeof row->name, "%s", name);
  text_copy(row->label, sizeof row->label, name, sizeof row->name);
}

static void fill_page(Folder* folder, struct dirent* const* entries, int count)
{
  folder->row_count = 0;
  add_row(folder, ROW_PARENT, "Up one folder");
  if (folder->page > 0) {
    add_row(folder, ROW_EARLIER, "Previous page");
  }
  int found = 0;
  for (RowKind kind = ROW_FOLDER; kind <= ROW_FILE; ++kind) {
    for (int i = 0; i < count; ++i) {
      if (is_of_kind(folder, entries[i]->d_name, kind) && found++ / PAGE_NAMES == folder->page) {
        add_row(folder, kind, entries[i]->d_name);
      }
    }
  }
  folder->pages = (found - 1) / PAGE_NAMES + 1;
  if (folder->page + 1 < folder->pages) {
    add_row(folder, ROW_LATER, "Next page");
  }
}

static int list(Folder* folder, const char* path, int page)
{
  struct dirent** entries = NULL;
  const int count = scandir(path, &entries, is_visible, alphasort);
  if (count < 0) {
    return errno;
  }
  memmove(folder->path, path, strlen(path) + 1);
  folder->page = page;
  fill_page(folder, entries, count);
  for (int i = 0; i < count; ++i) {
    free(entries[i]);
  }
  free(entries);
  return 0;
}

static int list_home(Folder* folder)
{
  const char* home = getenv("HOME");
  char path[PATH_MAX];
  if (!home || home[0] != '/' || join(path, home, "", home[strlen(home) - 1] == '/' ? "" : "/")) {
    return ENOENT;
  }
  return list(folder, path, 0);
}

int folder_open(Folder* folder, Suffixes suffixes)
{
  folder->suffixes = suffixes;
  return list(folder, folder->path, 0) && list_home(folder) ? list(folder, "/", 0) : 0;
}

int folder_turn(Folder* folder, int pages)
{
  const int page = folder->page + pages;
  return list(folder, folder->path, page < 0 ? 0 : page < folder->pages ? page : folder->pages - 1);
}

static int list_parent(Folder* folder)
{
  char path[PATH_MAX];
  memcpy(path, folder->path, sizeof path);
  if (path[1]) {
    *strrchr(path, '/') = '\0';
    strrchr(path, '/')[1] = '\0';
  }
  return list(folder, path, 0);
}

int folder_follow(Folder* folder, int row)
{
  const RowKind kind = folder->rows[row].kind;
  if (kind != ROW_FOLDER) {
    return kind == ROW_PARENT ? list_parent(folder)
                              : folder_turn(folder, kind == ROW_LATER ? 1 : -1);
  }
  char path[PATH_MAX];
  const int error = folder_path(folder, row, path);
  return error ? error : list(folder, path, 0);
}

int folder_path(const Folder* folder, int row, char path[PATH_MAX])
{
  const FolderRow* entry = &folder->rows[row];
  return join(path, folder->path, entry->name, entry->kind == ROW_FOLDER ? "/" : "");
}
