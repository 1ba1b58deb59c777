#define _XOPEN_SOURCE 700 // realpath()

#include "tools/render/output.h"

#include "tools/report/report.h"

#include <sndfile.h>

#include <errno.h>
#include <limits.h>
#include <signal.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>
#include <unistd.h>

enum { CHANNELS = 2, BYTES_PER_SAMPLE = 3, WAV_HEADER_ROOM = 1024, CHUNK_FRAMES = 1024 };

struct Output {
  const char* name;      // As the user gave it.
  char target[PATH_MAX]; // With symbolic links followed, so that they stay links.
  int descriptor;
  SNDFILE* file;
};

// These are for the signal handler too.
static char temporary_path[PATH_MAX];
static volatile sig_atomic_t temporary_exists;

static void remove_temporary(void)
{
  if (temporary_exists) {
    unlink(temporary_path);
    temporary_exists = false;
  }
}

static void remove_temporary_and_die(int number)
{
  remove_temporary();
  raise(number);
}

static void catch_signals(void)
{
  static const int TERMINATING[] = {SIGHUP, SIGINT, SIGPIPE, SIGQUIT, SIGTERM};
  const struct sigaction cleanup = {.sa_handler = remove_temporary_and_die,
                                    .sa_flags = (int)SA_RESETHAND};
  for (size_t i = 0; i < sizeof TERMINATING / sizeof *TERMINATING; ++i) {
    struct sigaction old;
    if (sigaction(TERMINATING[i], NULL, &old) == 0 && old.sa_handler != SIG_IGN) { // As by nohup.
      sigaction(TERMINATING[i], &cleanup, NULL);
    }
  }
  signal(SIGXFSZ, SIG_IGN); // A limit on file size then fails like a full disk.
}

// Signals wait until the handler knows of the file.
static int open_temporary(void)
{
  sigset_t all;
  sigset_t usual;
  sigfillset(&all);
  sigprocmask(SIG_BLOCK, &all, &usual);
  const int descriptor = mkstemp(temporary_path);
  temporary_exists = descriptor >= 0;
  sigprocmask(SIG_SETMASK, &usual, NULL);
  return descriptor;
}

static bool fail(const Output* output, const char* cause)
{
  return report("cannot write %s: %s", output->name, cause);
}

// Returns 0 for an unknown extension.
static int choose_format(const char* path, double max_frames)
{
  const char* extension = strrchr(path, '.');
  if (extension && strcasecmp(extension, ".flac") == 0) {
    return SF_FORMAT_FLAC | SF_FORMAT_PCM_24;
  }
  if (extension && strcasecmp(extension, ".wav") == 0) {
    const bool fits = max_frames * CHANNELS * BYTES_PER_SAMPLE < UINT32_MAX - WAV_HEADER_ROOM;
    return (fits ? SF_FORMAT_WAV : SF_FORMAT_RF64) | SF_FORMAT_PCM_24;
  }
  return 0;
}

// Finds the file to replace or create, and the permissions that it should end up with.
static bool find_target(Output* output, mode_t* mode)
{
  struct stat old;
  if (stat(output->name, &old) != 0) {
    if (errno != ENOENT) {
      return fail(output, strerror(errno));
    }
    const mode_t mask = umask(0);
    umask(mask);
    *mode = 0666 & ~mask;
    snprintf(output->target, sizeof output->target, "%s", output->name);
    return true;
  }
  if (!S_ISREG(old.st_mode)) {
    return fail(output, "it is not a regular file");
  }
  *mode = old.st_mode & 0777;
  return (access(output->name, W_OK) == 0 && realpath(output->name, output->target)) ||
         fail(output, strerror(errno));
}

// It lies beside the target, because a rename is atomic only within one file system.
static bool create_temporary(Output* output, mode_t mode)
{
  const char* slash = strrchr(output->target, '/');
  const int folder_length = slash ? (int)(slash + 1 - output->target) : 0;
  if (snprintf(temporary_path, sizeof temporary_path, "%.*s.catgut-XXXXXX", folder_length,
               output->target) >= (int)sizeof temporary_path) {
    return fail(output, strerror(ENAMETOOLONG));
  }
  catch_signals();
  output->descriptor = open_temporary();
  if (output->descriptor < 0) {
    return fail(output, strerror(errno));
  }
  fchmod(output->descriptor, mode); // Fails harmlessly on a file system without permissions.
  return true;
}

static bool start_file(Output* output, int rate, double max_seconds)
{
  SF_INFO info = {.samplerate = rate,
                  .channels = CHANNELS,
                  .format = choose_format(output->name, max_seconds * rate)};
  if (!info.format) {
    return fail(output, "its name must end in .wav or .flac");
  }
  if ((info.format & SF_FORMAT_TYPEMASK) == SF_FORMAT_FLAC && rate > UINT16_MAX && rate % 10 != 0) {
    return report("cannot write %s: above %d Hz, FLAC needs a multiple of 10 Hz, not %d; "
                  "use --rate %d, or a .wav file",
                  output->name, UINT16_MAX, rate, (rate + 5) / 10 * 10);
  }
  mode_t mode = 0;
  if (!find_target(output, &mode) || !create_temporary(output, mode)) {
    return false;
  }
  output->file = sf_open_fd(output->descriptor, SFM_WRITE, &info, SF_FALSE);
  if (!output->file) {
    return fail(output, sf_strerror(NULL));
  }
  sf_command(output->file, SFC_SET_CLIPPING, NULL, SF_TRUE);
  return true;
}

Output* output_open(const char* path, int rate, double max_seconds)
{
  Output* output = malloc(sizeof *output);
  if (!output) {
    report("out of memory");
    return NULL;
  }
  *output = (Output){.name = path, .descriptor = -1};
  if (!start_file(output, rate, max_seconds)) {
    output_free(output);
    return NULL;
  }
  return output;
}

bool output_write(Output* output, const float* left, const float* right, size_t frames)
{
  for (size_t done = 0; done < frames;) {
    float chunk[CHUNK_FRAMES * CHANNELS];
    sf_count_t count = 0;
    for (; count < CHUNK_FRAMES && done < frames; ++count, ++done) {
      chunk[CHANNELS * count] = left[done];
      chunk[CHANNELS * count + 1] = right[done];
    }
    if (sf_writef_float(output->file, chunk, count) != count || sf_error(output->file)) {
      return fail(output, sf_strerror(output->file));
    }
  }
  return true;
}

bool output_commit(Output* output)
{
  errno = 0;
  const int error = sf_close(output->file);
  output->file = NULL;
  // libsndfile does not pass on a failure to write the last of a FLAC stream.
  const bool no_room = errno == ENOSPC || errno == EDQUOT || errno == EFBIG;
  if (error || no_room) {
    return fail(output, no_room ? strerror(errno) : sf_error_number(error));
  }
  if (fsync(output->descriptor) != 0 || rename(temporary_path, output->target) != 0) {
    return fail(output, strerror(errno));
  }
  temporary_exists = false;
  return true;
}

void output_free(Output* output)
{
  if (!output) {
    return;
  }
  if (output->file) {
    sf_close(output->file);
  }
  if (output->descriptor >= 0) {
    close(output->descriptor);
  }
  remove_temporary();
  free(output);
}
