// Works the editor with the mouse, finding things by the editor's own layout code.
#pragma once

#include "gui/layout/layout.h"
#include "tests/desktop/screen.h"

enum { SHAPE_MODES = 10 };

/// The shape that the player draws is Σ shape_modes[k − 1] · sin kπx, with x from the nut. It is
/// lopsided, and like neither a pluck nor a strike.
extern const double shape_modes[SHAPE_MODES];
double shape_at(double x);

Layout layout_of_page(Window window, Page page);

/// On the page that the editor opens at.
Layout layout_of(Window window);
Pixel pixel_of(const Layout* layout, Point point);

/// The editor of a host in another process, once it is drawn at its design size.
Window player_await_editor(void);

/// A hash of the picture in part of the layout.
uint64_t picture_of(Window window, Rect box);

/// A hash of the picture of the travelling waves, which follows the drawing but not the mouse.
uint64_t waves_picture(Window window);

void player_click(Window window, Rect box);

/// Draws the shape freehand between two places on the string.
void player_draw(Window window, double from, double to);

/// Presses a knob and turns it up, without letting go.
void player_turn_up(Window window, CgControl control);

/// Presses a key of the editor's keyboard, without letting go.
void player_hold_key(Window window, int key);
