// Draws one of the editor's views into a PNG file, with no display.
#include "gui/state/edit.h"
#include "gui/state/preset_list.h"
#include "gui/state/preset_load.h"
#include "gui/state/zone_edit.h"
#include "tests/gui/harness.h"
#include "tests/gui/learning.h"
#include "tests/gui/paint/canvas.h"
#include "tests/gui/paint/noise.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static double flourish(double x)
{
  return 0.62 * sin(3.1416 * x) * sin(7.4 * x + 0.3) + 0.75 * exp(-pow((x - 0.8) / 0.06, 2));
}

static double kick(double x)
{
  return 0.75 * exp(-pow((x - 0.42) / 0.05, 2)) - 0.5 * exp(-pow((x - 0.6) / 0.04, 2));
}

static void draw(Harness* harness, int lane, double (*height)(double))
{
  harness_press(harness, harness_on_lane(harness, lane, 0, 0));
  for (int i = 1; i <= 256; ++i) {
    harness_move(harness, harness_on_lane(harness, lane, i / 256.0, height(i / 256.0)));
  }
  input_release(&harness->editor, harness_pointer(harness, (Point){0, 0}));
}

static void show_drawn(Harness* harness)
{
  preset_load(&harness->editor, harness_preset(harness, "nylon-guitar"));
  harness_automate(harness, CG_TOUCH, 0.3F);
  harness_automate(harness, CG_TOUCH_POSITION, 0.615F);
  draw(harness, 0, flourish);
  draw(harness, 1, kick);
}

static void show_noise(Harness* harness)
{
  const Sketch sketch = sketch_of_noise();
  edit_replace(&harness->editor, &sketch);
}

static void show_pluck(Harness* harness)
{
  harness_automate(harness, CG_PICKUP, CG_PICKUP_MAGNETIC);
  for (int i = 0; i < LIVE_TRAIL; ++i) {
    harness_scope(harness, 52, 0.5 + 0.25 * i);
  }
  harness_click(harness, rect_centre(layout_readout(&harness->editor.layout, CG_DECAY)));
  harness_type(harness, "2.5");
}

static void show_slices(Harness* harness)
{
  show_drawn(harness);
  harness_push(harness, BUTTON_SLICES);
  harness_push(harness, BUTTON_SHAPES);
  harness_move(harness, rect_centre(menu_row_box(&harness->editor, 1)));
}

static void show_motion(Harness* harness)
{
  harness_push(harness, BUTTON_PLAY);
  harness_wait(harness, 1);
}

static void show_subgrid(Harness* harness)
{
  harness_automate(harness, CG_EXCITER, CG_EXCITER_STRIKE);
  harness_automate(harness, CG_POSITION, 0.5F);
  harness_push(harness, BUTTON_ONE_SUBGRID);
  show_motion(harness);
}

static void show_hammer(Harness* harness)
{
  harness_automate(harness, CG_EXCITER, CG_EXCITER_HAMMER);
  harness_automate(harness, CG_TOUCH_TYPE, CG_TOUCH_MASS);
  static const CgControl raised[] = {CG_STIFFNESS, CG_TENSION, CG_STRINGS, CG_TOUCH, CG_BODY};
  for (size_t i = 0; i < sizeof raised / sizeof *raised; ++i) {
    harness_automate(harness, raised[i], cg_controls[raised[i]].maximum);
  }
  show_motion(harness);
}

static void show_bow(Harness* harness)
{
  harness_automate(harness, CG_EXCITER, CG_EXCITER_BOW);
  harness_automate(harness, CG_TOUCH, 0.5F);
}

static void show_resonator(Harness* harness)
{
  harness_automate(harness, CG_TOUCH_TYPE, CG_TOUCH_SPLICE);
  harness_automate(harness, CG_TOUCH, 0.5F);
  harness_automate(harness, CG_ENABLED, 0);
}

static void show_presets(Harness* harness)
{
  harness_push(harness, BUTTON_NEXT);
  harness_push(harness, BUTTON_PRESET);
  harness_move(harness, rect_centre(menu_row_box(&harness->editor, 2)));
}

// Just intonation on the white keys, with the Files page open.
static void show_tuning(Harness* harness)
{
  static const double ratios[12] = {1,   NAN,     9.0 / 8, NAN,     5.0 / 4, 4.0 / 3,
                                    NAN, 3.0 / 2, NAN,     5.0 / 3, NAN,     15.0 / 8};
  CgTemperament temperament;
  for (int key = 0; key < CG_KEYS; ++key) {
    temperament.pitch[key] = key - key % 12 + 12 * log2(ratios[key % 12]);
  }
  harness_retune(harness, "Ptolemy's intense diatonic, in five-limit just intonation", "white.kbm",
                 &temperament);
  harness_push(harness, BUTTON_SCALE);
}

// It learns from the folder that $RECORDINGS names, if any, with the bundle that $BUNDLE names.
static void show_learn(Harness* harness)
{
  const char* recordings = getenv("RECORDINGS");
  harness_push(harness, BUTTON_LEARN_TAB);
  learning_init(&harness->editor, getenv("BUNDLE"));
  if (recordings) {
    learning_start(&harness->editor, recordings, false);
  }
  await_learner(harness);
}

static void show_files(Harness* harness)
{
  harness_push(harness, BUTTON_LEARN_TAB);
  harness_push(harness, BUTTON_LEARN);
}

static void show_no_zones(Harness* harness)
{
  harness_push(harness, BUTTON_ZONES_TAB);
}

static void show_zones(Harness* harness)
{
  show_no_zones(harness);
  zone_add(&harness->editor, (ZonePlace){36, 100});
  zone_add(&harness->editor, (ZonePlace){84, 40});
  zone_add(&harness->editor, (ZonePlace){84, 110});
  harness_push(harness, BUTTON_ADD_STRING);
  draw(harness, 0, flourish);
  draw(harness, 1, kick);
  harness_scope(harness, 69, 0.5);
}

static void show_learned_zones(Harness* harness)
{
  show_no_zones(harness);
  preset_load(&harness->editor, harness_preset(harness, "grand-piano"));
  harness_scope(harness, 52, 0.5);
}

// The list is made up, so that the picture does not depend on the home folder.
static void show_user_presets(Harness* harness)
{
  enum { COUNT = 300 };
  static const char* const labels[] = {"Attic piano",
                                       "Harp with a very long name, of which little fits", "Cümbüş",
                                       "\xff%s\n", "My Banjo"};
  UserPresets* list = &harness->editor.user_presets.list;
  list->presets = calloc(COUNT, sizeof *list->presets);
  for (; list->presets && list->count < COUNT; ++list->count) {
    UserPreset* preset = &list->presets[list->count];
    char label[80];
    snprintf(label, sizeof label, "%s %zu", labels[list->count % 5], list->count);
    *preset = (UserPreset){.label = strdup(label), .bundle = strdup("~/.lv2/Catgut_Any.lv2")};
    snprintf(preset->fault, sizeof preset->fault, "%s",
             list->count == 7 ? "instrument.ttl: line 9 is not valid Turtle" : "");
  }
  harness_push(harness, BUTTON_PRESET);
  harness_move(harness, rect_centre(menu_row_box(&harness->editor,
                                                 plugin_preset_count(CG_KIND_STRING) + 7)));
}

static void show_save(Harness* harness)
{
  preset_load(&harness->editor, harness_preset(harness, "banjo"));
  harness_push(harness, BUTTON_SAVE_TAB);
  harness_settle_zones(harness);
}

static void show_replace(Harness* harness)
{
  show_save(harness);
  harness->editor.save.report = (SaveReport){.outcome = SAVE_WOULD_REPLACE, .has_other = true};
}

typedef struct {
  const char* name;
  void (*show)(Harness*);
  CgKind kind;
} View;

static const View views[] = {
    {"save", show_save, CG_KIND_STRING},
    {"replace", show_replace, CG_KIND_STRING},
    {"yours", show_user_presets, CG_KIND_STRING},
    {"drawn", show_drawn, CG_KIND_STRING},
    {"noise", show_noise, CG_KIND_STRING},
    {"pluck", show_pluck, CG_KIND_STRING},
    {"slices", show_slices, CG_KIND_STRING},
    {"motion", show_motion, CG_KIND_STRING},
    {"subgrid", show_subgrid, CG_KIND_STRING},
    {"hammer", show_hammer, CG_KIND_STRING},
    {"bow", show_bow, CG_KIND_STRING},
    {"resonator", show_resonator, CG_KIND_RESONATOR},
    {"presets", show_presets, CG_KIND_STRING},
    {"tuning", show_tuning, CG_KIND_STRING},
    {"learn", show_learn, CG_KIND_STRING},
    {"files", show_files, CG_KIND_STRING},
    {"zones", show_zones, CG_KIND_STRING},
    {"no-zones", show_no_zones, CG_KIND_STRING},
    {"learned-zones", show_learned_zones, CG_KIND_STRING},
};

enum { VIEW_COUNT = sizeof views / sizeof *views };

static int save(const View* view, double scale, const char* path)
{
  Harness* harness = harness_new(view->kind, scale);
  view->show(harness);
  cairo_surface_t* canvas = canvas_for(&harness->editor);
  paint_editor(&harness->editor, canvas);
  const cairo_status_t status = cairo_surface_write_to_png(canvas, path);
  if (status) {
    fprintf(stderr, "Cannot write %s: %s\n", path, cairo_status_to_string(status));
  }
  cairo_surface_destroy(canvas);
  harness_free(harness);
  return status != CAIRO_STATUS_SUCCESS;
}

int main(int argc, char** argv)
{
  const double scale = argc == 4 ? strtod(argv[2], NULL) : 0;
  for (size_t i = 0; scale >= 0.5 && scale <= 8 && i < VIEW_COUNT; ++i) {
    if (strcmp(argv[1], views[i].name) == 0) {
      return save(&views[i], scale, argv[3]);
    }
  }
  fputs("Usage: editor_picture VIEW SCALE(0.5..8) FILE.png\nViews:\n", stderr);
  for (size_t i = 0; i < VIEW_COUNT; ++i) {
    fprintf(stderr, "  %s\n", views[i].name);
  }
  return 2;
}
