// Times the editor's frames, from the event to the finished image, beside a redraw of everything.
#include "gui/layout/sound_plots.h"
#include "gui/state/edit.h"
#include "gui/state/preset_load.h"
#include "tests/gui/harness.h"
#include "tests/gui/learning.h"
#include "tests/gui/paint/canvas.h"
#include "tests/gui/paint/noise.h"
#include "tests/support/zones.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

enum { FRAMES = 200 };

static void draw(Harness* harness, int frame)
{
  const double x = (double)frame / FRAMES;
  const Point place = harness_on_lane(harness, 0, x, 0.6 * sin(17 * x) + 0.2 * sin(61 * x));
  (frame ? harness_move : harness_press)(harness, place);
}

static void turn_knob(Harness* harness, int frame)
{
  Point place = rect_centre(harness->editor.layout.control[CG_POSITION]);
  place.y -= frame / 2.0;
  (frame ? harness_move : harness_press)(harness, place);
}

static void drag_bars(Harness* harness, int frame)
{
  const Point place = rect_at(level_plot(&harness->editor.layout), (double)frame / FRAMES,
                              0.5 + 0.3 * sin(frame / 9.0));
  (frame ? harness_move : harness_press)(harness, place);
}

static void drag_piano_bars(Harness* harness, int frame)
{
  if (frame == 0) {
    preset_load(&harness->editor, harness_preset(harness, "grand-piano"));
    (void)harness_settle_zones(harness);
  }
  drag_bars(harness, frame);
}

// Its end plays the note several times, to correct the drawing.
static void click_bars(Harness* harness, int frame)
{
  harness_click(harness, rect_at(level_plot(&harness->editor.layout), (double)frame / FRAMES,
                                 0.5 + 0.3 * sin(frame / 9.0)));
}

static void slow_motion(Harness* harness, int frame)
{
  if (frame == 0) {
    harness_push(harness, BUTTON_PLAY);
  }
  harness_wait(harness, 1.0 / 60);
}

static void live_string(Harness* harness, int frame)
{
  harness_scope(harness, 57, 0.3 * frame);
}

static void draw_everything(Harness* harness, int frame)
{
  draw(harness, frame);
  harness->editor.dirty |= DIRTY_WINDOW;
}

// The first frame, which loads them, is the one that the 99% leaves out.
static void load_zones(Harness* harness, int frame, size_t count)
{
  if (frame == 0) {
    const CgZoneBytes zones = zones_encoded_like_learned(1, count);
    mock_zones_load(&harness->zones, zones.bytes, zones.size);
    free(zones.bytes);
    harness_settle_zones(harness);
    harness_push(harness, BUTTON_ZONES_TAB);
  }
}

static void draw_among_zones(Harness* harness, int frame)
{
  load_zones(harness, frame, CG_MAX_ZONES);
  draw(harness, frame);
}

static void finish_strokes_among_zones(Harness* harness, int frame)
{
  load_zones(harness, frame, CG_MAX_ZONES);
  harness_click(harness, harness_on_lane(harness, 0, (double)frame / FRAMES, 0.5));
  harness->editor.dirty |= DIRTY_WINDOW;
}

static void show_noise(Harness* harness, int frame)
{
  Editor* editor = &harness->editor;
  if (frame == 0) {
    const Sketch sketch = sketch_of_noise();
    edit_replace(editor, &sketch);
  }
  live_string(harness, frame);
  editor->dirty |= DIRTY_WINDOW;
}

// The map pictures each zone's string, up to this many.
static void draw_among_pictured_zones(Harness* harness, int frame)
{
  load_zones(harness, frame, 12);
  draw_everything(harness, frame);
}

static void drag_piano_bars_in_full(Harness* harness, int frame)
{
  drag_piano_bars(harness, frame);
  live_string(harness, frame);
  harness->editor.dirty |= DIRTY_WINDOW;
}

static void open_save(Harness* harness, int frame)
{
  (void)frame;
  button_press(&harness->editor, BUTTON_SAVE_TAB);
}

static void open_presets(Harness* harness, int frame)
{
  (void)frame;
  button_press(&harness->editor, BUTTON_PRESET);
}

// It learns from $RECORDINGS with the helper in $BUNDLE, if they are set, and lists $HOME.
static void show_learned(Harness* harness, int frame)
{
  const char* recordings = getenv("RECORDINGS");
  if (frame == 0) {
    harness_push(harness, BUTTON_LEARN_TAB);
  }
  if (frame == 0 && recordings) {
    learning_init(&harness->editor, getenv("BUNDLE"));
    learning_start(&harness->editor, recordings, false);
    await_learner(harness);
  }
  harness->editor.dirty |= DIRTY_WINDOW;
}

static void open_files(Harness* harness, int frame)
{
  (void)frame;
  button_press(&harness->editor, BUTTON_LEARN);
}

// Processor time, which other programs do not add to.
static double milliseconds(void)
{
  struct timespec now;
  clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
  return 1e3 * (double)now.tv_sec + 1e-6 * (double)now.tv_nsec;
}

static int by_size(const void* a, const void* b)
{
  return (*(const double*)a > *(const double*)b) - (*(const double*)a < *(const double*)b);
}

static void measure(const char* name, void (*act)(Harness*, int))
{
  printf("%-28s", name);
  for (int scale = 1; scale <= 2; ++scale) {
    Harness* harness = harness_new(CG_KIND_STRING, scale);
    cairo_surface_t* canvas = canvas_for(&harness->editor);
    paint_editor(&harness->editor, canvas);
    double times[FRAMES];
    for (int frame = 0; frame < FRAMES; ++frame) {
      const double start = milliseconds();
      act(harness, frame);
      paint_editor(&harness->editor, canvas);
      times[frame] = milliseconds() - start;
    }
    qsort(times, FRAMES, sizeof *times, by_size);
    printf("%10.2f%8.2f", times[FRAMES / 2], times[FRAMES * 99 / 100]);
    cairo_surface_destroy(canvas);
    harness_free(harness);
  }
  putchar('\n');
}

// An argument picks the rows whose names hold it.
int main(int argc, char** argv)
{
  static const struct {
    const char* name;
    void (*act)(Harness*, int);
  } rows[] = {
      {"Drawing", draw},
      {"Turning Position", turn_knob},
      {"Dragging bars", drag_bars},
      {"The same on Grand Piano", drag_piano_bars},
      {"Letting go of a bar", click_bars},
      {"Slow motion", slow_motion},
      {"Live string", live_string},
      {"Drawing among 512 zones", draw_among_zones},
      {"Full: drawing", draw_everything},
      {"Full: Grand Piano's bars", drag_piano_bars_in_full},
      {"Full: a drawing of noise", show_noise},
      {"Full: 12 pictured zones", draw_among_pictured_zones},
      {"Full: a click in 512 zones", finish_strokes_among_zones},
      {"Full: the Learn page", show_learned},
      {"Full: the Files page", open_files},
      {"Full: the Save page", open_save},
      {"Full: the menu of presets", open_presets},
  };
  printf("%-28s%18s%18s\n", "ms a frame: median, 99 %", "scale 1", "scale 2");
  for (size_t i = 0; i < sizeof rows / sizeof *rows; ++i) {
    if (argc < 2 || strstr(rows[i].name, argv[1])) {
      measure(rows[i].name, rows[i].act);
    }
  }
  return 0;
}
