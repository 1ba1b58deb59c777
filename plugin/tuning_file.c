#include "plugin/tuning_file.h"

#include "tuning/text.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static void name_of_path(char name[SCALA_NAME_SIZE], const char* path)
{
  const char* slash = strrchr(path, '/');
  text_tidy(name, SCALA_NAME_SIZE, slash && slash[1] ? slash + 1 : path);
  if (!name[0]) {
    text_tidy(name, SCALA_NAME_SIZE, "Untitled");
  }
}

static Complaint complaint_about_file(const Uris* uris, FileKind kind, const char* path,
                                      const ScalaError* error)
{
  const Property property = property_of_file(kind);
  char name[SCALA_NAME_SIZE];
  char line[32] = "";
  char subject[COMPLAINT_SIZE];
  name_of_path(name, path);
  if (error->line) {
    (void)snprintf(line, sizeof line, ", line %u", error->line);
  }
  (void)snprintf(subject, sizeof subject, "%s \"%s\"%s", property_names[property], name, line);
  return complaint_about(uris->property[property], subject, error->cause);
}

static bool fail(ScalaError* error, const char* cause)
{
  text_tidy(error->cause, sizeof error->cause, cause);
  return false;
}

static bool fail_with_errno(ScalaError* error)
{
  char cause[SCALA_CAUSE_SIZE];
  return fail(error, strerror_r(errno, cause, sizeof cause) ? "the file cannot be read" : cause);
}

static bool parse(FileKind kind, const void* bytes, size_t size, bool is_plain, TuningFile* file,
                  ScalaError* error)
{
  if (kind == FILE_KEYMAP) {
    return scala_read_keymap(bytes, size, &file->keymap, error);
  }
  return is_plain ? scala_read_plain_scale(bytes, size, &file->scale, error)
                  : scala_read_scale(bytes, size, &file->scale, error);
}

TuningFile* tuning_file_parse(const Uris* uris, FileKind kind, const char* path, const void* bytes,
                              size_t size, bool is_plain, Complaint* complaint)
{
  ScalaError error = {0, "out of memory"};
  TuningFile* file = malloc(sizeof *file + (size <= SCALA_MAX_BYTES ? size : 0));
  if (file && parse(kind, bytes, size, is_plain, file, &error)) {
    (void)snprintf(file->path, sizeof file->path, "%s", path);
    file->is_plain = is_plain;
    file->size = size;
    memcpy(file->bytes, bytes, size);
    return file;
  }
  free(file);
  *complaint = complaint_about_file(uris, kind, path, &error);
  return NULL;
}

static bool is_readable(const struct stat* status, ScalaError* error)
{
  if (!S_ISREG(status->st_mode)) {
    return fail(error, "it is not a regular file");
  }
  return status->st_size <= SCALA_MAX_BYTES || fail(error, SCALA_TOO_LARGE);
}

// Reads up to one byte past the size limit, so that a file that grew after stat() is still refused.
static bool read_open_file(int descriptor, uint8_t* bytes, size_t* size, ScalaError* error)
{
  struct stat status;
  if (fstat(descriptor, &status) != 0) {
    return fail_with_errno(error);
  }
  if (!is_readable(&status, error)) {
    return false;
  }
  while (*size <= SCALA_MAX_BYTES) {
    const ssize_t count = read(descriptor, bytes + *size, SCALA_MAX_BYTES + 1U - *size);
    if (count == 0) {
      break;
    }
    if (count < 0 && errno != EINTR) {
      return fail_with_errno(error);
    }
    *size += count > 0 ? (size_t)count : 0;
  }
  return true;
}

// Opening a device can disturb it, so the path is checked first. It may change before the open.
static bool read_file(const char* path, uint8_t* bytes, size_t* size, ScalaError* error)
{
  struct stat status;
  if (stat(path, &status) == 0 && !is_readable(&status, error)) {
    return false;
  }
  const int descriptor = open(path, O_RDONLY | O_NONBLOCK | O_NOCTTY | O_CLOEXEC);
  if (descriptor < 0) {
    return fail_with_errno(error);
  }
  const bool whole = read_open_file(descriptor, bytes, size, error);
  close(descriptor);
  return whole;
}

TuningFile* tuning_file_load(const Uris* uris, FileKind kind, const char* path,
                             Complaint* complaint)
{
  ScalaError error = {0, "out of memory"};
  TuningFile* file = NULL;
  size_t size = 0;
  uint8_t* bytes = malloc(SCALA_MAX_BYTES + 1U);
  if (bytes && read_file(path, bytes, &size, &error)) {
    file = tuning_file_parse(uris, kind, path, bytes, size, false, complaint);
  } else {
    *complaint = complaint_about_file(uris, kind, path, &error);
  }
  free(bytes);
  return file;
}

Tuning tuning_of_files(const TuningFile* scale, const TuningFile* keymap)
{
  Tuning tuning = {.temperament = scala_temperament(scale ? &scale->scale : NULL,
                                                    keymap ? &keymap->keymap : NULL)};
  if (scale && scale->scale.description[0]) {
    text_tidy(tuning.name, sizeof tuning.name, scale->scale.description);
  } else if (scale || keymap) {
    name_of_path(tuning.name, scale ? scale->path : keymap->path);
  }
  return tuning;
}
