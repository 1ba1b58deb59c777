// Choosing, naming and clearing a tuning, and what follows it.
#include "gui/base/text.h"
#include "gui/model/inactive_controls.h"
#include "gui/state/tuning.h"
#include "tests/gui/files.h"
#include "tests/gui/fixture.h"
#include "tests/support/random.h"

#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static char home[] = "/tmp/catgut-files-XXXXXX";

// A name that ends in a slash is a folder.
static const char* const names[] = {"archive/",       "gone/",       "just.scl",  "LOUD.SCL",
                                    "caf\xe9 %s.scl", ".hidden.scl", "white.kbm", "notes.txt",
                                    "live.ascl",      "pascl"};

static const char* path_of(const char* name)
{
  static char path[PATH_MAX];
  snprintf(path, sizeof path, "%s/%s", home, name);
  return path;
}

static int make(const char* name)
{
  return name[strlen(name) - 1] == '/' ? mkdir(path_of(name), 0700)
                                       : close(creat(path_of(name), 0600));
}

static int make_home(void** state)
{
  (void)state;
  int failed = !mkdtemp(home) || setenv("HOME", home, 1);
  for (size_t i = 0; !failed && i < COUNT_OF(names); ++i) {
    failed = make(names[i]);
  }
  return failed;
}

static int remove_home(void** state)
{
  (void)state;
  for (size_t i = 0; i < COUNT_OF(names); ++i) {
    remove(path_of(names[i]));
  }
  return remove(home);
}

typedef struct {
  LV2UI_Request_Value_Status answer;
  LV2_URID key;
  LV2_URID type;
} Chooser;

static LV2UI_Request_Value_Status on_request(LV2UI_Feature_Handle handle, LV2_URID key,
                                             LV2_URID type, const LV2_Feature* const* features)
{
  (void)features;
  Chooser* chooser = handle;
  chooser->key = key;
  chooser->type = type;
  return chooser->answer;
}

static void the_host_chooses_the_file_if_it_can(void** state)
{
  Harness* harness = *state;
  Chooser chooser = {LV2UI_REQUEST_VALUE_SUCCESS, 0, 0};
  const LV2UI_Request_Value request = {&chooser, on_request};
  harness->editor.link.host.request = &request;
  harness_push(harness, BUTTON_SCALE);
  assert_int_equal(chooser.key, harness->map.map(harness, "urn:catgut:scale"));
  assert_int_equal(chooser.type, harness->map.map(harness, LV2_ATOM__Path));
  chooser.answer = LV2UI_REQUEST_VALUE_BUSY;
  harness_push(harness, BUTTON_KEYMAP);
  assert_int_equal(chooser.key, harness->map.map(harness, "urn:catgut:keymap"));
  assert_files(harness, "");

  chooser.answer = LV2UI_REQUEST_VALUE_ERR_UNSUPPORTED;
  harness_push(harness, BUTTON_KEYMAP);
  assert_files(harness, "archive|gone|white.kbm|");
  assert_int_equal(harness->path_writes, 0);
  click_file(harness, 2);
  assert_string_equal(harness->path[FILE_KEYMAP], path_of("white.kbm"));
}

static void the_page_sends_a_path_byte_for_byte(void** state)
{
  Harness* harness = *state;
  harness_push(harness, BUTTON_SCALE);
  assert_files(harness, "archive|gone|caf\xe9 %s.scl|just.scl|live.ascl|LOUD.SCL|");
  assert_string_equal(harness->editor.files.request->title, "Choose a .scl or .ascl file");
  click_file(harness, 2);
  assert_files(harness, "");
  assert_string_equal(harness->path[FILE_SCALE], path_of("caf\xe9 %s.scl"));
  assert_false(tuning_has_file(&harness->editor, FILE_SCALE)); // The plugin has yet to accept it
}

static void the_header_names_what_the_plugin_holds_and_clears_it(void** state)
{
  Harness* harness = *state;
  const Editor* editor = &harness->editor;
  harness_push(harness, BUTTON_CLEAR_SCALE);
  assert_int_equal(harness->path_writes, 0);

  harness->editor.dirty = 0;
  const CgTemperament temperament = cg_equal_temperament();
  harness_retune(harness, "Meantone", "/maps/white.kbm", &temperament);
  assert_true(editor->dirty & 1U << PANEL_HEADER);
  assert_string_equal(tuning_file_label(editor, FILE_SCALE), "Meantone");
  assert_string_equal(tuning_file_label(editor, FILE_KEYMAP), "white.kbm");
  for (FileKind file = 0; file < FILE_COUNT; ++file) {
    harness->path[file][0] = '/';
    harness_push(harness, file == FILE_SCALE ? BUTTON_CLEAR_SCALE : BUTTON_CLEAR_KEYMAP);
    assert_string_equal(harness->path[file], "");
  }
  harness_retune(harness, "", "", &temperament);
  assert_string_equal(tuning_file_label(editor, FILE_SCALE), "Equal temperament");
  assert_false(button_is_usable(editor, BUTTON_CLEAR_KEYMAP));
}

static void the_forecast_and_the_names_follow_the_pitches(void** state)
{
  Harness* harness = *state;
  Editor* editor = &harness->editor;
  assert_string_equal(key_label(editor, 57).text, "A3");
  CgTemperament temperament = cg_equal_temperament();
  temperament.pitch[57] = 63.86;
  temperament.pitch[58] = NAN;
  temperament.pitch[59] = -1e30;
  temperament.pitch[60] = 1e30;
  harness_retune(harness, "Odd", "", &temperament);
  editor_catch_up(editor);
  assert_near(editor->forecast.partials[0].frequency, 440 * pow(2, (63.86 - 69) / 12), 0.01);
  assert_string_equal(key_label(editor, 57).text, "E4 −14 ct");
  assert_string_equal(key_label(editor, 58).text, "silent key 58");
  assert_string_equal(key_label(editor, 59).text, "C-2");
  for (int key = 58; key <= 60; ++key) {
    harness_scope(harness, key, 0);
    editor_catch_up(editor);
    assert_int_equal(editor->forecast.partial_count == 0, key == 58);
  }
}

static void any_text_is_cut_between_characters(void** state)
{
  (void)state;
  static const char* const pieces[] = {"a", "é", "−", "𝄞", "\xff", "\n", "\xe2\x88"};
  Random random = random_seed(1);
  for (int trial = 0; trial < 2000; ++trial) {
    char text[48] = "";
    for (int i = 0; i < 10; ++i) {
      const size_t used = strlen(text);
      snprintf(text + used, sizeof text - used, "%s",
               pieces[random_below(&random, COUNT_OF(pieces))]);
    }
    const size_t room = 4 + random_below(&random, 40);
    char once[48];
    char twice[48];
    text_copy(once, room, text, sizeof text);
    text_copy(twice, sizeof twice, once, sizeof once);
    assert_string_equal(once, twice);
    assert_true(strlen(once) < room);
    assert_int_equal(strstr(once, "…") != NULL, strlen(text) >= room);
  }
}

static void glide_is_dim_unless_there_is_one_voice(void** state)
{
  Harness* harness = *state;
  assert_non_null(why_inactive(CG_KIND_STRING, &harness->editor.settings, CG_GLIDE));
  harness_automate(harness, CG_VOICES, 1);
  assert_null(why_inactive(CG_KIND_STRING, &harness->editor.settings, CG_GLIDE));
}

int main(void)
{
  const struct CMUnitTest tests[] = {
      HARNESS_TEST(the_host_chooses_the_file_if_it_can),
      HARNESS_TEST(the_page_sends_a_path_byte_for_byte),
      HARNESS_TEST(the_header_names_what_the_plugin_holds_and_clears_it),
      RESONATOR_TEST(the_header_names_what_the_plugin_holds_and_clears_it),
      HARNESS_TEST(the_forecast_and_the_names_follow_the_pitches),
      HARNESS_TEST(any_text_is_cut_between_characters),
      HARNESS_TEST(glide_is_dim_unless_there_is_one_voice),
  };
  return cmocka_run_group_tests(tests, make_home, remove_home);
}
