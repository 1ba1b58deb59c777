// From a click in the editor's Files page to the plugin's pitch, and back.
#include "gui/layout/layout_files.h"
#include "tests/desktop/session.h"

#include <stdio.h>
#include <stdlib.h>

enum { KEY = 61, ROW_BROKEN = 0, ROW_FIFTHS = 1 };

static char home[] = "/tmp/catgut-scales-XXXXXX";

static const struct {
  const char* name;
  const char* text;
} files[] = {{"broken.scl", "Broken\n1\nfifth\n"}, {"fifths.scl", "A fifth to a key\n1\n3/2\n"}};

static const char* path_of(size_t file)
{
  static char path[64];
  snprintf(path, sizeof path, "%s/%s", home, files[file].name);
  return path;
}

static int set_up(void** state)
{
  bool is_ready = mkdtemp(home) && setenv("HOME", home, 1) == 0 && unsetenv("XDG_STATE_HOME") == 0;
  for (size_t i = 0; is_ready && i < COUNT_OF(files); ++i) {
    FILE* file = fopen(path_of(i), "w");
    const bool is_written = file && fputs(files[i].text, file) >= 0;
    is_ready = file && fclose(file) == 0 && is_written;
  }
  return is_ready ? guest_set_up(state) : -1;
}

static int tear_down(void** state)
{
  guest_tear_down(state);
  process_run(COMMAND("rm", "-r", home)); // fontconfig may have put its cache there.
  return 0;
}

static void click(Guest* guest, Rect box)
{
  player_click(guest->window, box);
  mouse_leave();
  guest_settle(guest);
}

static void choose_scale(Guest* guest, int row)
{
  const Layout layout = layout_of_page(guest->window, PAGE_FILES);
  click(guest, layout.button[BUTTON_SCALE]);
  click(guest, layout_file_cell(&layout, row));
}

static void assert_pitch(Guest* guest, double frequency)
{
  rig_reset(guest->rig);
  rig_note_on(guest->rig, KEY, 100);
  assert_near(rig_listen(guest->rig, frequency).frequency, frequency, 0.05);
  rig_reset(guest->rig);
}

static void a_scale_is_chosen_kept_and_cleared(void** state)
{
  Guest* guest = *state;
  session_open(guest, (GuestConfig){0});
  const Layout layout = layout_of(guest->window);
  const Rect header = layout.panel[PANEL_HEADER];
  const Rect status = layout.panel[PANEL_STATUS];
  const uint64_t equal = picture_of(guest->window, header);
  const uint64_t at_rest = picture_of(guest->window, status);

  choose_scale(guest, ROW_FIFTHS);
  guest_wait(guest, picture_of(guest->window, header) != equal);
  const uint64_t named = picture_of(guest->window, header);
  assert_int_equal(picture_of(guest->window, status), at_rest);

  choose_scale(guest, ROW_BROKEN);
  guest_wait(guest, picture_of(guest->window, status) != at_rest);
  guest_close(guest);
  assert_pitch(guest, 1.5 * key_frequency(KEY - 1));

  session_open(guest, (GuestConfig){0});
  guest_wait(guest, picture_of(guest->window, header) == named);
  click(guest, layout.button[BUTTON_CLEAR_SCALE]);
  guest_wait(guest, picture_of(guest->window, header) == equal);
  assert_pitch(guest, key_frequency(KEY));
}

int main(void)
{
  const struct CMUnitTest tests[] = {
      cmocka_unit_test_setup_teardown(a_scale_is_chosen_kept_and_cleared, set_up, tear_down),
  };
  return run_guest_tests(tests);
}
