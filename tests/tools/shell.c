#define _DEFAULT_SOURCE // wait4()

#include "tests/tools/shell.h"

#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

static char scratch[1024];
static struct rusage usage;

int shell_enter(void** state)
{
  (void)state;
  const char* parent = getenv("TMPDIR");
  // The space shows up any path that is not quoted.
  snprintf(scratch, sizeof scratch, "%s/catgut test-XXXXXX", parent ? parent : "/tmp");
  return !mkdtemp(scratch) || chdir(scratch) || setenv("HOME", scratch, 1) ||
         setenv("LV2_PATH", "~/.lv2", 1) || setenv("LC_ALL", "C", 1);
}

int shell_leave(void** state)
{
  (void)state;
  shell("rm -rf -- \"$HOME\"");
  return chdir("/");
}

const char* shell_expect(int status, const char* script)
{
  static char printed[16384];
  FILE* log = tmpfile();
  assert_non_null(log);
  const pid_t child = fork();
  assert_true(child >= 0);
  if (child == 0) {
    dup2(fileno(log), STDOUT_FILENO);
    dup2(fileno(log), STDERR_FILENO);
    execlp("bash", "bash", "-euc", script, (char*)NULL);
    _exit(127);
  }
  int result = 0;
  assert_int_equal(wait4(child, &result, 0, &usage), child);
  assert_int_equal(fseek(log, 0, SEEK_SET), 0);
  printed[fread(printed, 1, sizeof printed - 1, log)] = '\0';
  fclose(log);
  // A sanitizer's exit status can equal that of an expected refusal.
  const bool sanitizer_spoke = strstr(printed, "Sanitizer") || strstr(printed, "runtime error");
  if (!WIFEXITED(result) || WEXITSTATUS(result) != status || sanitizer_spoke) {
    fail_msg("%s\nshould exit with %d; wait() gave %#x after:\n%s", script, status, result,
             printed);
  }
  return printed;
}

const char* shell(const char* script)
{
  return shell_expect(0, script);
}

long shell_peak_memory(void)
{
  return usage.ru_maxrss;
}

void write_file(const char* path, const void* bytes, size_t size)
{
  FILE* file = fopen(path, "wb");
  assert_non_null(file);
  assert_int_equal(fwrite(bytes, 1, size, file), size);
  assert_int_equal(fclose(file), 0);
}
