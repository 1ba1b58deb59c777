// tools/live, on a private X server and a private JACK server. The cases start them in turn.
#include "tests/desktop/screen.h"
#include "tests/desktop/studio.h"
#include "tests/support/rig.h"
#include "tests/tools/cases.h"
#include "tests/tools/mocks.h"

#include <stdio.h>
#include <stdlib.h>

// The stand-in for pw-jack keeps the test away from any real PipeWire.
#define REFUSAL                                                                                    \
  MOCKS "mock pw-jack 'echo through pw-jack; exec \"$@\"'; \"$SOURCE/tools/live\"; [ $? = 1 ]"

TEST(a_missing_display_is_explained)
{
  assert_contains(process_run(COMMAND("bash", "-c", "unset DISPLAY;" REFUSAL)), "no display");
  assert_contains(process_run(COMMAND("bash", "-c", "export DISPLAY=bad;" REFUSAL)),
                  "the display 'bad' does not answer");
}

TEST(a_missing_server_is_explained_after_trying_pipewire)
{
  screen_start(true);
  setenv("JACK_DEFAULT_SERVER", studio_name("absent").text, 1);
  assert_contains(process_run(COMMAND("bash", "-c", REFUSAL)),
                  "through pw-jack\nCannot play live: no JACK or PipeWire server answers");
}

TEST(the_instrument_opens_wired_to_the_speakers)
{
  studio_start();
  setenv("LV2_PATH", CATGUT_BUNDLE "/..", 1);
  Process* live = process_start(COMMAND("bash", "-c", "exec \"$SOURCE/tools/live\""));
  wait_until(strstr(process_output(live), "to stop."));
  char name[48];
  assert_int_equal(sscanf(strstr(process_output(live), "Playing as"), "Playing as %47[^.]", name),
                   1);
  wait_until(screen_find(DefaultRootWindow(screen_display()), "Catgut"));

  const char* cables = process_run(COMMAND("jack_lsp", "--connections", name));
  assert_contains(cables, ":out_l\n   system:playback_1\n");
  assert_contains(cables, ":out_r\n   system:playback_2\n");
  studio_connect(name);
  assert_between(measure_level(studio_play(57, 100, 0.25), 220.0), 0.003, 1.0);
  assert_true(process_stop(live));
}

int main(void)
{
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(a_missing_display_is_explained),
      cmocka_unit_test(a_missing_server_is_explained_after_trying_pipewire),
      cmocka_unit_test(the_instrument_opens_wired_to_the_speakers),
  };
  const int failures = cmocka_run_group_tests(tests, NULL, NULL);
  screen_disconnect();
  studio_disconnect();
  return processes_finish(failures);
}
