// A group's card, and the knobs, lists and menus on it.
#include "dsp/base/numbers.h"
#include "gui/base/control_format.h"
#include "gui/model/inactive_controls.h"
#include "gui/paint/icons.h"
#include "gui/paint/panels.h"

static void paint_list(cairo_t* cr, const Editor* editor, CgControl control)
{
  for (int i = 0; i < choice_count(control); ++i) {
    Rect row = layout_choice(&editor->layout, control, i);
    const bool is_chosen = (int)editor->settings.value[control] == i;
    const bool is_hot =
        target_is(editor->hover, TARGET_CHOICE, (int)control) && editor->hover.choice == i;
    if (is_chosen) {
      fill_rounded(cr, row, 4, INK_RAISED);
    }
    trace_circle(cr, rect_at(cut_left(&row, 16), 0.55, 0.5), 3);
    fill(cr, is_chosen ? INK_BRASS : INK_EDGE, 1);
    cut_right(&row, 2);
    draw_text(cr, row, ALIGN_LEFT, FONT_LABEL, is_chosen || is_hot ? INK_BONE : INK_FAINT,
              choice_name(control, i));
  }
}

static void paint_menu_box(cairo_t* cr, const Editor* editor, CgControl control, bool is_hot)
{
  Rect box = layout_menu_box(&editor->layout, control);
  fill_rounded(cr, box, 5, INK_RAISED);
  outline_rounded(cr, box, 5, is_hot ? INK_BRASS : INK_EDGE);
  draw_icon(cr, ICON_CHEVRON, rect_at(cut_right(&box, 20), 0.4, 0.5), INK_BRASS);
  cut_left(&box, 8);
  draw_text(cr, box, ALIGN_LEFT, FONT_VALUE, INK_BONE,
            choice_name(control, (int)editor->settings.value[control]));
}

static void paint_control(cairo_t* cr, const Editor* editor, CgControl control)
{
  const Rect cell = editor->layout.control[control];
  const bool is_hot =
      editor->hover.kind != TARGET_HANDLE && control_of_target(editor->hover) == control;
  draw_text(cr, rect_inset(layout_name(&editor->layout, control), 1, 0), ALIGN_CENTRE, FONT_LABEL,
            is_hot ? INK_BONE : INK_SOFT, cg_controls[control].name);
  switch (widget_of(control)) {
  case WIDGET_KNOB:
    paint_knob(cr, rect_at(cell, 0.5, 0.53),
               travel_of_value(control, editor->settings.value[control]), is_hot);
    paint_readout(cr, editor, target_of(TARGET_READOUT, (int)control),
                  layout_readout(&editor->layout, control),
                  value_label(control, editor->settings.value[control]).text);
    break;
  case WIDGET_LIST:
    paint_list(cr, editor, control);
    break;
  case WIDGET_MENU:
    paint_menu_box(cr, editor, control, is_hot);
    break;
  }
}

static void paint_dimmed(cairo_t* cr, const Editor* editor, CgControl control)
{
  const Rect cell = editor->layout.control[control];
  cairo_save(cr);
  cairo_rectangle(cr, cell.x, cell.y, cell.w, cell.h);
  cairo_clip(cr);
  cairo_push_group(cr);
  paint_control(cr, editor, control);
  cairo_pop_group_to_source(cr);
  cairo_paint_with_alpha(cr, 0.38);
  cairo_restore(cr);
}

// The group's name runs up its left edge in spaced capitals, like a book's.
void paint_spine(cairo_t* cr, Rect spine, const char* name)
{
  char spaced[64] = "";
  for (size_t i = 0; name[i] && 2 * i + 2 < sizeof spaced; ++i) {
    spaced[2 * i] = ' ';
    spaced[2 * i + 1] = (char)(name[i] >= 'a' && name[i] <= 'z' ? name[i] - 'a' + 'A' : name[i]);
  }
  draw_rule(cr, (Rect){rect_right(spine), spine.y + 1, 0, spine.h - 2}, INK_RAISED, 1);
  cairo_save(cr);
  cairo_translate(cr, spine.x + 1, rect_bottom(spine));
  cairo_rotate(cr, -CG_PI / 2);
  draw_text(cr, (Rect){4, 0, spine.h - 8, spine.w}, ALIGN_CENTRE, FONT_SPINE, INK_BRASS,
            spaced + 1);
  cairo_restore(cr);
}

void paint_group(cairo_t* cr, const Editor* editor, CgGroup group)
{
  Rect card = editor->layout.panel[PANEL_FIRST_GROUP + group];
  draw_card(cr, card, INK_CARD);
  paint_spine(cr, cut_left(&card, SPINE_WIDTH), cg_group_names[group]);
  for (CgControl control = 0; control < CG_CONTROL_COUNT; ++control) {
    if (cg_controls[control].group == group && has_widget(editor->layout.kind, control)) {
      (why_inactive(editor->layout.kind, &editor->settings, control)
           ? paint_dimmed
           : paint_control)(cr, editor, control);
    }
  }
}
