#define _GNU_SOURCE // memfd_create(), pipe2() and closing a child's descriptors

#include "gui/base/child.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <pthread.h>
#include <signal.h>
#include <spawn.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

enum { STREAMS = 3, PIPE_ROOM = 1 << 20 };

// A host that has closed its standard streams hands their numbers out again.
static int above_streams(int descriptor)
{
  if (descriptor < 0 || descriptor >= STREAMS) {
    return descriptor;
  }
  const int moved = fcntl(descriptor, F_DUPFD_CLOEXEC, STREAMS);
  close(descriptor);
  return moved;
}

static void close_if_open(int descriptor)
{
  if (descriptor >= 0) {
    close(descriptor);
  }
}

static bool open_pipe(int* ours, int* theirs)
{
  int ends[2];
  if (pipe2(ends, O_CLOEXEC) != 0) {
    return false;
  }
  *ours = above_streams(ends[0]);
  *theirs = above_streams(ends[1]);
  return *ours >= 0 && *theirs >= 0 && fcntl(*ours, F_SETFL, O_NONBLOCK) == 0;
}

// A file in memory, since a write to a pipe could wait, or raise SIGPIPE in the host.
static bool open_input(int* theirs, const void* input, size_t size)
{
  *theirs = above_streams(memfd_create("catgut", MFD_CLOEXEC));
  return *theirs >= 0 && pwrite(*theirs, input, size, 0) == (ssize_t)size;
}

// Hosts such as Ardour point the loader at libraries of their own, which may not suit the child.
static char** new_environment(void)
{
  size_t count = 0;
  while (environ && environ[count]) {
    ++count;
  }
  char** kept = (char**)calloc(count + 1, sizeof *kept);
  for (size_t i = 0, used = 0; kept && i < count; ++i) {
    if (strncmp(environ[i], "LD_", strlen("LD_")) != 0) {
      kept[used++] = environ[i];
    }
  }
  return kept;
}

static int arrange_streams(posix_spawn_file_actions_t* actions, const int streams[STREAMS])
{
  int error = 0;
  for (int i = 0; !error && i < STREAMS; ++i) {
    error = posix_spawn_file_actions_adddup2(actions, streams[i], i);
  }
#if defined(__GLIBC__) && (__GLIBC__ > 2 || __GLIBC_MINOR__ >= 34)
  error = error ? error : posix_spawn_file_actions_addclosefrom_np(actions, STREAMS);
#endif
  return error;
}

static void reset_signals(posix_spawnattr_t* attributes)
{
  sigset_t signals;
  sigemptyset(&signals);
  posix_spawnattr_setsigmask(attributes, &signals);
  sigfillset(&signals);
  posix_spawnattr_setsigdefault(attributes, &signals);
  posix_spawnattr_setflags(attributes, POSIX_SPAWN_SETSIGMASK | POSIX_SPAWN_SETSIGDEF);
}

static int spawn(pid_t* pid, const char* program, const char* argument, const int streams[STREAMS])
{
  char* arguments[] = {strdup(program), strdup(argument), NULL};
  char** environment = new_environment();
  posix_spawn_file_actions_t actions;
  posix_spawnattr_t attributes;
  posix_spawn_file_actions_init(&actions);
  posix_spawnattr_init(&attributes);
  reset_signals(&attributes);
  int error =
      arguments[0] && arguments[1] && environment ? arrange_streams(&actions, streams) : ENOMEM;
  error = error ? error : posix_spawn(pid, program, &actions, &attributes, arguments, environment);
  posix_spawnattr_destroy(&attributes);
  posix_spawn_file_actions_destroy(&actions);
  free((void*)environment);
  free(arguments[0]);
  free(arguments[1]);
  return error;
}

int child_start(Child* child, const char* program, const char* argument, const void* input,
                size_t size)
{
  *child = (Child){.output = -1, .errors = -1};
  int streams[STREAMS] = {-1, -1, -1};
  errno = ENOSPC; // For a short write
  const bool is_ready = open_input(&streams[STDIN_FILENO], input, size) &&
                        open_pipe(&child->output, &streams[STDOUT_FILENO]) &&
                        open_pipe(&child->errors, &streams[STDERR_FILENO]);
  const int error = is_ready ? spawn(&child->pid, program, argument, streams) : errno;
  for (int i = 0; i < STREAMS; ++i) {
    close_if_open(streams[i]);
  }
  if (error) {
    close_if_open(child->output);
    close_if_open(child->errors);
    *child = (Child){0};
  } else {
    fcntl(child->output, F_SETPIPE_SZ, PIPE_ROOM); // If refused, it only waits for more ticks
  }
  return error;
}

static void hear_errors(Child* child)
{
  char text[1 << 16];
  const ssize_t size = read(child->errors, text, sizeof text);
  for (ssize_t i = 0; i < size; ++i) {
    const size_t used = child->has_ended_line ? 0 : strlen(child->last_words);
    child->has_ended_line = text[i] == '\n';
    if (!child->has_ended_line && used + 1 < sizeof child->last_words) {
      child->last_words[used] = text[i];
      child->last_words[used + 1] = '\0';
    }
  }
}

ssize_t child_read(Child* child, void* buffer, size_t size)
{
  const ssize_t got = read(child->output, buffer, size);
  if (got > 0) {
    return got;
  }
  const bool goes_on = got < 0 && (errno == EAGAIN || errno == EINTR);
  hear_errors(child);
  return goes_on ? 0 : -1;
}

static void* reap(void* pid)
{
  waitpid((pid_t)(intptr_t)pid, NULL, 0);
  return NULL;
}

// The thread may outlive the editor, whose library is never unloaded. It takes none of the host's
// signals.
static void reap_later(pid_t pid)
{
  sigset_t all;
  sigset_t old;
  pthread_t thread;
  sigfillset(&all);
  pthread_sigmask(SIG_SETMASK, &all, &old);
  // NOLINTNEXTLINE(performance-no-int-to-ptr)
  if (pthread_create(&thread, NULL, reap, (void*)(intptr_t)pid) == 0) {
    pthread_detach(thread);
  }
  pthread_sigmask(SIG_SETMASK, &old, NULL);
}

// A host may have reaped the child, and its number may be another's by now. It is surely still ours
// while it holds its end of the pipe.
void child_end(Child* child)
{
  if (!child->pid) {
    return;
  }
  struct pollfd output = {.fd = child->output};
  poll(&output, 1, 0);
  if (waitpid(child->pid, NULL, WNOHANG) == 0) {
    if (!(output.revents & POLLHUP)) {
      kill(child->pid, SIGKILL);
    }
    reap_later(child->pid);
  }
  close(child->output);
  close(child->errors);
  *child = (Child){0};
}
