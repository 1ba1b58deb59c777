#define _GNU_SOURCE // renameat2()

#include "presets/bundle/bundle.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

// What the paths of the scratch folders and their files add to the parent's.
enum { SCRATCH_ROOM = 64 };

static const char* const not_ours = "it is not a preset that Catgut saved, so it is left alone";

static bool is_marked(int folder, const char* name)
{
  char head[sizeof BUNDLE_MARK] = "";
  const int file = openat(folder, name, O_RDONLY | O_NOFOLLOW | O_NONBLOCK | O_CLOEXEC);
  if (file < 0) {
    return false;
  }
  const bool has_mark = read(file, head, sizeof head - 1) > 0 && strcmp(head, BUNDLE_MARK) == 0;
  close(file);
  return has_mark;
}

static BundleFile file_named(const char* name)
{
  BundleFile which = 0;
  while (which < BUNDLE_FILE_COUNT && strcmp(name, bundle_file_names[which]) != 0) {
    ++which;
  }
  return which;
}

// A host that deletes one of the two presets writes the manifest anew, without its mark.
static const char* check_folder(DIR* folder)
{
  size_t entries = 0;
  size_t marked = 0;
  size_t strangers = 0;
  for (const struct dirent* entry = readdir(folder); entry; entry = readdir(folder)) {
    if (strcmp(entry->d_name, ".") != 0 && strcmp(entry->d_name, "..") != 0) {
      const BundleFile which = file_named(entry->d_name);
      const bool is_ours = which < BUNDLE_FILE_COUNT && is_marked(dirfd(folder), entry->d_name);
      ++entries;
      marked += is_ours;
      strangers += !is_ours && which != BUNDLE_MANIFEST;
    }
  }
  if (entries > 0 && marked == 0) {
    return not_ours;
  }
  return strangers ? "it holds a file that Catgut did not save, so it is left alone" : NULL;
}

static void cut_to_parent(char* path)
{
  char* slash = strrchr(path, '/');
  if (slash) {
    slash[slash == path] = '\0';
  } else {
    memcpy(path, ".", 2);
  }
}

// Follows links, and drops final slashes.
static const char* find_target(const char* path, char target[PATH_MAX])
{
  if (!realpath(path, target)) {
    if (errno != ENOENT || !*path) {
      return strerror(errno);
    }
    size_t length = strlen(path);
    while (length > 1 && path[length - 1] == '/') {
      --length;
    }
    snprintf(target, PATH_MAX, "%.*s", (int)length, path);
    struct stat status;
    if (lstat(target, &status) == 0) {
      return "it is a link to nothing";
    }
  }
  return strlen(target) + SCRATCH_ROOM < PATH_MAX ? NULL : strerror(ENAMETOOLONG);
}

static const char* check_target(const char* target)
{
  DIR* folder = opendir(target);
  if (folder) {
    const char* fault = check_folder(folder);
    closedir(folder);
    if (fault || access(target, W_OK) != 0) {
      return fault ? fault : strerror(errno);
    }
  } else if (errno != ENOENT) {
    return errno == ENOTDIR ? not_ours : strerror(errno);
  }
  char above[PATH_MAX];
  snprintf(above, sizeof above, "%s", target);
  do {
    cut_to_parent(above);
    if (access(above, W_OK | X_OK) == 0) {
      return NULL;
    }
  } while (errno == ENOENT && above[1]);
  return strerror(errno);
}

const char* bundle_check(const char* path)
{
  char target[PATH_MAX];
  const char* fault = find_target(path, target);
  return fault ? fault : check_target(target);
}

// A folder that cannot be made shows when something is put in it.
static void make_folders(char* path)
{
  for (char* slash = strchr(path + 1, '/'); slash; slash = strchr(slash + 1, '/')) {
    *slash = '\0';
    mkdir(path, 0777);
    *slash = '/';
  }
  mkdir(path, 0777);
}

// find_target() has left room.
static char* join(char path[PATH_MAX], const char* folder, const char* name)
{
  stpcpy(stpcpy(stpcpy(path, folder), "/"), name);
  return path;
}

static bool copy_file(FILE* to, const char* path)
{
  FILE* from = fopen(path, "re");
  if (!from) {
    return false;
  }
  char block[4096];
  bool is_copied = true;
  while (is_copied && !feof(from)) {
    const size_t size = fread(block, 1, sizeof block, from);
    is_copied = !ferror(from) && fwrite(block, 1, size, to) == size;
  }
  fclose(from);
  return is_copied && fflush(to) == 0;
}

// It is a copy of the one in `old_folder`, unless that is null.
static const char* write_file(const char* folder, const BundleContents* contents, BundleFile which,
                              const char* old_folder)
{
  char path[PATH_MAX];
  FILE* file = fopen(join(path, folder, bundle_file_names[which]), "wxe");
  if (!file) {
    return strerror(errno);
  }
  const bool is_written =
      (old_folder ? copy_file(file, join(path, old_folder, bundle_file_names[which]))
                  : bundle_print_file(file, contents, which)) &&
      fsync(fileno(file)) == 0;
  const char* fault = is_written ? NULL : strerror(errno);
  return fclose(file) != 0 && !fault ? strerror(errno) : fault;
}

static const char* write_bundle(const char* folder, const BundleContents* contents,
                                const char* old_folder, BundleFile kept)
{
  const char* fault = mkdir(folder, 0777) == 0 ? NULL : strerror(errno);
  for (BundleFile which = 0; !fault && which < BUNDLE_FILE_COUNT; ++which) {
    fault = bundle_has_file(contents, which)
                ? write_file(folder, contents, which, which == kept ? old_folder : NULL)
                : NULL;
  }
  return fault;
}

static void remove_bundle(const char* folder)
{
  char path[PATH_MAX];
  for (BundleFile which = 0; which < BUNDLE_FILE_COUNT; ++which) {
    unlink(join(path, folder, bundle_file_names[which]));
  }
  rmdir(folder);
}

// On success, an older bundle is left at `fresh`, or is gone.
static const char* put_in_place(const char* fresh, const char* aside, const char* target)
{
  if (rename(fresh, target) == 0) {
    return NULL;
  }
  if (errno != ENOTEMPTY && errno != EEXIST) {
    return strerror(errno);
  }
  if (renameat2(AT_FDCWD, fresh, AT_FDCWD, target, RENAME_EXCHANGE) == 0) {
    return NULL;
  }
  // Some file systems, such as NFS, cannot exchange.
  if (rename(target, aside) != 0) {
    return strerror(errno);
  }
  if (rename(fresh, target) != 0) {
    const char* fault = strerror(errno);
    rename(aside, target);
    return fault;
  }
  remove_bundle(aside);
  return NULL;
}

// The scratch folder lies beside the target, because a rename stays within one file system. The new
// bundle is made one level down in it, where no host looks. The file `kept` is copied from the old
// bundle, unless it is BUNDLE_FILE_COUNT.
static const char* save(const char* path, const BundleContents* contents, BundleFile kept)
{
  char target[PATH_MAX];
  const char* fault = find_target(path, target);
  fault = fault ? fault : check_target(target);
  if (fault) {
    return fault;
  }
  char parent[PATH_MAX];
  memcpy(parent, target, strlen(target) + 1);
  cut_to_parent(parent);
  make_folders(parent);
  char scratch[PATH_MAX];
  if (!mkdtemp(join(scratch, parent, ".catgut-XXXXXX"))) {
    return strerror(errno);
  }
  char fresh[PATH_MAX];
  char aside[PATH_MAX];
  fault = write_bundle(join(fresh, scratch, "new"), contents, target, kept);
  fault = fault ? fault : put_in_place(fresh, join(aside, scratch, "old"), target);
  remove_bundle(fresh);
  rmdir(scratch);
  return fault;
}

const char* bundle_save(const char* path, const BundleContents* contents)
{
  return save(path, contents, BUNDLE_FILE_COUNT);
}

bool bundle_holds(const char* path, BundleFile which)
{
  char file[PATH_MAX];
  return snprintf(file, sizeof file, "%s/%s", path, bundle_file_names[which]) < PATH_MAX &&
         access(file, F_OK) == 0;
}

const char* bundle_save_one(const char* path, const char* name, BundleFile which,
                            const BundleSound* sound)
{
  const bool is_instrument = which == BUNDLE_INSTRUMENT;
  const BundleFile other = is_instrument ? BUNDLE_RESONATOR : BUNDLE_INSTRUMENT;
  const bool keeps_other = bundle_holds(path, other);
  // The manifest lists the other's file, but its sound is never printed.
  const BundleContents contents = {name, is_instrument || keeps_other ? sound : NULL,
                                   !is_instrument || keeps_other ? sound : NULL};
  return save(path, &contents, keeps_other ? other : BUNDLE_FILE_COUNT);
}
