// The map of keys by velocities: each zone, the notes that are nearest to it, and the last note.
#include "dsp/base/numbers.h"
#include "gui/layout/zone_page.h"
#include "gui/model/zone_sketch.h"
#include "gui/paint/panels.h"
#include "gui/paint/plot.h"
#include "gui/state/zone_edit.h"

#include <math.h>

// With more zones than the first they show no strings, and with more than the second they are
// small.
enum { MOST_PICTURED = 12, MOST_ROUND = 100 };

static void paint_grid(cairo_t* cr, const Layout* layout)
{
  const Rect map = layout->panel[PANEL_ZONE_MAP];
  draw_card(cr, map, INK_WELL);
  for (int key = LOWEST_KEY; key <= HIGHEST_KEY; ++key) {
    const Rect box = layout_key(layout, key);
    if (key_is_black(key)) {
      draw_rule(cr, (Rect){box.x + 1, map.y + 1, box.w - 2, map.h - 2}, INK_GROUND, 1);
    }
  }
  const Rect line = rect_inset(map, 16, 3);
  draw_text(cr, (Rect){line.x, line.y, 40, 14}, ALIGN_LEFT, FONT_SMALL, INK_RIM, "hard");
  draw_text(cr, (Rect){line.x, rect_bottom(line) - 14, 40, 14}, ALIGN_LEFT, FONT_SMALL, INK_RIM,
            "soft");
}

static void paint_invitation(cairo_t* cr, const Editor* editor)
{
  const Rect map = editor->layout.panel[PANEL_ZONE_MAP];
  const char* lines[] = {
      "Give the bass and the treble strings of their own, or soft notes and hard ones",
      "Press Add, or double-click here. Then add a second zone, and draw on it.",
      "The notes between them morph from one to the other."};
  if (!zone_can_edit(editor)) {
    lines[0] = "Waiting for the plugin's zones";
    lines[1] = lines[2] = "";
  } else if (!editor_can_draw(editor)) {
    lines[0] = "Give the bass and the treble strings of their own";
    lines[1] = "Press Add, or double-click here. Then set each zone's decay, tuning and pan.";
  }
  for (int i = 0; i < 3; ++i) {
    draw_text(cr, (Rect){map.x, rect_centre(map).y - 34 + 22 * i, map.w, 22}, ALIGN_CENTRE,
              i ? FONT_BODY : FONT_HEADING, i ? INK_FAINT : INK_SOFT, lines[i]);
  }
}

static Point between(const Layout* layout, ZonePlace a, ZonePlace b)
{
  const Point from = point_of_place(layout, a);
  const Point to = point_of_place(layout, b);
  return (Point){(from.x + to.x) / 2, (from.y + to.y) / 2};
}

// The notes to which this zone is the nearest.
static Rect tile_of(const Layout* layout, const Zones* zones, const ZoneEntry* entry)
{
  const Rect map = layout->panel[PANEL_ZONE_MAP];
  const ZoneEntry* end = zones->entries + zones->count;
  const ZonePlace place = entry->place;
  const ZoneEntry* first = entry;
  const ZoneEntry* last = entry;
  while (first > zones->entries && first[-1].place.key == place.key) {
    --first;
  }
  while (last + 1 < end && last[1].place.key == place.key) {
    ++last;
  }
  const double left = first > zones->entries ? between(layout, first[-1].place, place).x : map.x;
  const double right = last + 1 < end ? between(layout, last[1].place, place).x : rect_right(map);
  const double top = entry < last ? between(layout, entry[1].place, place).y : map.y;
  const double bottom =
      entry > first ? between(layout, entry[-1].place, place).y : rect_bottom(map);
  return (Rect){left, top, right - left, bottom - top};
}

static void paint_picture(cairo_t* cr, const ZoneEntry* entry, size_t string, Rect tile,
                          double alpha)
{
  CgZone zone;
  zones_read(entry, &zone);
  const Sketch sketch = sketch_of_string(&zone.strings[cg_fewer(string, zone.string_count - 1)]);
  const Rect box = rect_inset(tile, cg_max(8, (tile.w - 150) / 2), cg_max(6, (tile.h - 44) / 2));
  for (size_t lane = LANE_COUNT; lane-- > 0;) {
    enum { STRIDE = 4, POINTS = (SKETCH_POINTS - 1) / STRIDE + 1 };
    double values[POINTS];
    double peak = 0;
    for (size_t i = 0; i < POINTS; ++i) {
      values[i] = sketch.curve[lane][STRIDE * i] / sketch_layer_range((SketchLayer)lane);
      peak = cg_max(peak, fabs(values[i]));
    }
    if (lane == 0 || peak > 0.02) {
      const Curve curve = curve_of(box, values, POINTS, 1);
      trace_curve(cr, &curve);
      stroke(cr, lane ? INK_CORAL : INK_GUT, lane ? 0.6 * alpha : alpha, 1.2);
    }
  }
}

static void paint_tiles(cairo_t* cr, const Editor* editor)
{
  const Zones* zones = editor->zones.held;
  const Rect map = editor->layout.panel[PANEL_ZONE_MAP];
  for (const ZoneEntry* entry = zones->entries; entry < zones->entries + zones->count; ++entry) {
    const Rect tile = tile_of(&editor->layout, zones, entry);
    const bool is_chosen = places_match(entry->place, editor->zone_choice.place);
    if (is_chosen && tile.w > 6 && tile.h > 6) {
      trace_rounded(cr, rect_inset(tile, 1, 1), cg_min(6, cg_min(tile.w, tile.h) / 2 - 1));
      fill(cr, INK_BRASS, 0.14);
    }
    if (tile.x > map.x) {
      draw_rule(cr, (Rect){tile.x, tile.y, 0, tile.h}, INK_RAISED, 1);
    }
    if (tile.y > map.y && tile.w > 0) {
      draw_rule(cr, (Rect){tile.x, tile.y, tile.w, 0}, INK_RAISED, 1);
    }
    if (zones->count <= MOST_PICTURED && tile.w > 40 && tile.h > 28) {
      paint_picture(cr, entry, zone_chosen_string(editor), tile, is_chosen ? 0.8 : 0.4);
    }
  }
}

// A zone beyond the keyboard is an arrowhead that points to it.
static void trace_zone(cairo_t* cr, const Layout* layout, ZonePlace place, double radius)
{
  const Point at = point_of_place(layout, place);
  if (place.key < LOWEST_KEY || place.key > HIGHEST_KEY) {
    const double base = at.x + (place.key < LOWEST_KEY ? 2 : -2) * radius;
    trace_points(cr, (Point[]){at, {base, at.y - radius}, {base, at.y + radius}, at}, 4);
  } else if (radius < 3) {
    cairo_rectangle(cr, at.x - radius, at.y - radius, 2 * radius, 2 * radius);
  } else {
    trace_circle(cr, at, radius);
  }
}

static void paint_zones(cairo_t* cr, const Editor* editor)
{
  const Layout* layout = &editor->layout;
  const Zones* zones = editor->zones.held;
  const double radius = zones->count > MOST_ROUND ? 2 : 4;
  for (size_t i = 0; i < zones->count; ++i) {
    trace_zone(cr, layout, zones->entries[i].place, radius);
    fill(cr, INK_MAPLE, 1);
  }
  const ZonePlace hot = {editor->hover.index, editor->hover.choice};
  if (editor->hover.kind == TARGET_ZONE && zones_at(zones, hot)) {
    trace_zone(cr, layout, hot, 4.5);
    fill(cr, INK_GUT, 1);
  }
  const ZonePlace chosen = place_of_zone(zone_chosen(editor));
  trace_zone(cr, layout, chosen, 5.5);
  fill(cr, INK_BRASS, 1);
  trace_zone(cr, layout, chosen, 5.5);
  stroke(cr, INK_BONE, 1, 1.3);
}

// A ring, joined to the zones that it morphs from.
static void paint_note(cairo_t* cr, const Editor* editor)
{
  const ZonePlace note = editor->zone_choice.note;
  const Point at = point_of_place(&editor->layout, note);
  ZoneEntry around[CG_MORPH_ZONES];
  for (size_t i = zones_around(editor->zones.held, note, around); i-- > 0;) {
    trace_points(cr, (Point[]){at, point_of_place(&editor->layout, around[i].place)}, 2);
    stroke(cr, INK_SKY, 0.55, 1);
  }
  trace_circle(cr, at, 8);
  stroke(cr, INK_SKY, 1, 1.5);
}

void paint_zone_map(cairo_t* cr, const Editor* editor)
{
  paint_grid(cr, &editor->layout);
  (editor->zones.held ? paint_tiles : paint_invitation)(cr, editor);
  if (editor->zone_choice.note.velocity > 0) {
    paint_note(cr, editor);
  }
  if (editor->zones.held) {
    paint_zones(cr, editor);
  }
}
