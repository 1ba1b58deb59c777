#include "gui/model/excitation.h"

#include "gui/model/stock.h"

// Wide enough for slow motion's fine grid to draw it as a pulse.
static const float click_width = 0.02F;

Excitation excitation_of(CgKind kind, const CgSettings* settings)
{
  return cg_kind_is_resonator(kind) ? EXCITATION_INPUT : (Excitation)settings->value[CG_EXCITER];
}

Sketch excitation_start(Excitation excitation, const CgSettings* settings, const CgDrawing* drawing)
{
  const float* value = settings->value;
  switch (excitation) {
  case EXCITATION_PLUCK:
    return sketch_of_contact(CG_EXCITER_PLUCK, value[CG_POSITION], value[CG_WIDTH]);
  case EXCITATION_STRIKE:
    return sketch_of_contact(CG_EXCITER_STRIKE, value[CG_POSITION], value[CG_WIDTH]);
  case EXCITATION_DRAWN:
    return sketch_from_drawing(drawing);
  case EXCITATION_BOW:
    return stock_sketch(STOCK_BOWED);
  default:
    return (Sketch){0};
  }
}

Sketch excitation_stand_in(Excitation excitation, const CgSettings* settings, const Sketch* start)
{
  if (excitation != EXCITATION_HAMMER && excitation != EXCITATION_INPUT) {
    return *start;
  }
  return sketch_of_contact(CG_EXCITER_STRIKE, settings->value[CG_POSITION],
                           excitation == EXCITATION_HAMMER ? settings->value[CG_WIDTH]
                                                           : click_width);
}
