// The two plots of "The sound": a column for each partial, and their scales.
#pragma once

#include "gui/layout/layout.h"

#include <stddef.h>

enum { LEVEL_PLOT_DB = 60, DECAY_PLOT_DECADES = 3 };

Rect level_plot(const Layout* layout);
Rect decay_plot(const Layout* layout);

Rect partial_column(Rect plot, size_t partial);

// The nearest, for a place beside the plot.
size_t partial_at(Rect plot, double x);

// From 0 at the foot of the plot to 1 at its top.
double level_height(double level);
double decay_height(double seconds);

double level_at(Rect plot, double y);
