// The renderer's released flags. Scripts depend on them: add rows, and never change or remove one.
#include "tests/tools/shell.h"

#include <stdio.h>
#include <string.h>

static const struct {
  const char* name;
  const char* value; // Empty if it takes none
} flags[] = {
    {"-o", "out.wav"},       {"--output", "out.flac"},  {"--preset", "urn:catgut:preset:harp"},
    {"--set", "decay=2"},    {"--rate", "44100"},       {"--drums", ""},
    {"--list-controls", ""}, {"--list-presets", ""},    {"-h", ""},
    {"--help", ""},          {"--version", ""},         {"--input", "in.wav"},
    {"--scale", "just.scl"}, {"--keymap", "white.kbm"},
};

// The parser also takes the start of a longer name, so the help must show the whole word. A flag
// that began to take a value would swallow --version, and fail.
static void each_flag_is_accepted_and_in_the_help(void** state)
{
  (void)state;
  for (size_t i = 0; i < sizeof flags / sizeof *flags; ++i) {
    char script[256];
    (void)snprintf(script, sizeof script,
                   "\"$RENDER\" --help >help; grep -Eq -e ' %s[ ,]' help\n"
                   "\"$RENDER\" %s %s --version",
                   flags[i].name, flags[i].name, flags[i].value);
    assert_non_null(strstr(shell(script), "catgut-render "));
  }
}

int main(void)
{
  const struct CMUnitTest tests[] = {SHELL_TEST(each_flag_is_accepted_and_in_the_help)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
