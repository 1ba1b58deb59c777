// A sound is learned, shaped and kept with the mouse alone, and outlasts the host.
#include "gui/layout/layout_files.h"
#include "gui/layout/sound_plots.h"
#include "gui/layout/zone_page.h"
#include "gui/state/preset_list.h"
#include "gui/widgets/menu.h"
#include "tests/desktop/jalv.h"
#include "tests/desktop/player.h"
#include "tests/learn/plucks.h"

#include <sndfile.h>

#include <stdio.h>
#include <string.h>
#include <unistd.h>

enum { RATE = 48000, KEY = 57, LEARNED = 100, SOFT = 30, PARTIALS = 8, EDITED_PARTIAL = 2 };

static const double take_seconds = 0.25;
static const double same_db = -100.0;

// The learned zone, the added one, a morph of the two, and a note beyond both.
static const ZonePlace probes[] = {{KEY, LEARNED}, {KEY, SOFT}, {KEY, 65}, {KEY + 19, 120}};

typedef struct {
  double level[PARTIALS]; // dB against the fundamental, and at least -40
} Tone;

static Tone tone_of(Signal note)
{
  const double fundamental = measure_level(note, key_frequency(KEY));
  Tone tone;
  for (int k = 0; k < PARTIALS; ++k) {
    const double level = measure_level(note, (k + 1) * key_frequency(KEY));
    tone.level[k] = fmax(decibels(level / fundamental), -40.0);
  }
  return tone;
}

static Tone tone_at(int velocity)
{
  return tone_of(studio_play(KEY, velocity, take_seconds));
}

static double distance(Tone a, Tone b)
{
  double most = 0.0;
  for (int k = 0; k < PARTIALS; ++k) {
    most = fmax(most, fabs(a.level[k] - b.level[k]));
  }
  return most;
}

static const char* at_home(const char* name)
{
  static char path[PATH_MAX];
  snprintf(path, sizeof path, "%s/%s", process_home(), name);
  return path;
}

static Tone write_recording(void)
{
  enum { LEAD = RATE / 10, FRAMES = RATE * 5 / 4 };
  static float samples[FRAMES];
  pluck_add((Pluck){KEY, 0.3, 0.7, 2.0}, RATE, samples + LEAD, FRAMES - LEAD);
  SF_INFO info = {.samplerate = RATE, .channels = 1, .format = SF_FORMAT_WAV | SF_FORMAT_PCM_24};
  SNDFILE* file = sf_open(at_home("Lute.wav"), SFM_WRITE, &info);
  assert_int_equal(sf_writef_float(file, samples, FRAMES), FRAMES);
  assert_int_equal(sf_close(file), 0);
  return tone_of(signal_slice((Signal){samples + LEAD, FRAMES - LEAD, RATE}, 0.0, take_seconds));
}

static void push(Window window, Page page, Button button)
{
  player_click(window, layout_of_page(window, page).button[button]);
}

static Tone learn(Window window)
{
  const Tone recorded = write_recording();
  assert_between(distance(tone_at(LEARNED), recorded), 6.0, 60.0);
  const Layout files = layout_of_page(window, PAGE_FILES);
  push(window, PAGE_CONTROLS, BUTTON_LEARN_TAB);
  push(window, PAGE_LEARN, BUTTON_LEARN);
  player_click(window, layout_file_cell(&files, 0));
  wait_until(distance(tone_at(LEARNED), recorded) < 3.0);
  return tone_at(LEARNED);
}

static Tone lower_a_partial(Window window, Tone tone)
{
  const double goal = -20.0;
  const Layout layout = layout_of(window);
  const Rect bar = partial_column(level_plot(&layout), EDITED_PARTIAL);
  const Pixel path[] = {pixel_of(&layout, rect_at(bar, 0.5, 0.1)),
                        pixel_of(&layout, rect_at(bar, 0.5, 1.0 - level_height(goal)))};
  assert_between(tone.level[EDITED_PARTIAL] - goal, 6.0, 20.0);
  tone.level[EDITED_PARTIAL] = goal;
  mouse_drag(window, path, COUNT_OF(path));
  wait_until(distance(tone_at(LEARNED), tone) < 1.5);
  return tone_at(LEARNED);
}

// A new zone sounds as its note did, so it is drawn on. Had none been added, the stroke would
// change the learned one.
static void add_a_soft_zone(Window window, Tone learned)
{
  const Layout layout = layout_of_page(window, PAGE_ZONES);
  const Tone before = tone_at(SOFT);
  push(window, PAGE_LEARN, BUTTON_ZONES_TAB);
  mouse_click(window, pixel_of(&layout, point_of_place(&layout, (ZonePlace){KEY, SOFT})), 2);
  player_draw(window, 0.0, 1.0);
  wait_until(distance(tone_at(SOFT), before) > 10.0);
  assert_at_most(distance(tone_at(LEARNED), learned), 0.1);
}

static void save(Window window)
{
  const Rect bar = layout_of(window).button[BUTTON_PRESET];
  const uint64_t unnamed = picture_of(window, bar);
  push(window, PAGE_ZONES, BUTTON_SAVE_TAB);
  push(window, PAGE_SAVE, BUTTON_SAVE);
  wait_until(access(at_home(".lv2/Catgut_Lute.lv2/manifest.ttl"), R_OK) == 0);
  wait_until(picture_of(window, bar) != unnamed);
}

// Where the menu of presets has the user's only one, or its heading.
static Rect own_row(Window window, bool is_heading)
{
  static Editor editor;
  static UserPreset preset;
  editor.layout = layout_of(window);
  editor.link.host.kind = CG_KIND_STRING;
  editor.user_presets.list = (UserPresets){.presets = &preset, .count = 1};
  menu_open(&editor, MENU_PRESETS, CG_CONTROL_COUNT);
  Rect row = menu_row_box(&editor, plugin_preset_count(CG_KIND_STRING));
  row.y -= is_heading ? row.h : 0.0;
  return row;
}

// Pictures of an editor that has the plugin's drawing, and of a menu that lists the preset.
typedef struct {
  uint64_t tool;
  uint64_t heading;
} Signs;

static uint64_t tool_picture(Window window)
{
  return picture_of(window, layout_of(window).button[BUTTON_SHAPES]);
}

static Signs signs_of_readiness(Window window)
{
  const Rect heading = own_row(window, true);
  const uint64_t tool = tool_picture(window);
  const uint64_t closed = picture_of(window, heading);
  push(window, PAGE_SAVE, BUTTON_PRESET);
  wait_until(picture_of(window, heading) != closed);
  return (Signs){tool, picture_of(window, heading)};
}

static void load(Window window, Signs ready)
{
  wait_until(tool_picture(window) == ready.tool);
  push(window, PAGE_CONTROLS, BUTTON_PRESET);
  wait_until(picture_of(window, own_row(window, true)) == ready.heading);
  player_click(window, own_row(window, false));
}

static Signal play(ZonePlace note)
{
  return studio_play(note.key, note.velocity, take_seconds);
}

// The largest error of any sample, in dB against the peak.
static double error_of(Signal heard, Signal wanted)
{
  return decibels(measure_difference(heard, wanted, 1.0) / measure_peak(wanted) + 1e-9);
}

static void a_learned_and_edited_sound_comes_back_after_a_restart(void** state)
{
  (void)state;
  screen_start(true);
  studio_start();
  Process* jalv = jalv_start("jalv.gtk3");
  Window window = player_await_editor();
  add_a_soft_zone(window, lower_a_partial(window, learn(window)));

  static float takes[COUNT_OF(probes)][RATE];
  Signal kept[COUNT_OF(probes)];
  for (size_t i = 0; i < COUNT_OF(probes); ++i) {
    kept[i] = play(probes[i]);
    kept[i].samples = memcpy(takes[i], kept[i].samples, kept[i].count * sizeof(float));
  }
  save(window);
  const Signs ready = signs_of_readiness(window);
  mouse_leave();
  assert_true(process_stop(jalv));

  jalv = jalv_start("jalv.gtk3");
  window = player_await_editor();
  assert_between(error_of(play(probes[0]), kept[0]), -6.0, 40.0);
  load(window, ready);
  wait_until(error_of(play(probes[0]), kept[0]) < same_db);
  for (size_t i = 0; i < COUNT_OF(probes); ++i) {
    const double error = error_of(play(probes[i]), kept[i]);
    print_message("Key %d at velocity %d differs by %.0f dB\n", probes[i].key, probes[i].velocity,
                  error);
    assert_at_most(error, same_db);
  }
  assert_true(process_stop(jalv));
}

int main(void)
{
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(a_learned_and_edited_sound_comes_back_after_a_restart)};
  const int failures = cmocka_run_group_tests(tests, NULL, NULL);
  screen_disconnect();
  studio_disconnect();
  return processes_finish(failures);
}
