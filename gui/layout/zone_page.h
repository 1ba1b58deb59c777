// The Zones page: a card for the chosen zone, one for its string, and the map.
#pragma once

#include "gui/layout/layout.h"
#include "gui/model/zone_knobs.h"

// The zone's card is row 0, and the string's row 1.
Rect layout_zone_card(const Layout* layout, int row);
Rect layout_zone_knob(const Layout* layout, ZoneKnob knob);
Rect layout_zone_readout(const Layout* layout, ZoneKnob knob);

// Between the buttons that step through the zones.
Rect layout_zone_number(const Layout* layout);

// The part of the map in which velocity runs upward.
Rect layout_zone_plot(const Layout* layout);

// Under the middle of the key. One that the keyboard lacks lies at the edge.
Point point_of_place(const Layout* layout, ZonePlace place);

// The nearest place on the map.
ZonePlace place_of_point(const Layout* layout, Point point);
