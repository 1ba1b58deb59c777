// A learned note's spectrogram beside its recording's.
#include "gui/paint/lists.h"
#include "gui/paint/panels.h"
#include "gui/widgets/learn_page.h"

#include <math.h>

static uint32_t colour_of(unsigned level)
{
  static const uint32_t ramp[] = {INK_WELL, INK_RAISED, INK_MAPLE, INK_BRASS, INK_BONE};
  enum { STEP = 256 / (sizeof ramp / sizeof *ramp - 1) };
  const uint32_t* from = &ramp[level / STEP];
  const unsigned part = level % STEP;
  uint32_t colour = 0;
  for (unsigned shift = 0; shift < 24; shift += 8) {
    const uint32_t sum =
        (from[0] >> shift & 0xFFU) * (STEP - part) + (from[1] >> shift & 0xFFU) * part;
    colour |= sum / STEP << shift;
  }
  return colour;
}

static void draw_spectrogram(cairo_t* cr, Rect plot, const Spectrogram* spectrogram)
{
  uint32_t pixels[SPECTROGRAM_ROWS][SPECTROGRAM_COLUMNS];
  for (int row = 0; row < SPECTROGRAM_ROWS; ++row) {
    for (int column = 0; column < SPECTROGRAM_COLUMNS; ++column) {
      pixels[SPECTROGRAM_ROWS - 1 - row][column] = colour_of(spectrogram->level[row][column]);
    }
  }
  cairo_surface_t* image =
      cairo_image_surface_create_for_data((unsigned char*)pixels, CAIRO_FORMAT_RGB24,
                                          SPECTROGRAM_COLUMNS, SPECTROGRAM_ROWS, sizeof *pixels);
  cairo_save(cr);
  cairo_rectangle(cr, plot.x, plot.y, plot.w, plot.h);
  cairo_translate(cr, plot.x, plot.y);
  cairo_scale(cr, plot.w / SPECTROGRAM_COLUMNS, plot.h / SPECTROGRAM_ROWS);
  cairo_set_source_surface(cr, image, 0, 0);
  cairo_pattern_set_extend(cairo_get_source(cr), CAIRO_EXTEND_PAD);
  cairo_pattern_set_filter(cairo_get_source(cr), CAIRO_FILTER_BILINEAR);
  cairo_fill(cr);
  cairo_restore(cr);
  cairo_surface_finish(image);
  cairo_surface_destroy(image);
}

static void paint_frequencies(cairo_t* cr, Rect axis)
{
  static const struct {
    double hz;
    const char* label;
  } marks[] = {{100, "100"}, {1000, "1k"}, {10000, "10k"}};
  for (size_t i = 0; i < sizeof marks / sizeof *marks; ++i) {
    const double up = log(marks[i].hz / SPECTROGRAM_LOWEST_HZ) /
                      log(SPECTROGRAM_HIGHEST_HZ / SPECTROGRAM_LOWEST_HZ);
    draw_text(cr, (Rect){axis.x, rect_at(axis, 0, 1 - up).y, axis.w - 5, 0}, ALIGN_RIGHT,
              FONT_SMALL, INK_FAINT, marks[i].label);
  }
}

// Returns what is left of the line above it.
static Rect paint_side(cairo_t* cr, Rect area, const char* title, const HelperNote* note,
                       const Spectrogram* spectrogram)
{
  Rect line = cut_top(&area, BUTTON_HEIGHT);
  const Rect times = cut_bottom(&area, 16);
  flow_text(cr, &line, FONT_HEADING, note ? INK_BONE : INK_FAINT, title, 8);
  if (note) {
    draw_spectrogram(cr, area, spectrogram);
    draw_text(cr, times, ALIGN_LEFT, FONT_SMALL, INK_FAINT, "0");
    draw_text(cr, times, ALIGN_RIGHT, FONT_SMALL, INK_FAINT, seconds_label(note->seconds).text);
  } else {
    draw_rule(cr, area, INK_WELL, 1);
  }
  return line;
}

void paint_likeness(cairo_t* cr, const Editor* editor)
{
  const Learning* learning = &editor->learning;
  const HelperNote* note =
      learning->run.state == RUN_SUCCEEDED ? &learning->run.notes[learning->chosen_note] : NULL;
  Rect area = editor->layout.panel[PANEL_LIKENESS];
  draw_card(cr, area, INK_CARD);
  area = rect_inset(area, 0, 5);
  cut_right(&area, 12);
  Rect axis = cut_left(&area, 32);
  cut_top(&axis, BUTTON_HEIGHT);
  cut_bottom(&axis, 16);
  paint_frequencies(cr, axis);
  const Rect left = cut_left(&area, (area.w - PANEL_GAP) / 2);
  cut_left(&area, PANEL_GAP);
  const Rect name = paint_side(cr, left, "Recording", note, note ? &note->recorded : NULL);
  Rect line = paint_side(cr, area, "Catgut", note, note ? &note->played : NULL);
  if (note) {
    draw_name(cr, name, FONT_LABEL, INK_FAINT, note->name);
    cut_right(&line, 6 + draw_text(cr, line, ALIGN_RIGHT, FONT_VALUE, INK_BRASS,
                                   distance_label(note->distance).text));
    draw_text(cr, line, ALIGN_RIGHT, FONT_LABEL, INK_FAINT, "distance");
  }
}
