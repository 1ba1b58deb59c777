// Installing from a git URL. The cases run in order and share one clone, to compile only once.
#include "tests/install/sound.h"
#include "tests/tools/mocks.h"
#include "tests/tools/shell.h"

// Nothing is installed on the system. CFLAGS comes after Meson's -O3, and saves most of the time.
#define AS_A_USER MOCK_APT "unset CATGUT_BUILD_DIR MALLOC_PERTURB_ DISPLAY; export CFLAGS=-O0;"

#define PREFIX "stage/opt/odd place"

// The origin holds the tree as it is now, so edits are tested before they are committed.
static int make_clone(void** state)
{
  if (shell_enter(state)) {
    return 1;
  }
  shell("unset \"${!GIT_@}\"; git init -q --bare origin.git;"
        "origin() { git -C \"$SOURCE\" --git-dir ~/origin.git --work-tree . \"$@\"; };"
        "origin add --all; origin -c user.name=test -c user.email= commit -qm Test;"
        "git clone -q \"file://$HOME/origin.git\" catgut");
  return 0;
}

TEST(quickstart_installs_a_catgut_that_learns_and_plays)
{
  shell(AS_A_USER "catgut/tools/quickstart >log 2>&1 || { tail -n 40 log; exit 1; }");
  assert_string_equal(shell("test -s catgut/catgut-demo.wav; git -C catgut status --short"), "");
  shell("test -s .lv2/catgut.lv2/catgut_ui.so; grep -q 'extensions/ui' .lv2/catgut.lv2/*.ttl");
  shell("test -x .lv2/catgut.lv2/catgut-learn-helper");
  assert_contains(shell("eval \"$(sed -n 's/^  Learn: //p' log) --help\""), "Usage: catgut-learn");
  shell("mkdir alone; cp catgut/build/tools/catgut-{learn,render} alone");
  assert_learns_and_plays("alone");
}

TEST(quickstart_live_installs_jalv_and_says_what_else_it_needs)
{
  const char* printed = shell_expect(1, AS_A_USER "catgut/tools/quickstart --live");
  assert_contains(printed, " jalv\n");
  assert_contains(printed, "there is no display");
}

TEST(without_x11_meson_installs_the_plugin_alone_under_any_prefix)
{
  shell(AS_A_USER "mock pkg-config 'case $* in *x11* | *cairo* | *pugl*) exit 1; esac;"
                  "  PATH=${PATH#*:} exec pkg-config \"$@\"';"
                  "cd catgut; meson configure build --clearcache");
  assert_contains(shell_expect(1, AS_A_USER "cd catgut; meson setup --reconfigure build | tail;"
                                            "exit ${PIPESTATUS[0]}"),
                  "-Dgui=disabled builds the plugin alone");
  shell(AS_A_USER "cd catgut;"
                  "meson setup --reconfigure build -Dgui=disabled -Dtests=disabled"
                  "  --prefix '/opt/odd place' >/dev/null;"
                  "DESTDIR=~/stage meson install -C build --quiet");
  assert_string_equal(shell("ninja -C catgut/build -t deps >headers; grep -q stdlib.h headers;"
                            "grep -E 'X11|cairo' headers || true"),
                      "");
  assert_string_equal(
      shell("find stage -type f ! -path '" PREFIX "/*'; cd '" PREFIX "';"
            "ls lib/lv2/catgut.lv2/*.so;"
            "grep -E 'extensions/ui|catgut_ui|editor\\.ttl' lib/lv2/*/*.ttl || true"),
      "lib/lv2/catgut.lv2/catgut.so\n");
  shell("rm -r catgut .lv2; test -s '" PREFIX "/share/man/man1/catgut-learn.1'");
  assert_learns_and_plays(PREFIX "/bin");
}

int main(void)
{
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(quickstart_installs_a_catgut_that_learns_and_plays),
      cmocka_unit_test(quickstart_live_installs_jalv_and_says_what_else_it_needs),
      cmocka_unit_test(without_x11_meson_installs_the_plugin_alone_under_any_prefix),
  };
  return cmocka_run_group_tests(tests, make_clone, shell_leave);
}
