// The .deb and the tarball, made once from the build under test, which is $BUILD.
#include "tests/install/sound.h"
#include "tests/tools/mocks.h"
#include "tests/tools/shell.h"

#include <stdbool.h>

#define PACKAGE "CATGUT_BUILD_DIR=$BUILD \"$SOURCE/tools/package\" --no-build "

// The mask shows up any file whose mode depends on who made the package.
static int make_packages(void** state)
{
  if (shell_enter(state)) {
    return 1;
  }
  shell("umask 077;" PACKAGE "out");
  return 0;
}

TEST(the_deb_plays_and_has_a_man_page)
{
  shell("dpkg-deb --extract out/*.deb root; cd root; dpkg-deb --info ../out/*.deb md5sums | md5sum "
        "-c");
  assert_contains(shell("zcat root/usr/share/man/man1/catgut-render.1.gz"), ".TH ");
  assert_plays("LV2_PATH=/nowhere root/usr/bin/catgut-render");
}

TEST(the_deb_learns_a_preset_that_it_then_plays)
{
  assert_contains(shell("zcat root/usr/share/man/man1/catgut-learn.1.gz"), ".TH ");
  assert_learns_and_plays("root/usr/bin");
}

TEST(the_tarball_plays_once_unpacked_into_the_lv2_folder)
{
  shell("mkdir -p alone .lv2; cp \"$RENDER\" alone");
  shell_expect(1, "alone/catgut-render --list-controls");
  assert_string_equal(shell("tar -xf out/*.tar.gz -C .lv2; ls -A .lv2"), "catgut.lv2\n");
  assert_plays("alone/catgut-render");
}

TEST(the_tarball_learns_a_preset_that_it_then_plays)
{
  assert_learns_and_plays(".lv2/catgut.lv2/bin");
  shell("mv .lv2/catgut.lv2 moved.lv2; ln -s moved.lv2/bin/catgut-render link");
  assert_plays("./link");
}

TEST(the_editor_has_its_helper_beside_it_in_both)
{
  shell("dpkg-deb --extract out/*.deb with; tar -xf out/*.tar.gz -C with;"
        "for editor in $(find with -name catgut_ui.so); do"
        "  { \"${editor%/*}/catgut-learn-helper\" 2>&1 || true; } | grep -q 'editor runs'; done");
}

TEST(the_deb_names_the_libraries_and_fonts)
{
  assert_string_equal(
      shell("dpkg-deb --extract out/*.deb linked;"
            "depends=$(dpkg-deb --field out/*.deb Depends);"
            "dpkg-checkbuilddeps -I -d \"$depends\" <(echo Source: catgut);"
            "find linked -type f \\( -executable -o -name '*.so' \\) -exec objdump -p {} + |"
            "  awk '/NEEDED/ { print $2 }' |"
            "  sed 's|^|*/|' | xargs dpkg-query --search | cut -d: -f1 | sort -u >owners;"
            "for name in libc6 libsndfile1; do grep -q $name owners; done;"
            "grep -v '^libc6-\\|^diversion' owners | while read -r name; do"
            "  [[ \", $depends,\" == *\", $name\"[\\ ,]* ]] || echo \"$name is missing\"; done"),
      "");
  assert_string_equal(shell("dpkg-deb --field out/*.deb Recommends"),
                      "fonts-ebgaramond, fonts-lato\n");
}

TEST(every_file_belongs_to_root_and_anyone_can_read_it)
{
  assert_string_equal(shell("{ dpkg-deb --contents out/*.deb; tar -tvf out/*.tar.gz; } |"
                            "awk '{ print $1, $2 }' | sort -u"),
                      "-rw-r--r-- root/root\n-rwxr-xr-x root/root\ndrwxr-xr-x root/root\n");
}

TEST(both_hold_the_whole_bundle_stripped_and_with_its_notices)
{
  shell("dpkg-deb --extract out/*.deb deb; mkdir tar; tar -xf out/*.tar.gz -C tar;"
        "diff -r tar/catgut.lv2/bin deb/usr/bin; diff -r -x bin tar deb/usr/lib/lv2;"
        "cmp \"$SOURCE/LICENSE\" tar/catgut.lv2/LICENSE;"
        "for file in $(grep -oh '<[a-z_-]*\\.\\(so\\|ttl\\)>' tar/*/*.ttl | tr -d '<>'); do"
        "  test -s tar/catgut.lv2/$file; done");
  const char* sections = shell("readelf -SW deb/usr/bin/* tar/*/*.so");
  assert_contains(sections, ".dynsym");
  assert_null(strstr(sections, ".symtab"));

  const bool has_pugl = *shell("find tar -name LICENSE.pugl");
  assert_int_equal(has_pugl, *shell("find \"$BUILD/gui\" -name libpugl.a") != '\0');
  const char* copyright = shell("cat deb/usr/share/doc/catgut/copyright");
  assert_contains(copyright, "The Catgut authors");
  if (has_pugl) {
    assert_contains(copyright, "David Robillard");
    assert_contains(copyright, "Robin Gareus");
  }
}

TEST(a_refusal_names_its_cause_and_keeps_older_packages)
{
  shell("md5sum out/* >sums");
  assert_contains(shell_expect(1, "BUILD=$HOME/none;" PACKAGE "out"), "holds no build");
  assert_contains(shell_expect(2, PACKAGE "--fast"), "Usage:");
  assert_contains(shell_expect(2, PACKAGE "out two"), "Usage:");
  shell_expect(1, MOCKS "mock dpkg-shlibdeps 'exit 1';" PACKAGE "out");
  shell("md5sum out/* | cmp - sums");
}

int main(void)
{
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(the_deb_plays_and_has_a_man_page),
      cmocka_unit_test(the_deb_learns_a_preset_that_it_then_plays),
      cmocka_unit_test(the_tarball_plays_once_unpacked_into_the_lv2_folder),
      cmocka_unit_test(the_tarball_learns_a_preset_that_it_then_plays),
      cmocka_unit_test(the_editor_has_its_helper_beside_it_in_both),
      cmocka_unit_test(the_deb_names_the_libraries_and_fonts),
      cmocka_unit_test(every_file_belongs_to_root_and_anyone_can_read_it),
      cmocka_unit_test(both_hold_the_whole_bundle_stripped_and_with_its_notices),
      cmocka_unit_test(a_refusal_names_its_cause_and_keeps_older_packages),
  };
  return cmocka_run_group_tests(tests, make_packages, shell_leave);
}
