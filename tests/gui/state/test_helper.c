// The editor's child process, with scripts that stand in for the helper program.
#include "gui/widgets/status.h"
#include "tests/gui/fixture.h"
#include "tests/gui/learning.h"
#include "tests/support/random.h"
#include "tests/tools/shell.h"

#include <signal.h>
#include <stdio.h>
#include <sys/wait.h>
#include <unistd.h>

static void start(Harness* harness, const char* script)
{
  char text[1024];
  const int size = snprintf(text, sizeof text, "#!/bin/bash\n%s\n", script);
  shell("rm -f " HELPER_NAME);
  write_file(HELPER_NAME, text, (size_t)size);
  shell("chmod +x " HELPER_NAME);
  learning_init(&harness->editor, getenv("HOME"));
  harness_push(harness, BUTTON_LEARN_TAB);
  learning_start(&harness->editor, "/a b/$(c);.wav", false);
}

static void assert_fails(Harness* harness, const char* cause)
{
  await_learner(harness);
  const Status status = status_of(&harness->editor);
  assert_true(status.is_complaint);
  assert_contains(status.help, cause);
  assert_int_equal(harness->control_writes + harness->zones.offers, 0);
  assert_true(button_is_usable(&harness->editor, BUTTON_LEARN));
}

// A zombie still answers.
static void assert_goes(pid_t pid)
{
  assert_true(pid > 0);
  for (int i = 0; i < 2000 && kill(pid, 0) == 0; ++i) {
    nanosleep(&(struct timespec){.tv_nsec = 10000000}, NULL);
  }
  assert_int_equal(kill(pid, 0), -1);
}

static void a_helper_that_cannot_run_is_named(void** state)
{
  Harness* harness = *state;
  learning_init(&harness->editor, NULL);
  learning_start(&harness->editor, "/a.wav", false);
  assert_fails(harness, HELPER_NAME " is missing");
  shell("rm -f " HELPER_NAME "; touch " HELPER_NAME);
  learning_init(&harness->editor, getenv("HOME"));
  learning_start(&harness->editor, "/a.wav", false);
  assert_fails(harness, "cannot be run: Permission denied.");
  start(harness, "echo first >&2; echo \"$0: libsndfile.so.1: cannot open\" >&2; exit 127");
  assert_fails(harness, "stopped early: libsndfile.so.1: cannot open.");
}

static void a_crash_or_nonsense_changes_nothing(void** state)
{
  Harness* harness = *state;
  start(harness, "printf '\\3\\0\\0\\0\\1\\1\\0\\0half'; kill -KILL $$");
  assert_fails(harness, "the learner stopped early.");
  start(harness, "exec yes");
  assert_fails(harness, "makes no sense");
  start(harness, "head -c 300000 /dev/zero >&2; printf '\\0\\0\\0\\0\\4\\0\\0\\0\\377%%s!'");
  assert_fails(harness, "Nothing was learned: ?%s.");

  static const uint32_t sizes[] = {1, sizeof(HelperProgress), sizeof(HelperSkip),
                                   sizeof(HelperNote), sizeof(HelperSound) + 100};
  static uint32_t words[sizeof(HelperNote)];
  Random random = random_seed(1);
  start(harness, "exec cat answer");
  for (uint32_t trial = 0; trial < 30; ++trial) {
    for (size_t i = 0; i < COUNT_OF(words); ++i) {
      words[i] = (uint32_t)random_below(&random, 1U << 31U);
    }
    words[0] = trial % 6;
    words[1] = sizes[trial / 6];
    write_file("answer", words, sizeof words);
    learning_start(&harness->editor, "/a.wav", false);
    assert_fails(harness, "Nothing was learned");
  }
}

static void cancelling_or_closing_ends_the_helper(void** state)
{
  Harness* harness = *state;
  const Editor* editor = &harness->editor;
  start(harness, "trap '' TERM PIPE; exec sleep 100");
  pid_t pid = editor->learning.run.child.pid;
  harness_wait(harness, 1);
  assert_false(button_is_usable(editor, BUTTON_LEARN));
  harness_push(harness, BUTTON_STOP_LEARNING);
  assert_goes(pid);
  assert_true(button_is_usable(editor, BUTTON_LEARN));
  assert_int_equal(editor->complaints.count, 0);

  Harness* closing = harness_new(CG_KIND_STRING, 1);
  start(closing, "exec sleep 100");
  pid = closing->editor.learning.run.child.pid;
  harness_free(closing);
  assert_goes(pid);
}

static void a_silent_helper_causes_no_drawing(void** state)
{
  Harness* harness = *state;
  start(harness, "exec sleep 100");
  harness->editor.dirty = 0;
  harness_wait(harness, 1);
  assert_int_equal(harness->editor.dirty, 0);
}

static void the_host_may_ignore_or_reap_its_children(void** state)
{
  Harness* harness = *state;
  start(harness, "echo reaped >&2");
  assert_true(waitpid(harness->editor.learning.run.child.pid, NULL, 0) > 0);
  assert_fails(harness, "reaped");

  start(harness, "exec sleep 100");
  signal(SIGCHLD, SIG_IGN);
  learning_start(&harness->editor, "/a.wav", false);
  const pid_t pid = harness->editor.learning.run.child.pid;
  learning_cancel(&harness->editor);
  assert_goes(pid);
  signal(SIGCHLD, SIG_DFL);
}

static void the_helper_inherits_nothing_odd_from_the_host(void** state)
{
  Harness* harness = *state;
  start(harness, "test -e /proc/$$/fd/77 && leak=descriptor;"
                 "masks=$(exec awk '/^Sig(Blk|Ign)/ { printf substr($2, 13) }' /proc/self/status);"
                 "echo \"[$1|$leak|$LD_LIBRARY_PATH|$masks|$(wc -c | grep -c '^[1-9]')]\" >&2");
  sigset_t blocked;
  sigemptyset(&blocked);
  sigaddset(&blocked, SIGTERM);
  sigprocmask(SIG_BLOCK, &blocked, NULL);
  signal(SIGPIPE, SIG_IGN);
  setenv("LD_LIBRARY_PATH", "/opt/host/lib", 1);
  assert_int_equal(dup2(STDIN_FILENO, 77), 77);
  close(STDIN_FILENO);
  learning_start(&harness->editor, "/a b/$(c);.wav", false);
  dup2(77, STDIN_FILENO);
  close(77);
  unsetenv("LD_LIBRARY_PATH");
  signal(SIGPIPE, SIG_DFL);
  sigprocmask(SIG_UNBLOCK, &blocked, NULL);
  assert_fails(harness, "[/a b/$(c);.wav|||00000000|1]");
}

int main(void)
{
  const struct CMUnitTest tests[] = {
      HARNESS_TEST(a_helper_that_cannot_run_is_named),
      HARNESS_TEST(a_crash_or_nonsense_changes_nothing),
      HARNESS_TEST(cancelling_or_closing_ends_the_helper),
      HARNESS_TEST(a_silent_helper_causes_no_drawing),
      HARNESS_TEST(the_host_may_ignore_or_reap_its_children),
      HARNESS_TEST(the_helper_inherits_nothing_odd_from_the_host),
  };
  return cmocka_run_group_tests(tests, shell_enter, shell_leave);
}
