// The string itself: its starting state, its slow motion, and the note that is sounding.
#include "dsp/base/numbers.h"
#include "dsp/paper/transform.h"
#include "gui/model/captions.h"
#include "gui/paint/panels.h"
#include "gui/paint/plot.h"
#include "gui/widgets/zone_help.h"

#include <stdio.h>
#include <string.h>

// What the two lanes show.
typedef struct {
  size_t count;
  double values[LANE_COUNT][SKETCH_POINTS];
  double range[LANE_COUNT];
  size_t step;
} Lanes;

static void take_slices(Lanes* lanes, const double* now, const double* before, size_t count)
{
  lanes->count = count;
  memcpy(lanes->values[0], now, count * sizeof *now);
  memcpy(lanes->values[1], before, count * sizeof *before);
}

static Lanes lanes_at_start(const Editor* editor)
{
  Lanes lanes = {.count = SKETCH_POINTS, .range = {1, 1}};
  if (editor->shows_slices) {
    take_slices(&lanes, editor->slices.now, editor->slices.before, SLICE_NODES);
    return lanes;
  }
  lanes.range[1] = SKETCH_VELOCITY_RANGE;
  for (size_t i = 0; i < SKETCH_POINTS; ++i) {
    lanes.values[0][i] = editor->sketch.curve[CG_DISPLACEMENT][i];
    lanes.values[1][i] = editor->sketch.curve[CG_VELOCITY][i];
  }
  return lanes;
}

// The motion is scaled to fill the lane, since a strike moves the string very little.
static Lanes lanes_in_motion(const Editor* editor)
{
  const SlowMotion* model = &editor->playback.model;
  const double reach = cg_max(1.15 * editor->playback.reach, 1e-6);
  Lanes lanes = {.count = model->nodes, .range = {reach, reach}, .step = model->step};
  if (editor->shows_slices) {
    take_slices(&lanes, model->fdtd.state.now, model->fdtd.state.before, model->nodes);
  } else {
    cg_state_to_motion(&model->fdtd.state, lanes.values[0], lanes.values[1]);
    lanes.range[1] = SKETCH_VELOCITY_RANGE / (double)(model->nodes - 1);
  }
  return lanes;
}

// Three lines make the string look round: a dark outline, its colour, and a highlight.
static void paint_string(cairo_t* cr, const Curve* curve)
{
  draw_curve(cr, curve, INK_MAPLE, 3.6, LINE_SOLID);
  cairo_save(cr);
  cairo_translate(cr, 0, -0.6);
  draw_curve(cr, curve, INK_GUT, 1.9, LINE_SOLID);
  cairo_restore(cr);
}

static void paint_lane(cairo_t* cr, const Editor* editor, const Lanes* lanes, size_t lane)
{
  const Curve curve =
      curve_of(editor->layout.lane[lane], lanes->values[lane], lanes->count, lanes->range[lane]);
  const Ink ink = lane ? INK_CORAL : INK_GUT;
  const bool is_coarse = lanes->count == SLICE_NODES;
  shade_curve(cr, &curve, lane ? INK_CORAL : INK_BRASS, lane ? 0.2 : 0.09);
  if (lane == 0 && !is_coarse && !curve_is_thicket(&curve)) {
    paint_string(cr, &curve);
  } else {
    draw_curve(cr, &curve, ink, is_coarse ? 1.1 : 1.6, LINE_SOLID);
  }
  if (is_coarse) {
    draw_samples(cr, &curve, ink, lanes->step + lane);
  }
}

// The waveguide's samples, as rings. Where the two schemes agree, the FDTD's line runs through
// them.
static void paint_waveguide(cairo_t* cr, const Editor* editor, double range)
{
  const SlowMotion* model = &editor->playback.model;
  const Curve curve = curve_of(editor->layout.lane[0], model->by_waveguide, model->nodes, range);
  const size_t stride = (model->nodes - 1) / SLICE_LENGTH;
  for (size_t m = stride; m + 1 < model->nodes; m += stride) {
    trace_circle(cr, curve.points[m], stride > 1 ? 4.5 : 6.5);
    stroke(cr, INK_VERDIGRIS, 1, 1.1);
  }
}

// A bright note swings little, so the picture is magnified, up to a point.
static void paint_live_string(cairo_t* cr, const Editor* editor)
{
  const double range = cg_max(1.3 * editor->live.swing, 0.15);
  for (int age = 0; age < editor->live.trail_length; ++age) {
    const Curve curve =
        curve_of(editor->layout.lane[0], editor->live.trail[age], CG_SCOPE_NODES, range);
    trace_curve(cr, &curve);
    stroke(cr, INK_SKY, 1.0 / (1 + 2 * age), age ? 1.3 : 1.7);
  }
}

static Caption caption_of(const Editor* editor)
{
  if (editor_awaits_drawing(editor)) {
    return (Caption){"cannot be drawn on until the plugin answers."};
  }
  const ExcitationCaptions* words = &excitation_captions[editor_excitation(editor)];
  const bool is_slow = editor->playback.mode != PLAYBACK_OFF;
  const Caption omitted =
      is_slow ? omitted_from_slow_motion(editor->layout.kind, &editor->settings) : (Caption){""};
  Caption caption;
  snprintf(caption.text, sizeof caption.text, "%s%s%.80s",
           is_slow ? words->slow_motion : words->string, omitted.text[0] ? ", " : "", omitted.text);
  return caption;
}

static void paint_captions(cairo_t* cr, const Editor* editor)
{
  const Layout* layout = &editor->layout;
  const bool is_slow = editor->playback.mode != PLAYBACK_OFF;
  Rect line = draw_view(cr, layout->panel[PANEL_K], "K", "The string");
  if (is_slow) {
    cut_right(&line, draw_text(cr, line, ALIGN_RIGHT, FONT_LABEL, INK_VERDIGRIS, "waveguide") + 6);
    trace_circle(cr, rect_at(cut_right(&line, 24), 0.8, 0.5), 4.5);
    stroke(cr, INK_VERDIGRIS, 1, 1.1);
    draw_legend(cr, &line, "FDTD", INK_GUT, LINE_SOLID);
  } else if (editor->live.trail_length > 0) {
    draw_legend(cr, &line, "sounding now", INK_SKY, LINE_SOLID);
  }
  if (editor_plays_zones(editor)) {
    flow_text(cr, &line, FONT_BODY, INK_FAINT, "of zone", 4);
    flow_text(cr, &line, FONT_BODY, INK_BRASS, chosen_zone_name(editor).text, 0);
    flow_text(cr, &line, FONT_BODY, INK_FAINT, ",", 4);
  }
  flow_text(cr, &line, FONT_BODY, INK_FAINT, caption_of(editor).text, 0);

  static const char* const names[2][LANE_COUNT] = {{"shape", "velocity"},
                                                   {"now, y(n, m)", "a sample ago, y(n−1, m)"}};
  for (size_t lane = 0; lane < LANE_COUNT; ++lane) {
    const Rect box = layout->lane[lane];
    draw_string_grid(cr, box);
    draw_text(cr, (Rect){box.x + 6, box.y - (lane ? 2 : 0), box.w / 4, 14}, ALIGN_LEFT, FONT_SMALL,
              lane ? INK_CORAL : INK_SOFT, names[editor->shows_slices][lane]);
  }
  draw_rule(cr, (Rect){layout->rail.x, rect_centre(layout->rail).y, layout->rail.w, 0}, INK_RAISED,
            1);
}

void paint_k_view(cairo_t* cr, const Editor* editor)
{
  const bool is_slow = editor->playback.mode != PLAYBACK_OFF;
  const Lanes lanes = is_slow ? lanes_in_motion(editor) : lanes_at_start(editor);
  paint_captions(cr, editor);
  paint_ends(cr, &editor->layout);
  if (is_slow) {
    paint_waveguide(cr, editor, lanes.range[0]);
  } else {
    paint_live_string(cr, editor);
  }
  for (size_t lane = 0; lane < LANE_COUNT; ++lane) {
    paint_lane(cr, editor, &lanes, lane);
  }
  paint_handles(cr, editor);
}
