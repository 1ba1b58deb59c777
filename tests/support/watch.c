// This file replaces the allocator's and the locks' entry points for the whole process, plugins
// included, and has the kernel trap the child's system calls. Built with _GNU_SOURCE.
#include "tests/support/watch.h"

#include <dlfcn.h>
#include <linux/filter.h>
#include <linux/seccomp.h>
#include <pthread.h>
#include <semaphore.h>
#include <signal.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdlib.h>
#include <sys/prctl.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <unistd.h>

#define EXPORTED __attribute__((visibility("default")))

static volatile bool watching;

static void report(WatchVerdict verdict)
{
  if (watching) {
    _exit((int)verdict);
  }
}

// NOLINTBEGIN: the names are the C library's, and macro arguments are parameter lists.

// dlsym() itself may allocate, so these go by glibc's other names for them.
#define WATCH_ALLOCATOR(name, real, parameters, arguments)                                         \
  void* real parameters;                                                                           \
  EXPORTED void* name parameters                                                                   \
  {                                                                                                \
    report(WATCH_ALLOCATED);                                                                       \
    return real arguments;                                                                         \
  }

#define WATCH(verdict, name, parameters, arguments)                                                \
  EXPORTED int name parameters                                                                     \
  {                                                                                                \
    report(verdict);                                                                               \
    int(*real) parameters = NULL;                                                                  \
    *(void**)&real = dlsym(RTLD_NEXT, #name);                                                      \
    return real arguments;                                                                         \
  }

WATCH_ALLOCATOR(malloc, __libc_malloc, (size_t size), (size))
WATCH_ALLOCATOR(calloc, __libc_calloc, (size_t count, size_t size), (count, size))
WATCH_ALLOCATOR(realloc, __libc_realloc, (void* old, size_t size), (old, size))
WATCH_ALLOCATOR(aligned_alloc, __libc_memalign, (size_t align, size_t size), (align, size))
WATCH(WATCH_ALLOCATED, posix_memalign, (void** out, size_t align, size_t size), (out, align, size))
WATCH(WATCH_LOCKED, pthread_mutex_lock, (pthread_mutex_t * lock), (lock))
WATCH(WATCH_LOCKED, pthread_rwlock_rdlock, (pthread_rwlock_t * lock), (lock))
WATCH(WATCH_LOCKED, pthread_rwlock_wrlock, (pthread_rwlock_t * lock), (lock))
WATCH(WATCH_LOCKED, pthread_spin_lock, (pthread_spinlock_t * lock), (lock))
WATCH(WATCH_LOCKED, sem_wait, (sem_t * lock), (lock))

void __libc_free(void* memory);

EXPORTED void free(void* memory)
{
  report(WATCH_ALLOCATED);
  __libc_free(memory);
}

// NOLINTEND

static void on_system_call(int signal_number)
{
  (void)signal_number;
  report(WATCH_SYSTEM_CALL);
}

static void on_crash(int signal_number)
{
  (void)signal_number;
  report(WATCH_CRASHED);
}

static bool trap_system_calls(void)
{
  struct sock_filter only_exit[] = {
      BPF_STMT(BPF_LD | BPF_W | BPF_ABS, offsetof(struct seccomp_data, nr)),
      BPF_JUMP(BPF_JMP | BPF_JEQ | BPF_K, SYS_exit_group, 0, 1),
      BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_ALLOW),
      BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_TRAP),
  };
  const struct sock_fprog program = {sizeof only_exit / sizeof *only_exit, only_exit};
  return signal(SIGSYS, on_system_call) != SIG_ERR && signal(SIGSEGV, on_crash) != SIG_ERR &&
         !prctl(PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0) &&
         !prctl(PR_SET_SECCOMP, SECCOMP_MODE_FILTER, &program);
}

WatchVerdict watch(void (*function)(void*), void* argument)
{
  const pid_t child = fork();
  if (child == 0) {
    if (!trap_system_calls()) {
      _exit(WATCH_UNAVAILABLE);
    }
    watching = true;
    function(argument);
    _exit(WATCH_CLEAN);
  }
  int status = 0;
  const bool exited = child > 0 && waitpid(child, &status, 0) == child && WIFEXITED(status);
  return exited && WEXITSTATUS(status) <= WATCH_UNAVAILABLE ? (WatchVerdict)WEXITSTATUS(status)
                                                            : WATCH_CRASHED;
}

const char* watch_describe(WatchVerdict verdict)
{
  static const char* const descriptions[] = {
      "behaved", "allocated or freed memory", "took a lock", "made a system call",
      "crashed", "could not be watched",
  };
  return descriptions[verdict];
}
