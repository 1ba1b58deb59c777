#include "gui/paint/paint.h"

#include "gui/paint/panels.h"
#include "gui/state/update.h"

#include <math.h>

static void paint_panel(cairo_t* cr, const Editor* editor, Panel panel)
{
  static void (*const painters[PANEL_FIRST_GROUP])(cairo_t*, const Editor*) = {
#define PANEL(id, page, paint, hit, help) paint,
#include "gui/layout/panels.def"
#undef PANEL
  };
  if (panel >= PANEL_FIRST_GROUP) {
    paint_group(cr, editor, (CgGroup)(panel - PANEL_FIRST_GROUP));
  } else if (painters[panel]) {
    painters[panel](cr, editor);
  }
  paint_buttons(cr, editor, panel);
}

// Rounding each edge leaves no seam, and no overlap, between panels that touch.
static cairo_rectangle_int_t pixels_of(Rect r, double zoom)
{
  const int x = (int)lround(r.x * zoom);
  const int y = (int)lround(r.y * zoom);
  return (cairo_rectangle_int_t){x, y, (int)lround(rect_right(r) * zoom) - x,
                                 (int)lround(rect_bottom(r) * zoom) - y};
}

// Until cairo_restore(), drawing is in the layout's units and confined to `area`.
static void enter(cairo_t* cr, Rect area, double zoom, cairo_region_t* touched)
{
  const cairo_rectangle_int_t pixels = pixels_of(area, zoom);
  cairo_region_union_rectangle(touched, &pixels);
  cairo_save(cr);
  cairo_rectangle(cr, pixels.x, pixels.y, pixels.width, pixels.height);
  cairo_clip(cr);
  cairo_scale(cr, zoom, zoom);
  set_ink(cr, INK_GROUND, 1);
  cairo_paint(cr);
}

// Each panel clears its own ground.
static void paint_gaps(cairo_t* cr, const Layout* layout, cairo_region_t* touched)
{
  const cairo_rectangle_int_t window = pixels_of(layout->window, layout->zoom);
  cairo_region_union_rectangle(touched, &window);
  cairo_region_t* gaps = cairo_region_create_rectangle(&window);
  for (Panel panel = 0; panel < PANEL_COUNT; ++panel) {
    const cairo_rectangle_int_t pixels = pixels_of(layout->panel[panel], layout->zoom);
    if (layout_shows(layout, panel)) {
      cairo_region_subtract_rectangle(gaps, &pixels);
    }
  }
  for (int i = 0; i < cairo_region_num_rectangles(gaps); ++i) {
    cairo_rectangle_int_t gap;
    cairo_region_get_rectangle(gaps, i, &gap);
    cairo_rectangle(cr, gap.x, gap.y, gap.width, gap.height);
  }
  fill(cr, INK_GROUND, 1);
  cairo_region_destroy(gaps);
}

static cairo_t* new_context(cairo_surface_t* canvas, double zoom)
{
  cairo_t* cr = cairo_create(canvas);
  cairo_font_options_t* options = cairo_font_options_create();
  cairo_font_options_set_antialias(options, CAIRO_ANTIALIAS_GRAY);
  cairo_font_options_set_hint_style(options, CAIRO_HINT_STYLE_SLIGHT);
  cairo_font_options_set_hint_metrics(options, CAIRO_HINT_METRICS_ON);
  cairo_set_font_options(cr, options);
  cairo_font_options_destroy(options);
  // Small pixels hide coarser edges, which are quicker to draw.
  cairo_set_antialias(cr, zoom > 1.5 ? CAIRO_ANTIALIAS_FAST : CAIRO_ANTIALIAS_DEFAULT);
  cairo_set_tolerance(cr, zoom > 1.5 ? 0.25 : 0.1);
  cairo_set_line_cap(cr, CAIRO_LINE_CAP_ROUND);
  cairo_set_line_join(cr, CAIRO_LINE_JOIN_ROUND);
  return cr;
}

Rect paint_editor(Editor* editor, cairo_surface_t* canvas)
{
  if (!editor->dirty) {
    return (Rect){0};
  }
  editor_catch_up(editor);
  const Layout* layout = &editor->layout;
  cairo_t* cr = new_context(canvas, layout->zoom);
  cairo_region_t* touched = cairo_region_create();
  if (editor->dirty & DIRTY_WINDOW) {
    paint_gaps(cr, layout, touched);
  }
  for (Panel panel = 0; panel < PANEL_COUNT; ++panel) {
    if (editor->dirty & (DIRTY_WINDOW | 1U << panel) && layout_shows(layout, panel)) {
      enter(cr, layout->panel[panel], layout->zoom, touched);
      paint_panel(cr, editor, panel);
      cairo_restore(cr);
    }
  }
  if (editor->menu.rows > 0) {
    enter(cr, editor->menu.box, layout->zoom, touched);
    paint_menu(cr, editor);
    cairo_restore(cr);
  }
  editor->dirty = 0;

  cairo_rectangle_int_t bounds;
  cairo_region_get_extents(touched, &bounds);
  cairo_region_destroy(touched);
  cairo_destroy(cr);
  return (Rect){bounds.x, bounds.y, bounds.width, bounds.height};
}
