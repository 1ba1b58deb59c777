#include "gui/model/stock.h"

#include "dsp/base/numbers.h"

#include <math.h>

static double bump(double x, double centre, double half_width)
{
  const double u = (x - centre) / half_width;
  return fabs(u) < 1.0 ? 0.5 + 0.5 * cos(CG_PI * u) : 0.0;
}

static double mode(double x, int k)
{
  return sin(k * CG_PI * x);
}

static double middle_pulse(double x)
{
  return bump(x, 0.5, 0.1);
}

static double point_strike(double x)
{
  return SKETCH_VELOCITY_RANGE * bump(x, 0.5, 0.03);
}

static double half_strike(double x)
{
  return x < 0.5 ? 2.0 : 0.0;
}

static double fundamental(double x)
{
  return mode(x, 1);
}

static double organ(double x)
{
  return mode(x, 1) + mode(x, 2) / 2 + mode(x, 3) / 4 + mode(x, 4) / 4 + mode(x, 8) / 12;
}

static double chime(double x)
{
  return mode(x, 2) / 2 + mode(x, 5) / 4 + mode(x, 9) / 9 + mode(x, 14) / 18 + mode(x, 20) / 40;
}

static double formant(double x)
{
  return mode(x, 1) + 0.5 * bump(x, 0.7, 0.25) * mode(x - 0.7, 9);
}

static double two_fingers(double x)
{
  return x < 0.3 ? x / 0.3
                 : fmin(1.0 - 2.0 * (x - 0.3) / 0.55, 1.0) +
                       fmax(x - 0.85, 0.0) * (2.0 / 0.55 + 1.0 / 0.15);
}

// Just as the corner of a bowed string passes the bridge, the string is straight and moving.
static double helmholtz(double x)
{
  return 4.0 * x;
}

static double zigzag(double x)
{
  return asin(mode(x, 3)) + asin(mode(x, 1));
}

const StockShape stock_shapes[STOCK_COUNT] = {
    {"Pulse at rest", "A bump with no velocity splits into two halves that part.", true,
     middle_pulse, NULL, 0},
    {"Pulse to the bridge", "With the right velocity, the whole bump is one right-going wave.",
     true, middle_pulse, NULL, TOWARD_BRIDGE},
    {"Pulse to the nut", "With the opposite velocity, it is one left-going wave.", true,
     middle_pulse, NULL, TOWARD_NUT},
    {"Point strike",
     "Velocity at one point makes waves along the whole string, and a spreading step.", true, NULL,
     point_strike, 0},
    {"Half struck", "Half the string moves up: the waves are ramps, far larger than their sum.",
     true, NULL, half_strike, 0},
    {"Fundamental", "One mode alone: a pure tone.", false, fundamental, NULL, 0},
    {"Organ", "Octaves and a fifth, like drawbars.", false, organ, NULL, 0},
    {"Chime", "A few widely spaced modes and no fundamental.", false, chime, NULL, 0},
    {"Vowel", "A ripple on the string lifts one band of partials.", false, formant, NULL, 0},
    {"Two fingers", "Pulled up in one place and down in another.", false, two_fingers, NULL, 0},
    [STOCK_BOWED] = {"Bowed", "The motion of a bowed string, let go: a sawtooth.", false, NULL,
                     helmholtz, 0},
    {"Zigzag", "Odd partials only: hollow, like a clarinet.", false, zigzag, NULL, 0},
};

Sketch stock_sketch(size_t index)
{
  const StockShape* stock = &stock_shapes[index];
  Sketch sketch = {0};
  for (size_t i = 1; i + 1 < SKETCH_POINTS; ++i) {
    const double x = (double)i / (SKETCH_POINTS - 1);
    sketch.curve[CG_DISPLACEMENT][i] = stock->displacement ? (float)stock->displacement(x) : 0.0F;
    sketch.curve[CG_VELOCITY][i] = stock->velocity ? (float)stock->velocity(x) : 0.0F;
  }
  if (stock->send) {
    sketch_send(&sketch, (Direction)stock->send);
  }
  // A fitted velocity would swing the string far out of the picture.
  if (stock->displacement) {
    sketch_fit(&sketch);
  }
  return sketch;
}
