#define _GNU_SOURCE // asprintf() and tdestroy()

#include "tools/learn/files.h"

#include <dirent.h>
#include <errno.h>
#include <search.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

static const char* const no_memory = "out of memory";

typedef struct {
  dev_t device;
  ino_t inode;
} Identity;

// No more than MOST_FILES paths are ever queued, so each list has room.
typedef struct {
  char* waiting[MOST_FILES]; // A stack
  size_t waiting_count;
  size_t queued;
  Identity identities[MOST_FILES];
  size_t identity_count;
  void* seen; // A tree of the identities
  FoundFiles* found;
} Search;

static int compare_identities(const void* a, const void* b)
{
  const Identity* first = a;
  const Identity* second = b;
  if (first->device != second->device) {
    return first->device < second->device ? -1 : 1;
  }
  return (first->inode > second->inode) - (first->inode < second->inode);
}

static int compare_backwards(const void* a, const void* b)
{
  return strcmp(*(char* const*)b, *(char* const*)a);
}

static const char* queue(Search* search, const char* folder, const char* name)
{
  if (search->queued++ == MOST_FILES) {
    return "there are more than the limit of 20,000 files and folders";
  }
  const char* slash = !*folder || folder[strlen(folder) - 1] == '/' ? "" : "/";
  if (asprintf(&search->waiting[search->waiting_count], "%s%s%s", folder, slash, name) < 0) {
    return no_memory;
  }
  ++search->waiting_count;
  return NULL;
}

static const char* add(Search* search, const char* path, const char* fault)
{
  FoundFile* file = &search->found->files[search->found->count++];
  *file = (FoundFile){strdup(path), fault};
  return file->path ? NULL : no_memory;
}

static const char* queue_entries(Search* search, const char* path)
{
  DIR* folder = opendir(path);
  if (!folder) {
    return add(search, path, strerror(errno));
  }
  const size_t first = search->waiting_count;
  const char* fault = NULL;
  for (const struct dirent* entry = readdir(folder); entry && !fault; entry = readdir(folder)) {
    fault = entry->d_name[0] == '.' ? NULL : queue(search, path, entry->d_name);
  }
  closedir(folder);
  qsort(search->waiting + first, search->waiting_count - first, sizeof(char*), compare_backwards);
  return fault;
}

static const char* visit(Search* search, const char* path)
{
  struct stat status;
  if (stat(path, &status) != 0) {
    return add(search, path, strerror(errno));
  }
  Identity* identity = &search->identities[search->identity_count++];
  *identity = (Identity){status.st_dev, status.st_ino};
  Identity* const* known = tsearch(identity, &search->seen, compare_identities);
  if (!known || *known != identity) {
    return known ? NULL : no_memory;
  }
  if (S_ISDIR(status.st_mode)) {
    return queue_entries(search, path);
  }
  // Each is read more than once, and opening a pipe could wait for ever.
  return add(search, path, S_ISREG(status.st_mode) ? NULL : "it is a pipe or a device, not a file");
}

static void keep(void* identity)
{
  (void)identity;
}

const char* files_find(const char* const* inputs, size_t input_count, FoundFiles* found)
{
  *found = (FoundFiles){.files = calloc(MOST_FILES, sizeof(FoundFile))};
  Search* search = found->files ? calloc(1, sizeof *search) : NULL;
  if (!search) {
    return no_memory;
  }
  search->found = found;
  const char* fault = NULL;
  for (size_t i = input_count; !fault && i > 0; --i) {
    fault = queue(search, "", inputs[i - 1]);
  }
  while (search->waiting_count > 0) {
    char* path = search->waiting[--search->waiting_count];
    fault = fault ? fault : visit(search, path);
    free(path);
  }
  tdestroy(search->seen, keep);
  free(search);
  return fault;
}

void files_free(FoundFiles* found)
{
  for (size_t i = 0; i < found->count; ++i) {
    free(found->files[i].path);
  }
  free(found->files);
}
