#include "gui/model/forecast.h"

#include "dsp/base/numbers.h"
#include "dsp/design/loop_filter.h"
#include "dsp/keys/player.h"

#include <math.h>

static void sample_gain(const CgLoop* loop, double curve[FORECAST_CURVE_POINTS])
{
  for (size_t i = 0; i < FORECAST_CURVE_POINTS; ++i) {
    curve[i] = cg_loop_gain(loop, CG_PI * (double)i / (FORECAST_CURVE_POINTS - 1));
  }
}

static void describe_bridge(Forecast* forecast, const CgSettings* settings, double frequency)
{
  CgStringPhysics undamped = cg_physics_of(settings, frequency, 0.0);
  undamped.treble_loss = 0.0;
  CgLoop loop = {0};
  cg_loop_design(&loop, &undamped, FORECAST_RATE);
  sample_gain(&loop, forecast->bridge);
  const bool three_tap = settings->value[CG_BRIDGE] == CG_BRIDGE_THREE_TAP;
  forecast->g = three_tap ? 2.0 * loop.value[CG_TAP_1] : cg_loop_dc_gain(&loop);
  forecast->h = three_tap ? 4.0 * loop.value[CG_TAP_0] / forecast->g : 0.0;
}

static void describe_partials(Forecast* forecast, CgHarmonics wave, const CgSettings* settings,
                              const CgLoop* loop)
{
  CgLoopMode of_loop[FORECAST_PARTIALS];
  forecast->partial_count = cg_loop_modes(loop, 0.9 * CG_PI, of_loop, FORECAST_PARTIALS);
  double strongest = 1e-9;
  for (size_t i = 0; i < forecast->partial_count; ++i) {
    const double k = (double)i + 1.0;
    const bool magnetic = settings->value[CG_PICKUP] == CG_PICKUP_MAGNETIC;
    const double heard =
        magnetic ? fabs(sin(k * CG_PI * settings->value[CG_PICKUP_POSITION])) : 1.0;
    const double trip_time = loop->value[CG_PERIOD] / FORECAST_RATE;
    forecast->partials[i] = (ForecastPartial){
        .frequency = of_loop[i].omega * FORECAST_RATE / (2.0 * CG_PI),
        .level = heard * hypotf(wave.real[i], wave.imaginary[i]),
        .t60 = -CG_NEPERS_IN_60_DB * trip_time / log(cg_loop_gain(loop, of_loop[i].omega)),
    };
    strongest = fmax(strongest, forecast->partials[i].level);
  }
  for (size_t i = 0; i < forecast->partial_count; ++i) {
    double* level = &forecast->partials[i].level;
    *level = fmax(20.0 * log10(*level / strongest), FORECAST_FLOOR_DB);
  }
}

void forecast_note(Forecast* forecast, CgAnalyser* analyser, const CgSettings* settings,
                   const CgDrawing* drawing, double pitch)
{
  const double played = isnan(pitch) ? FORECAST_FIRST_KEY : pitch;
  const double frequency = cg_playable_frequency(cg_key_frequency(settings, played), FORECAST_RATE);
  CgLoop loop = {0};
  const CgStringPhysics physics = cg_physics_of(settings, frequency, 0.0);
  cg_loop_design(&loop, &physics, FORECAST_RATE);
  sample_gain(&loop, forecast->trip);
  describe_bridge(forecast, settings, frequency);
  describe_partials(forecast, cg_harmonics_of_exciter(analyser, settings, drawing), settings,
                    &loop);
  if (isnan(pitch)) {
    forecast->partial_count = 0;
  }
}
