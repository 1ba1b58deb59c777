// The Files page, in a scratch folder that is also the home.
#include "gui/base/path.h"
#include "gui/widgets/status.h"
#include "tests/gui/files.h"
#include "tests/support/random.h"
#include "tests/tools/shell.h"

#include <unistd.h>

enum { ARCHIVE_FILES = 3000 };

static char chosen[PATH_MAX];

static void note_choice(Editor* editor, const char* path)
{
  (void)editor;
  snprintf(chosen, sizeof chosen, "%s", path);
}

static const char* const sounds[] = {".wav", NULL};
static const FileRequest request = {"Choose", sounds, "test-folder", true, note_choice};

static int make_home(void** state)
{
  if (shell_enter(state) || unsetenv("XDG_STATE_HOME")) {
    return 1;
  }
  shell(
      "mkdir -p my/archive my/gone 'my/~' .unseen; cd my; mkfifo pipe.wav; ln -s archive link;"
      "ln -s nowhere dangling.wav; touch {b10,B9,b009}.wav LOUD.WAV .hidden.wav odd.bin '~/in.wav'"
      "  $'caf\\xe9\\n%s.wav'; cd archive; touch {1..3000}.wav");
  return 0;
}

static const char* at_home(const char* name)
{
  static char path[PATH_MAX];
  snprintf(path, sizeof path, "%s/%s", getenv("HOME"), name);
  return path;
}

static void open_at(Harness* harness, const char* typed)
{
  chosen[0] = '\0';
  file_chooser_open(&harness->editor, &request);
  harness_type(harness, typed);
  harness_wait(harness, 0.1);
}

static void press_enter(Harness* harness)
{
  input_character(&harness->editor, KEY_ENTER);
}

static void it_lists_what_can_be_chosen_and_gives_a_name_byte_for_byte(void** state)
{
  Harness* harness = *state;
  harness_push(harness, BUTTON_ZONES_TAB);
  open_at(harness, "my/");
  assert_files(harness, "archive|gone|link|~|B9.wav|b009.wav|b10.wav|caf\xe9\n%s.wav|LOUD.WAV|");
  click_file(harness, 3);
  assert_files(harness, "in.wav|");
  harness_push(harness, BUTTON_FOLDER_UP);
  click_file(harness, FILE_CELLS - 1);
  assert_string_equal(chosen, "");
  click_file(harness, 7);
  assert_string_equal(chosen, at_home("my/caf\xe9\n%s.wav"));
  assert_int_equal(harness->editor.layout.page, PAGE_ZONES);
  assert_false(editor_is_typing(&harness->editor));
}

static void a_folder_is_chosen_only_where_that_is_wanted(void** state)
{
  Harness* harness = *state;
  open_at(harness, "my/");
  harness_push(harness, BUTTON_CHOOSE_FOLDER);
  assert_string_equal(chosen, at_home("my/"));

  open_at(harness, "");
  harness_push(harness, BUTTON_SCALE);
  assert_false(button_is_usable(&harness->editor, BUTTON_CHOOSE_FOLDER));
  press_enter(harness);
  harness_push(harness, BUTTON_LEAVE_FILES);
  assert_int_equal(harness->editor.layout.page, PAGE_CONTROLS);
  assert_int_equal(harness->path_writes, 0);
  assert_string_equal(chosen, "");
}

static void a_double_click_on_a_folder_chooses_nothing_in_it(void** state)
{
  Harness* harness = *state;
  open_at(harness, "my/");
  const Pointer pointer =
      harness_pointer(harness, rect_centre(layout_file_cell(&harness->editor.layout, 0)));
  for (int i = 0; i < 2; ++i) {
    input_press(&harness->editor, pointer);
    input_release(&harness->editor, pointer);
  }
  assert_string_equal(harness->editor.files.listing.path, at_home("my/archive/"));
  assert_string_equal(chosen, "");
}

static void a_typed_path_reaches_any_file(void** state)
{
  Harness* harness = *state;
  const char* const ways[] = {"~/my/odd.bin", "/nowhere/../..", "../my/./link/../odd.bin"};
  for (size_t i = 0; i < COUNT_OF(ways); ++i) {
    open_at(harness, ways[i]);
    press_enter(harness);
    if (i == 1) {
      assert_false(button_is_usable(&harness->editor, BUTTON_FOLDER_UP));
      harness_type(harness, at_home("my/odd.bin"));
      press_enter(harness);
    }
    assert_string_equal(chosen, at_home("my/odd.bin"));
  }
  open_at(harness, "~/.unseen/");
  press_enter(harness);
  assert_string_equal(chosen, at_home(".unseen/"));
}

static void typing_narrows_the_list_and_enter_takes_the_last_name(void** state)
{
  Harness* harness = *state;
  open_at(harness, "my/archive/999.W");
  assert_files(harness, "999.wav|1999.wav|2999.wav|");
  open_at(harness, "../lou");
  press_enter(harness);
  assert_string_equal(chosen, at_home("my/LOUD.WAV"));
}

static void thousands_of_files_come_in_batches_and_each_can_be_reached(void** state)
{
  Harness* harness = *state;
  Editor* editor = &harness->editor;
  open_at(harness, "my/");
  click_file(harness, 0);
  assert_between(editor->files.match_count, 1, ARCHIVE_FILES - 1);
  harness_wait(harness, 0.1);
  const Pointer over = harness_pointer(harness, rect_centre(layout_file_cell(&editor->layout, 0)));
  for (int seen = 0; seen < ARCHIVE_FILES; input_scroll(editor, over, -FILE_COLUMNS)) {
    for (int cell = 0; cell < FILE_CELLS; ++cell) {
      assert_int_equal(strtol(file_chooser_entry(editor, cell)->name, NULL, 10), ++seen);
    }
  }
  const Rect track = layout_files_parts(&editor->layout).track;
  harness_drag(harness, rect_centre(track), (Point){-500, 0});
  assert_string_equal(file_chooser_entry(editor, 0)->name, "1.wav");
  harness_click(harness, rect_at(track, 0.999, 0.5));
  click_file(harness, FILE_CELLS - 1);
  assert_string_equal(chosen, at_home("my/archive/3000.wav"));
}

static void what_cannot_be_opened_is_named(void** state)
{
  Harness* harness = *state;
  open_at(harness, "my/");
  assert_int_equal(rmdir("my/gone"), 0);
  click_file(harness, 1);
  shell("mkdir my/gone");
  assert_string_equal(status_of(&harness->editor).help,
                      "Cannot open gone: No such file or directory.");
  harness_type(harness, "b10.wav/x");
  press_enter(harness);
  assert_string_equal(status_of(&harness->editor).help, "Cannot open b10.wav/x: Not a directory.");
  assert_string_equal(harness->editor.files.listing.path, at_home("my/"));
  assert_string_equal(chosen, "");
}

static void assert_next_editor_starts_in(const char* folder)
{
  Harness* next = harness_new(CG_KIND_STRING, 1);
  next->editor.files.remembers = true;
  open_at(next, "");
  assert_string_equal(next->editor.files.listing.path, at_home(folder));
  harness_free(next);
}

static void the_next_editor_starts_in_the_same_folder_if_it_is_still_there(void** state)
{
  Harness* harness = *state;
  open_at(harness, "my/");
  shell("test ! -e .local");
  harness->editor.files.remembers = true;
  harness_type(harness, "gone/");
  harness_push(harness, BUTTON_SCALE);
  harness_type(harness, "~/.unseen/");
  assert_next_editor_starts_in("my/gone/");
  shell("head -c 9000 /dev/urandom >.local/state/catgut/test-folder");
  assert_next_editor_starts_in("");

  setenv("XDG_STATE_HOME", at_home("state/of/mine"), 1);
  open_at(harness, "~/my/gone/");
  shell("test -s state/of/mine/catgut/test-folder; rmdir my/gone");
  assert_next_editor_starts_in("");
  shell("mkdir my/gone");
  unsetenv("XDG_STATE_HOME");
}

static void any_typed_path_resolves_to_a_plain_one(void** state)
{
  (void)state;
  static const char* const pieces[] = {"/", "//", ".", "..", "~", "a", "\xff", " "};
  Random random = random_seed(1);
  for (int trial = 0; trial < 2000; ++trial) {
    char typed[32] = "";
    for (size_t i = random_below(&random, 12); i > 0; --i) {
      const size_t used = strlen(typed);
      snprintf(typed + used, sizeof typed - used, "%s",
               pieces[random_below(&random, COUNT_OF(pieces))]);
    }
    char once[PATH_MAX];
    char twice[PATH_MAX];
    assert_int_equal(path_resolve(once, "/x/y/", typed), 0);
    assert_int_equal(path_resolve(twice, "/other/", once), 0);
    assert_string_equal(once, twice);
    assert_true(!strstr(once, "//") && !strstr(once, "/./") && !strstr(once, "/../"));
  }
  char path[PATH_MAX];
  char too_long[PATH_MAX] = "";
  memset(too_long, 'a', sizeof too_long - 1);
  assert_int_not_equal(path_resolve(path, "/", too_long), 0);
}

int main(void)
{
  const struct CMUnitTest tests[] = {
      HARNESS_TEST(it_lists_what_can_be_chosen_and_gives_a_name_byte_for_byte),
      HARNESS_TEST(a_folder_is_chosen_only_where_that_is_wanted),
      HARNESS_TEST(a_double_click_on_a_folder_chooses_nothing_in_it),
      HARNESS_TEST(a_typed_path_reaches_any_file),
      HARNESS_TEST(typing_narrows_the_list_and_enter_takes_the_last_name),
      HARNESS_TEST(thousands_of_files_come_in_batches_and_each_can_be_reached),
      HARNESS_TEST(what_cannot_be_opened_is_named),
      HARNESS_TEST(the_next_editor_starts_in_the_same_folder_if_it_is_still_there),
      cmocka_unit_test(any_typed_path_resolves_to_a_plain_one),
  };
  return cmocka_run_group_tests(tests, make_home, shell_leave);
}
