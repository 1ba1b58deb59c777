// The piece that tools/quickstart renders.
#include "tests/tools/rendering.h"

#define DEMO "\"$SOURCE/tools/render-demo\" "

TEST(the_demo_is_short_unclipped_and_sounds_throughout)
{
  assert_string_equal(shell(DEMO RENDER "out.wav >/dev/null"), ""); // No part clips alone
  const Audio audio = measure("out.wav");
  assert_between(audio.seconds, 42, 60);
  assert_between(decibels(audio.peak), -1.1, -0.9);
  assert_true(audio.final_peak < 1e-3);
  for (int second = 0; second < 42; ++second) {
    assert_between(decibels(measure_rms(listen_to("out.wav", second, second + 1))), -40, -12);
  }
}

TEST(a_failing_renderer_leaves_no_demo)
{
  assert_contains(shell_expect(1, DEMO "false out.wav"), "render-demo: ");
  shell("test ! -e out.wav");
}

int main(void)
{
  const struct CMUnitTest tests[] = {
      SHELL_TEST(the_demo_is_short_unclipped_and_sounds_throughout),
      SHELL_TEST(a_failing_renderer_leaves_no_demo),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
