#include "gui/model/source.h"

#include "gui/model/stock.h"

// Wide enough for slow motion's fine grid to draw it as a pulse.
static const double click_width = 0.02;

Source source_of(CgKind kind, const CgSettings* settings)
{
  return cg_kind_is_resonator(kind) ? SOURCE_INPUT : (Source)settings->value[CG_EXCITER];
}

Sketch source_start(Source source, const CgSettings* settings, const CgDrawing* drawing)
{
  const float* value = settings->value;
  switch (source) {
  case SOURCE_PLUCK:
    return sketch_of_pluck(value[CG_POSITION], value[CG_WIDTH]);
  case SOURCE_STRIKE:
    return sketch_of_strike(value[CG_POSITION], value[CG_WIDTH]);
  case SOURCE_DRAWN:
    return sketch_from_drawing(drawing);
  case SOURCE_BOW:
    return stock_sketch(STOCK_BOWED);
  default:
    return (Sketch){0};
  }
}

Sketch source_stand_in(Source source, const CgSettings* settings, const Sketch* start)
{
  if (source != SOURCE_HAMMER && source != SOURCE_INPUT) {
    return *start;
  }
  return sketch_of_strike(settings->value[CG_POSITION],
                          source == SOURCE_HAMMER ? settings->value[CG_WIDTH] : click_width);
}

void source_forecast(Source source, Forecast* forecast, CgShape* scratch,
                     const CgSettings* settings, const CgDrawing* drawing, double pitch)
{
  CgSettings nearest = *settings;
  if (source == SOURCE_INPUT) {
    nearest.value[CG_EXCITER] = CG_EXCITER_STRIKE;
    nearest.value[CG_WIDTH] = 0.0F;
  }
  forecast_note(forecast, scratch, &nearest, drawing, pitch);
}
