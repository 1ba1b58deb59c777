#include "tests/desktop/process.h"

#include <fcntl.h>
#include <ftw.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

// A wait ends as soon as it can, so only a failure costs this much.
enum { PATIENCE_SECONDS = 30, MAX_PROCESSES = 64, PATH_SIZE = 1024 };

struct Process {
  pid_t pid; // 0 once it has ended.
  int status;
  bool stays; // It should run until it is stopped.
  char log[PATH_SIZE + 64];
};

static Process processes[MAX_PROCESSES];
static size_t process_count;
static char scratch[PATH_SIZE];

double seconds_now(void)
{
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

static bool nap(double since)
{
  nanosleep(&(struct timespec){.tv_nsec = 2000000}, NULL);
  return seconds_now() - since < PATIENCE_SECONDS;
}

static bool has_ended(Process* process)
{
  if (process->pid && waitpid(process->pid, &process->status, WNOHANG) == process->pid) {
    process->pid = 0;
  }
  return !process->pid;
}

void wait_a_moment(double since, const char* condition, const char* file, int line)
{
  for (Process* process = processes; process < processes + process_count; ++process) {
    if (process->stays && has_ended(process)) {
      process->stays = false;
      print_error("The writer of %s ended with wait status %#x before: %s\n", process->log,
                  process->status, condition);
      _fail(file, line);
    }
  }
  if (!nap(since)) {
    print_error("Waited %d s in vain for: %s\n", PATIENCE_SECONDS, condition);
    _fail(file, line);
  }
}

// Xlib calls exit() on an error.
static void finish_early(void)
{
  if (process_count > 0) {
    processes_finish(1);
  }
}

const char* process_home(void)
{
  if (!scratch[0]) {
    atexit(finish_early);
    const char* parent = getenv("TMPDIR");
    snprintf(scratch, sizeof scratch, "%s/catgut-desktop-XXXXXX", parent ? parent : "/tmp");
    assert_non_null(mkdtemp(scratch));
  }
  return scratch;
}

static _Noreturn void become(const char* const* command, int log)
{
  // Not SIGKILL: a JACK server must give back its slot, of which a machine has only eight.
  prctl(PR_SET_PDEATHSIG, SIGTERM);
  dup2(open("/dev/null", O_RDONLY | O_CLOEXEC), STDIN_FILENO);
  dup2(log, STDOUT_FILENO);
  dup2(log, STDERR_FILENO);
  setenv("HOME", scratch, 1);
  unsetenv("XDG_STATE_HOME");
  setenv("LC_ALL", "C", 1);
  execvp(command[0], (char* const*)command);
  perror(command[0]);
  _exit(127);
}

static Process* spawn(const char* const* command)
{
  assert_true(process_count < MAX_PROCESSES);
  Process* process = &processes[process_count];
  *process = (Process){0};
  snprintf(process->log, sizeof process->log, "%s/%zu-%.32s.log", process_home(), process_count,
           command[0]);
  const int log = open(process->log, O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0600);
  assert_true(log >= 0);
  const pid_t pid = fork();
  if (pid == 0) {
    become(command, log);
  }
  close(log);
  assert_true(pid > 0);
  process->pid = pid;
  ++process_count;
  return process;
}

Process* process_start(const char* const* command)
{
  Process* process = spawn(command);
  process->stays = true;
  return process;
}

const char* process_output(const Process* process)
{
  static char text[65536];
  size_t size = 0;
  FILE* log = fopen(process->log, "r");
  if (log) {
    size = fread(text, 1, sizeof text - 1, log);
    fclose(log);
  }
  text[size] = '\0';
  return text;
}

bool process_stop(Process* process)
{
  process->stays = false;
  if (!has_ended(process)) {
    kill(process->pid, SIGTERM);
  }
  for (const double since = seconds_now(); !has_ended(process);) {
    if (!nap(since)) {
      kill(process->pid, SIGKILL);
    }
  }
  return process->status == 0;
}

const char* process_run(const char* const* command)
{
  Process* process = spawn(command);
  wait_until(has_ended(process));
  const char* output = process_output(process);
  if (process->status != 0) {
    fail_msg("%s ended with wait status %#x after:\n%s", command[0], process->status, output);
  }
  unlink(process->log);
  --process_count;
  return output;
}

static int remove_entry(const char* path, const struct stat* info, int kind, struct FTW* place)
{
  (void)info, (void)kind, (void)place;
  return remove(path);
}

int processes_finish(int failures)
{
  while (process_count > 0) {
    Process* process = &processes[--process_count];
    process_stop(process);
    if (failures) {
      fprintf(stderr, "== %s\n%s", process->log, process_output(process));
    }
  }
  if (!failures && scratch[0]) {
    nftw(scratch, remove_entry, 8, FTW_DEPTH | FTW_PHYS);
  }
  return failures;
}
