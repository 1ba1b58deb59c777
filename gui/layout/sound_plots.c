#include "gui/layout/sound_plots.h"

#include "dsp/base/numbers.h"
#include "gui/model/forecast.h"

#include <math.h>

enum { GAP = 22 }; // For the second plot's name

static const double decay_share = 0.36;
static const double shortest_decay = 0.06;

Rect decay_plot(const Layout* layout)
{
  Rect area = layout->partials;
  return cut_bottom(&area, round(decay_share * area.h));
}

Rect level_plot(const Layout* layout)
{
  Rect area = layout->partials;
  cut_top(&area, 10);
  cut_bottom(&area, decay_plot(layout).h + GAP);
  return area;
}

Rect partial_column(Rect plot, size_t partial)
{
  const double w = plot.w / FORECAST_PARTIALS;
  return (Rect){plot.x + w * (double)partial, plot.y, w, plot.h};
}

size_t partial_at(Rect plot, double x)
{
  return (size_t)cg_clamp((x - plot.x) / plot.w * FORECAST_PARTIALS, 0, FORECAST_PARTIALS - 1);
}

double level_height(double level)
{
  return cg_clamp(1 + level / LEVEL_PLOT_DB, 0, 1);
}

double decay_height(double seconds)
{
  return fmin(fmax(log10(seconds / shortest_decay) / DECAY_PLOT_DECADES, 0), 1);
}

double level_at(Rect plot, double y)
{
  return -LEVEL_PLOT_DB * cg_clamp((y - plot.y) / plot.h, 0, 1);
}
