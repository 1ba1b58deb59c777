#define _GNU_SOURCE // The types of entries

#include "gui/base/dir_listing.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>

enum { BATCH = 1024 };

static const char digits[] = "0123456789";

// Whatever the host's locale.
static int folded(char letter)
{
  return letter >= 'A' && letter <= 'Z' ? letter - 'A' + 'a' : (unsigned char)letter;
}

static bool is_digit(char letter)
{
  return letter >= '0' && letter <= '9';
}

static int compare_numbers(const char** a, const char** b)
{
  *a += strspn(*a, "0");
  *b += strspn(*b, "0");
  const size_t a_length = strspn(*a, digits);
  const size_t b_length = strspn(*b, digits);
  const int order = a_length == b_length ? memcmp(*a, *b, a_length) : (int)a_length - (int)b_length;
  *a += a_length;
  *b += b_length;
  return order;
}

static int compare_entries(const void* first, const void* second)
{
  const DirEntry* one = first;
  const DirEntry* other = second;
  const char* a = one->name;
  const char* b = other->name;
  int order = (int)other->is_folder - (int)one->is_folder;
  while (order == 0 && (*a || *b)) {
    order = is_digit(*a) && is_digit(*b) ? compare_numbers(&a, &b) : folded(*a++) - folded(*b++);
  }
  return order ? order : strcmp(one->name, other->name);
}

static bool has_suffix(const char* name, const char* const* suffixes)
{
  const char* dot = strrchr(name, '.');
  while (dot && *suffixes && strcasecmp(dot, *suffixes) != 0) {
    ++suffixes;
  }
  return dot && *suffixes;
}

// Only links, and some file systems, need a look at the file itself.
static unsigned type_of(DIR* folder, const struct dirent* entry)
{
  struct stat about;
  if (entry->d_type != DT_LNK && entry->d_type != DT_UNKNOWN) {
    return entry->d_type;
  }
  return fstatat(dirfd(folder), entry->d_name, &about, 0) ? DT_UNKNOWN : IFTODT(about.st_mode);
}

static void stop_reading(DirListing* listing)
{
  if (listing->unread) {
    closedir(listing->unread);
    listing->unread = NULL;
  }
}

// There must be room for the batch after the entries.
static void merge(DirListing* listing, DirEntry* batch, int count)
{
  qsort(batch, (size_t)count, sizeof *batch, compare_entries);
  DirEntry* entries = listing->entries;
  int old = listing->count;
  listing->count += count;
  for (int to = listing->count - 1; count > 0; --to) {
    const bool is_old = old > 0 && compare_entries(&entries[old - 1], &batch[count - 1]) > 0;
    entries[to] = is_old ? entries[--old] : batch[--count];
  }
}

int dir_listing_read(DirListing* listing)
{
  DirEntry* room = realloc(listing->entries, (size_t)(listing->count + BATCH) * sizeof *room);
  if (!room) {
    stop_reading(listing);
    return ENOMEM;
  }
  listing->entries = room;
  DirEntry batch[BATCH];
  int count = 0;
  int error = 0;
  for (int i = 0; i < BATCH && listing->unread; ++i) {
    errno = 0;
    const struct dirent* entry = readdir(listing->unread);
    if (!entry) {
      error = errno;
      stop_reading(listing);
    } else if (entry->d_name[0] != '.') {
      const unsigned type = type_of(listing->unread, entry);
      if (type == DT_DIR || (type == DT_REG && has_suffix(entry->d_name, listing->suffixes))) {
        batch[count] = (DirEntry){strdup(entry->d_name), type == DT_DIR};
        error = batch[count].name ? error : ENOMEM;
        count += batch[count].name != NULL;
      }
    }
  }
  merge(listing, batch, count);
  return error;
}

int dir_listing_open(DirListing* listing, const char* folder, const char* const* suffixes)
{
  char path[PATH_MAX];
  if (folder[0] != '/') {
    return ENOENT;
  }
  const char* slash = folder[strlen(folder) - 1] == '/' ? "" : "/";
  if (snprintf(path, sizeof path, "%s%s", folder, slash) >= PATH_MAX) {
    return ENAMETOOLONG;
  }
  DIR* unread = opendir(path);
  if (!unread) {
    return errno;
  }
  dir_listing_close(listing);
  memcpy(listing->path, path, sizeof path);
  listing->suffixes = suffixes;
  listing->unread = unread;
  return 0;
}

void dir_listing_close(DirListing* listing)
{
  stop_reading(listing);
  for (int i = 0; i < listing->count; ++i) {
    free(listing->entries[i].name);
  }
  free(listing->entries);
  listing->entries = NULL;
  listing->count = 0;
}
