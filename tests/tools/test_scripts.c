#include "tests/tools/mocks.h"
#include "tests/tools/shell.h"

#define INSTALL "\"$SOURCE/tools/install-bundle\" "
#define MAKE_BUNDLE "mkdir -p b.lv2; touch b.lv2/manifest.ttl b.lv2/gone; echo 1 >b.lv2/a.so;"

#define MOCK_SETUP MOCK_APT "source \"$SOURCE/tools/setup.sh\";"

TEST(installing_again_leaves_an_open_library_intact)
{
  assert_string_equal(shell(MAKE_BUNDLE INSTALL "b.lv2 ~/.lv2; exec 3<.lv2/b.lv2/a.so;"
                                                "rm b.lv2/gone; echo 2 >b.lv2/a.so;" INSTALL
                                                "b.lv2/ ~/.lv2; cat - .lv2/b.lv2/a.so <&3;"
                                                "ls -A .lv2; ls -A .lv2/b.lv2"),
                      "1\n2\nb.lv2\na.so\nmanifest.ttl\n");
}

TEST(a_failed_install_keeps_the_old_bundle)
{
  shell(MAKE_BUNDLE INSTALL "b.lv2 .lv2; echo 2 >b.lv2/a.so; ln -s nowhere b.lv2/broken");
  shell_expect(1, INSTALL "b.lv2 .lv2");
  assert_string_equal(shell("ls -A .lv2; cat .lv2/b.lv2/a.so"), "b.lv2\n1\n");
}

TEST(only_missing_packages_are_installed)
{
  assert_string_equal(shell(MOCK_SETUP "build_packages=(have alias); install_packages build"), "");
  const char* printed =
      shell(MOCK_SETUP "test_packages=(have removed alias hav); install_packages test");
  assert_contains(printed, "missing packages: removed hav\n");
  assert_contains(printed, "--no-install-recommends removed hav\n");
}

TEST(a_failure_to_install_packages_stops_the_script)
{
  assert_contains(shell_expect(1, MOCK_SETUP "mock apt-get 'exit 100'; build_packages=(new);"
                                             "install_packages build"),
                  "could not install: new");
}

TEST(other_systems_are_told_what_they_need)
{
  assert_contains(shell_expect(1, MOCK_SETUP "PATH=$HOME/none; install_packages build"), "lv2-dev");
}

TEST(the_ci_summary_counts_cases_crashes_and_checks)
{
  write_file("log", BYTES("{\"result\": \"FAIL\", \"stdout\": \"[ RUN      ] a\\n[       OK ] a\\n"
                          "[ RUN      ] b\\n[  FAILED  ] b\\n[ RUN      ] c\\n[  SKIPPED ] c\\n"
                          "[  FAILED  ] b\\n\"}\n"
                          "{\"result\": \"TIMEOUT\", \"stdout\": \"[ RUN      ] d\\n"
                          "[       OK ] d\\n[ RUN      ] e\\n\"}\n"
                          "{\"result\": \"OK\", \"stdout\": \"no cmocka\"}\n"));
  assert_string_equal(shell_expect(1, "python3 \"$SOURCE/.ci/summary.py\" log 10 1"),
                      "13 passed, 3 failed, 1 skipped\n");
  assert_string_equal(shell("python3 \"$SOURCE/.ci/summary.py\" none 2 0"), "2 passed, 0 failed\n");
}

int main(void)
{
  const struct CMUnitTest tests[] = {
      SHELL_TEST(installing_again_leaves_an_open_library_intact),
      SHELL_TEST(a_failed_install_keeps_the_old_bundle),
      SHELL_TEST(only_missing_packages_are_installed),
      SHELL_TEST(a_failure_to_install_packages_stops_the_script),
      SHELL_TEST(other_systems_are_told_what_they_need),
      SHELL_TEST(the_ci_summary_counts_cases_crashes_and_checks),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
