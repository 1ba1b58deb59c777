#include "tests/desktop/jalv.h"

#include "tests/support/rig.h"

#include <stdlib.h>
#include <string.h>

enum { KEY = 45, MAX_PARTIALS = 16 };

Process* jalv_start(const char* program)
{
  setenv("LV2_PATH", CATGUT_BUNDLE "/..", 1);
  // Plain jalv ends with its input unless it has -i, which the others refuse.
  const bool plain = !strcmp(program, "jalv");
  const StudioName name = studio_name("jalv");
  Process* jalv = process_start(COMMAND(
      program, plain ? "-n" : "--jack-name", name.text, "-c", "width=0", "-c", "dynamics=0", "-c",
      "damping=0", "-c", "body=0", "-c", "stiffness=0", "-c", "spread=0", "-c", "bridge=2", "-c",
      "decay=60", "-c", "position=0.2", "-c", "gain=-12", plain ? "-i" : "--", RIG_STRING));
  studio_connect(name.text);
  return jalv;
}

double jalv_spectrum_error(const double* series, int count)
{
  assert_true(count <= MAX_PARTIALS);
  const double frequency = key_frequency(KEY);
  const Signal note = studio_play(KEY, 127, MEASURE_PERIODS / frequency);
  double levels[MAX_PARTIALS] = {0};
  int largest = 0;
  for (int i = 0; i < count; ++i) {
    levels[i] = measure_level(note, (i + 1) * frequency);
    largest = fabs(series[i]) > fabs(series[largest]) ? i : largest;
  }
  if (!(levels[largest] > 1e-4)) {
    return INFINITY;
  }
  double worst = 0.0;
  for (int i = 0; i < count; ++i) {
    const double heard = fmax(levels[i] / levels[largest], 0.05);
    const double wanted = fmax(fabs(series[i] / series[largest]), 0.05);
    worst = fmax(worst, fabs(decibels(heard / wanted)));
  }
  return worst;
}
