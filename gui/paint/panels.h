// The parts that paint_editor() is made of. Each keeps within its own panel.
#pragma once

#include "gui/paint/theme.h"
#include "gui/state/state.h"

void paint_header(cairo_t* cr, const Editor* editor);
void paint_k_view(cairo_t* cr, const Editor* editor);
void paint_transform(cairo_t* cr, const Editor* editor);
void paint_w_view(cairo_t* cr, const Editor* editor);
void paint_partials(cairo_t* cr, const Editor* editor);
void paint_bridge_filter(cairo_t* cr, const Editor* editor);
void paint_learn(cairo_t* cr, const Editor* editor);
void paint_learned(cairo_t* cr, const Editor* editor);
void paint_likeness(cairo_t* cr, const Editor* editor);
void paint_skipped(cairo_t* cr, const Editor* editor);
void paint_files(cairo_t* cr, const Editor* editor);
void paint_save(cairo_t* cr, const Editor* editor);
void paint_status(cairo_t* cr, const Editor* editor);
void paint_stage(cairo_t* cr, const Editor* editor);
void paint_keyboard(cairo_t* cr, const Editor* editor);
void paint_group(cairo_t* cr, const Editor* editor, CgGroup group);
void paint_buttons(cairo_t* cr, const Editor* editor, Panel panel);
void paint_menu(cairo_t* cr, const Editor* editor);
void paint_text_field(cairo_t* cr, const Editor* editor, const TextField* field, Rect box);

// The face of the button that shows the highest peak.
void paint_peak(cairo_t* cr, const Editor* editor, Rect box);

void paint_zone_cards(cairo_t* cr, const Editor* editor);
void paint_zone_map(cairo_t* cr, const Editor* editor);

// The parts of a card of knobs. `travel` is from 0 to 1.
enum { SPINE_WIDTH = 20 };
void paint_spine(cairo_t* cr, Rect spine, const char* name);
void paint_knob(cairo_t* cr, Point centre, double travel, bool is_hot);
void paint_readout(cairo_t* cr, const Editor* editor, Target readout, Rect box, const char* value);

// The K view's nut and bridge, and its handles.
void paint_ends(cairo_t* cr, const Layout* layout);
void paint_handles(cairo_t* cr, const Editor* editor);
