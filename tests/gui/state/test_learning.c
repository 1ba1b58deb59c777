// Learning in the editor, with the real helper, from a copy of the bundle in a scratch home.
#include "gui/layout/layout_learn.h"
#include "gui/state/preset_list.h"
#include "gui/state/preset_load.h"
#include "gui/state/zone_edit.h"
#include "gui/widgets/learn_page.h"
#include "gui/widgets/sound_title.h"
#include "gui/widgets/status.h"
#include "learn/listen/note.h"
#include "learn/start.h"
#include "tests/gui/files.h"
#include "tests/gui/learning.h"
#include "tests/learn/plucks.h"
#include "tests/tools/shell.h"

#include <sndfile.h>

#include <sys/resource.h>

enum { FRAMES = LEARN_RATE * 5 / 4, BAD_FILES = 9 };

static void write_note(const char* path, double key)
{
  static float sound[FRAMES];
  memset(sound, 0, sizeof sound);
  pluck_add((Pluck){key, 0.3, 0.7, 2.0}, LEARN_RATE, sound + LEARN_LEAD, FRAMES - LEARN_LEAD);
  SF_INFO info = {
      .samplerate = LEARN_RATE, .channels = 1, .format = SF_FORMAT_WAV | SF_FORMAT_PCM_24};
  SNDFILE* file = sf_open(path, SFM_WRITE, &info);
  assert_int_equal(sf_writef_float(file, sound, FRAMES), FRAMES);
  sf_close(file);
}

static int make_home(void** state)
{
  if (shell_enter(state)) {
    return 1;
  }
  shell("mkdir 'my plugins'; cp -R \"$BUNDLE\" 'my plugins';"
        "mkdir -p Lute/bad; for i in {1..9}; do echo text >Lute/bad/$i.wav; done");
  write_note("Lute/high.wav", 76);
  write_note("Lute/low.wav", 57);
  write_note("one.wav", 69);
  return 0;
}

// Leaves the Files page open, at home: Lute, my plugins, one.wav.
static void ask(Harness* harness, Button button)
{
  char bundle[PATH_MAX];
  snprintf(bundle, sizeof bundle, "%s/my plugins/catgut.lv2/", getenv("HOME"));
  learning_init(&harness->editor, bundle);
  harness_push(harness, BUTTON_LEARN_TAB);
  harness_push(harness, button);
}

static void finish(Harness* harness)
{
  await_learner(harness);
  assert_string_equal(harness->editor.learning.run.failure, "");
  assert_true(harness_settle_zones(harness));
}

// What the plugin would play now.
static double loudness_of(const Harness* harness, unsigned key)
{
  const char* fault = NULL;
  const CgZoneBytes bytes = harness->zones.playing;
  CgZoneSet* zones = cg_zone_set_new(bytes.bytes, bytes.size, &fault);
  LearnAudition* audition = learn_audition_new();
  assert_true(zones && audition);
  const double loudness = learn_hear_start(audition, &harness->settings, zones, key, 100).loudness;
  learn_audition_free(audition);
  free(zones);
  return loudness;
}

static double loudest_frequency(const Spectrogram* spectrogram)
{
  int best = 0;
  for (int row = 0; row < SPECTROGRAM_ROWS; ++row) {
    best = spectrogram->level[row][0] > spectrogram->level[best][0] ? row : best;
  }
  return SPECTROGRAM_LOWEST_HZ *
         pow(SPECTROGRAM_HIGHEST_HZ / SPECTROGRAM_LOWEST_HZ, (best + 0.5) / SPECTROGRAM_ROWS);
}

static void a_file_becomes_the_sound_as_one_step_of_undo(void** state)
{
  Harness* harness = *state;
  const Editor* editor = &harness->editor;
  ask(harness, BUTTON_LEARN);
  click_file(harness, 2);
  assert_int_equal(editor->layout.page, PAGE_LEARN);
  while (editor->learning.run.progress.total == 0 && editor->learning.run.state == RUN_WORKING) {
    tick_slowly(harness);
  }
  const pid_t pid = editor->learning.run.child.pid;
  assert_true(pid == 0 || getpriority(PRIO_PROCESS, (id_t)pid) >= 10);
  finish(harness);
  assert_string_equal(learn_page_summary(editor).title, "Learned 1 note");
  assert_int_equal(harness->settings.value[CG_EXCITER], CG_EXCITER_DRAWN);
  assert_near(loudness_of(harness, 69), 0, 0.5);
  shell("test ! -e .lv2/Catgut*");

  const HelperNote* note = learn_page_note(editor, 0);
  assert_string_equal(note->name, "one.wav");
  assert_string_equal(learning_offered_name(editor), "one");
  assert_between(note->distance, 0.01, 3);
  assert_near(loudest_frequency(&note->recorded), 440, 20);
  assert_near(loudest_frequency(&note->played), 440, 20);
  assert_memory_not_equal(&note->recorded, &note->played, sizeof note->played);

  harness->editor.dirty = 0;
  harness_wait(harness, 1);
  assert_int_equal(editor->dirty, 0);
  harness_push(harness, BUTTON_UNDO);
  assert_null(editor->zones.held);
  assert_int_equal(editor->history.undos, 0);
  const CgSettings first = cg_default_settings();
  assert_memory_equal(&harness->settings, &first, sizeof first);
}

static void a_folder_gives_its_notes_and_each_skipped_file(void** state)
{
  Harness* harness = *state;
  const Editor* editor = &harness->editor;
  ask(harness, BUTTON_LEARN);
  click_file(harness, 0);
  harness_push(harness, BUTTON_CHOOSE_FOLDER);
  finish(harness);
  assert_string_equal(learning_offered_name(editor), "Lute");
  assert_string_equal(learn_page_note(editor, 0)->name, "low.wav");
  assert_int_equal(learn_page_note(editor, 1)->key, 76);
  assert_null(learn_page_note(editor, 2));
  const ListLayout notes = layout_learn_list(&editor->layout, PANEL_LEARNED);
  harness_click(harness, rect_centre(layout_list_row(notes, 0)));
  harness_click(harness, rect_centre(layout_list_row(notes, 5)));
  assert_int_equal(editor->learning.chosen_note, 0);
  assert_int_equal(harness->velocity[57], 100);

  const ListLayout skips = layout_learn_list(&editor->layout, PANEL_SKIPPED);
  const Point last_row = rect_centre(layout_list_row(skips, skips.shown - 1));
  assert_int_equal(editor->learning.run.skip_count, BAD_FILES);
  input_scroll(&harness->editor, harness_pointer(harness, last_row), -2);
  assert_string_equal(learn_page_skip(editor, 0)->name, "bad/3.wav");
  harness_click(harness, rect_at(skips.track, 0.5, 0.99));
  harness_move(harness, last_row);
  assert_string_equal(status_of(editor).note, "bad/9.wav");
  assert_contains(status_of(editor).help, "not in a known audio format");

  preset_load(&harness->editor, harness_preset(harness, "spanish-guitar"));
  editor_catch_up(&harness->editor);
  harness_wait(harness, 0.1);
  assert_null(learning_offered_name(editor));
}

static void assert_title(Harness* harness, const char* name, const char* remark)
{
  assert_true(harness_settle_zones(harness));
  editor_catch_up(&harness->editor);
  harness_wait(harness, 0.1);
  const SoundTitle title = sound_title(&harness->editor);
  assert_string_equal(title.name ? title.name : "", name);
  assert_string_equal(title.name ? title.remark : "", remark);
}

static void the_header_names_a_learned_sound_for_as_long_as_it_plays(void** state)
{
  Harness* harness = *state;
  const int banjo = harness_preset(harness, "banjo");
  preset_load(&harness->editor, banjo);
  harness_automate(harness, CG_DECAY, 7);
  ask(harness, BUTTON_LEARN);
  click_file(harness, 2);
  finish(harness);
  assert_title(harness, "one", "not saved");
  harness_push(harness, BUTTON_UNDO);
  assert_title(harness, "", "");
  harness_push(harness, BUTTON_REDO);
  harness_push(harness, BUTTON_MIRROR);
  assert_title(harness, "one", "not saved");

  preset_load(&harness->editor, banjo);
  assert_title(harness, "Banjo", "Recorded");
  harness_push(harness, BUTTON_UNDO);
  assert_title(harness, "one", "not saved");

  const BundleSound other = preset_sound(&harness->editor, banjo, NULL);
  mock_zones_load(&harness->zones, other.zones, other.zones_size);
  harness_wait(harness, 1);
  assert_title(harness, "", "");
}

// The zones that only even out the level must not take the first edit.
static void the_learned_note_is_chosen_whatever_was_before(void** state)
{
  Harness* harness = *state;
  Editor* editor = &harness->editor;
  preset_load(editor, harness_preset(harness, "grand-piano"));
  zone_choose(editor, (ZonePlace){21, 100}, 0);
  ask(harness, BUTTON_LEARN);
  click_file(harness, 2);
  finish(harness);
  assert_at_least(editor->zones.held->count, 2);
  assert_int_equal(editor->zone_choice.place.key, 69);
  assert_int_equal(editor->last_key, 69);
}

static void with_no_note_the_sound_stays_and_the_causes_show(void** state)
{
  Harness* harness = *state;
  ask(harness, BUTTON_LEARN);
  harness_type(harness, "Lute/bad/");
  harness_push(harness, BUTTON_CHOOSE_FOLDER);
  await_learner(harness);
  assert_contains(status_of(&harness->editor).help, "Nothing was learned: there is no note");
  assert_string_equal(learn_page_skip(&harness->editor, 0)->name, "1.wav");
  assert_int_equal(harness->control_writes + harness->editor.history.undos, 0);
}

// The controls are far from the note's own, and the neighbours far from the usual level.
static void an_added_note_keeps_its_sound_and_is_as_loud_as_its_neighbours(void** state)
{
  Harness* harness = *state;
  const Editor* editor = &harness->editor;
  assert_false(button_is_usable(editor, BUTTON_LEARN_MORE));
  CgZone* zone = malloc(sizeof *zone);
  cg_zone_init(zone, 48, 100);
  zone->level = -20;
  zone->strings[0].mode_count = 1;
  zone->strings[0].modes[0].displacement = 1;
  CgZoneBytes bytes = {0};
  assert_null(cg_zones_encode(zone, 1, &bytes));
  BundleSound sound = {cg_default_settings(), NULL, bytes.bytes, bytes.size};
  float* value = sound.settings.value;
  value[CG_EXCITER] = CG_EXCITER_DRAWN;
  value[CG_DECAY] = 15;
  value[CG_DAMPING] = 0.7F;
  value[CG_BRIGHTNESS] = value[CG_NOISE] = 1;
  value[CG_BODY] = value[CG_STIFFNESS] = 0;
  preset_load_sound(&harness->editor, &sound);
  free(bytes.bytes);
  free(zone);
  assert_true(harness_settle_zones(harness));
  const double before = loudness_of(harness, 69);
  assert_at_most(before, -6);

  ask(harness, BUTTON_LEARN_MORE);
  click_file(harness, 2);
  finish(harness);
  assert_int_equal(editor->zones.held->count, 2);
  assert_memory_equal(&harness->settings, &sound.settings, sizeof sound.settings);
  assert_near(loudness_of(harness, 69), before, 0.2);
  assert_between(learn_page_note(editor, 0)->distance, 0.01, 3);
  assert_contains(learn_page_summary(editor).help, "Stiffness is at 0");
  harness_push(harness, BUTTON_UNDO);
  assert_int_equal(editor->zones.held->count, 1);
}

static void the_sound_waits_for_a_stroke_to_end(void** state)
{
  Harness* harness = *state;
  ask(harness, BUTTON_LEARN);
  click_file(harness, 2);
  const Point place = harness_on_lane(harness, 0, 0.5, 0.5);
  harness_press(harness, place);
  finish(harness);
  assert_null(harness->editor.zones.held);
  input_release(&harness->editor, harness_pointer(harness, place));
  harness_wait(harness, 0.1);
  assert_non_null(harness->editor.zones.held);
}

static void a_resonator_learns_the_strings(void** state)
{
  (void)state;
  Harness* harness = harness_new(CG_KIND_RESONATOR, 1);
  ask(harness, BUTTON_LEARN);
  click_file(harness, 2);
  finish(harness);
  assert_true(zones_are(harness->editor.learning.run.zones, harness->zones.playing.bytes,
                        harness->zones.playing.size));
  assert_near(harness->settings.value[CG_RELEASE], 1, 0);
  harness_free(harness);
}

static void a_helper_of_another_build_says_so(void** state)
{
  (void)state;
  assert_contains(shell_expect(1, "set -o pipefail; head -c 999 /dev/zero |"
                                  "my*/catgut.lv2/" HELPER_NAME " one.wav | tr -d '\\0'"),
                  "restart the host");
}

int main(void)
{
  const struct CMUnitTest tests[] = {
      HARNESS_TEST(a_file_becomes_the_sound_as_one_step_of_undo),
      HARNESS_TEST(a_folder_gives_its_notes_and_each_skipped_file),
      HARNESS_TEST(the_header_names_a_learned_sound_for_as_long_as_it_plays),
      HARNESS_TEST(the_learned_note_is_chosen_whatever_was_before),
      HARNESS_TEST(with_no_note_the_sound_stays_and_the_causes_show),
      HARNESS_TEST(an_added_note_keeps_its_sound_and_is_as_loud_as_its_neighbours),
      HARNESS_TEST(the_sound_waits_for_a_stroke_to_end),
      cmocka_unit_test(a_resonator_learns_the_strings),
      cmocka_unit_test(a_helper_of_another_build_says_so),
  };
  return cmocka_run_group_tests(tests, make_home, shell_leave);
}
