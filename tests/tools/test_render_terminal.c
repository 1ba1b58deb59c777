// What the renderer prints, and what its manuals say.
#define _XOPEN_SOURCE 700 // posix_openpt()

#include "tests/tools/rendering.h"

#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

// Runs the script with $TERMINAL naming a pseudo-terminal, and returns what that was sent.
static const char* on_terminal(int status, const char* script)
{
  static char shown[4096];
  const int terminal = posix_openpt(O_RDWR | O_NOCTTY);
  assert_true(terminal >= 0 && grantpt(terminal) == 0 && unlockpt(terminal) == 0);
  setenv("TERMINAL", ptsname(terminal), 1);
  shell_expect(status, script);
  size_t size = 0;
  for (ssize_t count; (count = read(terminal, shown + size, sizeof shown - 1 - size)) > 0;) {
    size += (size_t)count;
  }
  shown[size] = '\0';
  close(terminal);
  return shown;
}

TEST(progress_rises_on_a_terminal_and_is_wiped)
{
  write_midi(BYTES(NOTE "\x87\x68\xC0\1")); // 10.5 s.
  assert_null(strchr(shell(RENDER_NOTE "--rate 8000"), '\r'));
  const char* shown = on_terminal(0, RENDER_NOTE "--rate 8000 &>$TERMINAL");
  int steps = 0;
  for (; strncmp(shown, "\rRendering ", 11) == 0; shown = strchr(shown, '%') + 1) {
    assert_int_equal(strtol(shown + 11, NULL, 10), steps++);
  }
  assert_between(steps, 99, 101);
  assert_memory_equal(shown, "\r               \rWrote out.wav", 30);

  assert_contains(on_terminal(1, "ulimit -f 64;" RENDER_NOTE "--rate 8000 2>$TERMINAL"),
                  "%\r               \rcatgut-render: cannot write");
}

TEST(unusual_names_stay_text)
{
#define NAME "$'%s%n \\e[2J\\n\\xC2\\x9B $(x) \\xE7\\x90\\xB4\\xE9'"
#define SHOWN "%s%n \\x1B[2J\\x0A\\xC2\\x9B $(x) \xE7\x90\xB4\xE9"
  write_midi(BYTES(NOTE));
  assert_fails(1, RENDER NAME ".mid -o out.wav", "cannot read " SHOWN ".mid: No such file");
  assert_fails(1, RENDER "--input " NAME " -o out.wav", "cannot read " SHOWN ": No such file");
  assert_fails(1, RENDER_NOTE "--preset " NAME, "no preset '" SHOWN "'");
  assert_fails(2, RENDER_NOTE "--" NAME, "unknown option '--" SHOWN "'");
  assert_null(strchr(shell_expect(1, RENDER_NOTE "--scale " NAME), '\x1B'));
  assert_contains(shell("cp in.mid " NAME ";" RENDER NAME " -o " NAME ".wav; test -s " NAME ".wav"),
                  "Wrote " SHOWN ".wav: ");
}

TEST(presets_are_listed_once_each_by_plugin_and_bank)
{
  // The copy on the path offers every preset a second time.
  const char* list =
      shell("mkdir .lv2; cp -RL \"$BUNDLE\" .lv2;" RENDER "--list-presets | tee list");
  assert_contains(list, "instrument\tGuitars\tNylon Guitar\turn:catgut:preset:nylon-guitar\n");
  assert_contains(list, "resonator\tResonators\tTanpura\turn:catgut:preset:tanpura\n");
  assert_string_equal(shell("cut -f 1,2 list | uniq | sort | uniq -d"), "");
  shell("diff <(cut -f 4 list | sort)"
        " <(grep -o 'urn:catgut:preset:[a-z0-9-]*' \"$BUNDLE/manifest.ttl\" | sort -u)");
}

TEST(the_help_the_man_page_and_the_manual_name_the_options_that_exist)
{
  shell("cd \"$SOURCE\"; flags() { grep -o -e '--[a-z][a-z-]*' | sort -u; };"
        "real=$(sed -n 's/^ *{\"\\([a-z-]*\\)\", .*_argument.*/--\\1/p' tools/render/options.c"
        " | flags); grep -qx -e --output <<<$real;"
        "diff <(" RENDER "--help | grep '^  *-' | flags) - <<<$real;"
        "diff <(grep '^\\.BI\\? ' tools/render/catgut-render.1 | tr -d '\\\\' | flags) - <<<$real;"
        "diff <(grep '^| `-' docs/renderer.md | cut -d '|' -f 2 | flags) - <<<$real");
}

int main(void)
{
  const struct CMUnitTest tests[] = {
      SHELL_TEST(progress_rises_on_a_terminal_and_is_wiped),
      SHELL_TEST(unusual_names_stay_text),
      SHELL_TEST(presets_are_listed_once_each_by_plugin_and_bank),
      SHELL_TEST(the_help_the_man_page_and_the_manual_name_the_options_that_exist),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
