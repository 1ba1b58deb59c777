// The steps from a starting state to a wave, each against its own definition.
#include "dsp/design/knock_bands.h"
#include "dsp/design/loop_modes.h"
#include "dsp/design/shape.h"
#include "dsp/design/sinusoids.h"
#include "tests/support/check.h"
#include "tests/support/measure.h"
#include "tests/support/random.h"

#include <complex.h>

enum { MOST = 1500, MODES = 60 };

static CgAnalyser analyser;
static CgDrawing drawing;

static void a_sum_of_sinusoids_is_what_its_terms_add_up_to(void** state)
{
  (void)state;
  static CgSummer summer;
  static float frequency[MOST];
  static float real[MOST];
  static float imaginary[MOST];
  static float samples[2 * MOST];
  assert_true(cg_summer_init(&summer, MOST));
  Random random = random_seed(1);
  Worst worst = {.what = "error over the RMS", .limit = 1e-4};
  for (int trial = 0; trial < 30; ++trial) {
    const size_t count = 1 + random_below(&random, 700);
    const int reach = trial == 0 ? MOST : 1 + (int)random_below(&random, MOST);
    for (size_t k = 0; k < count; ++k) {
      frequency[k] = k < 2 ? 0.5F * (float)k : (float)random_uniform(&random, 0.0, 0.5);
      real[k] = (float)random_uniform(&random, -1.0, 1.0);
      imaginary[k] = (float)random_uniform(&random, -1.0, 1.0);
    }
    cg_sum_sinusoids(&summer, (CgSinusoids){frequency, real, imaginary, count}, samples + MOST,
                     (size_t)reach);
    for (int n = -reach; n < reach; n += n < reach - 40 ? 37 : 1) {
      double wanted = 0.0;
      for (size_t k = 0; k < count; ++k) {
        wanted +=
            creal((real[k] + I * imaginary[k]) * cexp(2.0 * MEASURE_PI * I * frequency[k] * n));
      }
      worst_note(&worst, fabs(samples[MOST + n] - wanted) / sqrt((double)count / 3),
                 "%zu terms, sample %d of %d", count, n, reach);
    }
  }
  cg_summer_free(&summer);
  assert_worst(&worst);
}

// Notes how far the harmonics are from `wanted`, both taken against their largest.
static void compare(Worst* worst, CgHarmonics got, const double complex wanted[MODES],
                    const char* what)
{
  size_t largest = 0;
  for (size_t k = 0; k < MODES; ++k) {
    largest = cabs(wanted[k]) > cabs(wanted[largest]) ? k : largest;
  }
  const double size = hypotf(got.real[largest], got.imaginary[largest]);
  for (size_t k = 0; k < MODES; ++k) {
    const double complex miss =
        (got.real[k] + I * got.imaginary[k]) / size - wanted[k] / cabs(wanted[largest]);
    worst_note(worst, cabs(miss), "%s, harmonic %zu", what, k + 1);
  }
}

static void exciters_have_their_fourier_series(void** state)
{
  (void)state;
  Random random = random_seed(2);
  Worst worst = {.what = "error against the largest harmonic", .limit = 2e-3};
  for (int trial = 0; trial < 20; ++trial) {
    CgSettings settings = cg_default_settings();
    const double position = settings.value[CG_POSITION] = (float)random_uniform(&random, 0.1, 0.9);
    const double width = settings.value[CG_WIDTH] =
        trial % 2 ? (float)random_uniform(&random, 0.0, 0.2) : 0.0F;
    double complex pluck[MODES];
    double complex strike[MODES];
    double complex bow[MODES];
    for (int k = 1; k <= MODES; ++k) {
      const double half = k * MEASURE_PI * width / 2;
      const double contact = sin(k * MEASURE_PI * position) * (half > 0.0 ? sin(half) / half : 1.0);
      pluck[k - 1] = contact / k;
      strike[k - 1] = -I * contact;
      bow[k - 1] = I * (k % 2 ? -1.0 : 1.0) / k;
    }
    settings.value[CG_EXCITER] = CG_EXCITER_PLUCK;
    compare(&worst, cg_harmonics_of_exciter(&analyser, &settings, &drawing), pluck, "pluck");
    settings.value[CG_EXCITER] = CG_EXCITER_STRIKE;
    compare(&worst, cg_harmonics_of_exciter(&analyser, &settings, &drawing), strike, "strike");
    settings.value[CG_EXCITER] = CG_EXCITER_BOW;
    compare(&worst, cg_harmonics_of_exciter(&analyser, &settings, &drawing), bow, "bow");
  }
  assert_worst(&worst);
}

static void a_drawing_of_modes_gives_those_harmonics(void** state)
{
  (void)state;
  static const uint32_t counts[] = {1500, 2049, 3000, CG_MAX_POINTS};
  Random random = random_seed(3);
  Worst worst = {.what = "error against the largest harmonic", .limit = 3e-3};
  CgSettings settings = cg_default_settings();
  settings.value[CG_EXCITER] = CG_EXCITER_DRAWN;
  for (size_t i = 0; i < COUNT_OF(counts); ++i) {
    drawing = (CgDrawing){{{.count = counts[i]}, {.count = counts[i]}}};
    double complex wanted[MODES];
    for (int k = 1; k <= MODES; ++k) {
      wanted[k - 1] = random_uniform(&random, -1.0, 1.0) + I * random_uniform(&random, -1.0, 1.0);
      for (uint32_t m = 1; m + 1 < counts[i]; ++m) {
        const double sine = sin(k * MEASURE_PI * (1.0 - m / (counts[i] - 1.0)));
        drawing.curve[CG_DISPLACEMENT].points[m] += (float)(creal(wanted[k - 1]) * sine / k);
        drawing.curve[CG_VELOCITY].points[m] -= (float)(cimag(wanted[k - 1]) * MEASURE_PI * sine);
      }
    }
    compare(&worst, cg_harmonics_of_exciter(&analyser, &settings, &drawing), wanted, "drawing");
  }
  assert_worst(&worst);
}

static void a_zones_modes_give_their_partials(void** state)
{
  (void)state;
  Random random = random_seed(4);
  CgMode modes[CG_ZONE_MODES];
  for (size_t k = 0; k < CG_ZONE_MODES; ++k) {
    modes[k] = (CgMode){(float)random_uniform(&random, -1.0, 1.0) / (float)(k + 1),
                        (float)random_uniform(&random, -1.0, 1.0) / (float)(k + 1)};
  }
  const CgHarmonics got = cg_harmonics_of_modes(&analyser, modes, CG_ZONE_MODES);
  assert_int_equal(got.count, CG_ZONE_MODES);
  for (size_t k = 0; k < CG_ZONE_MODES; ++k) {
    const double scale = (double)(k + 1) * MEASURE_PI / 2;
    assert_near(got.real[k], scale * modes[k].displacement, 1e-4);
    assert_near(got.imaginary[k], scale * modes[k].sweep, 1e-4);
  }
}

static void the_quick_search_finds_a_loops_modes(void** state)
{
  (void)state;
  Random random = random_seed(5);
  Worst worst = {.what = "error over the fundamental", .limit = 0.01};
  for (int trial = 0; trial < 200; ++trial) {
    const double rate = trial % 4 ? 48000.0 : 192000.0;
    const CgStringPhysics physics = {
        .frequency = 20.0 * exp2(random_uniform(&random, 0.0, 4.6)),
        .t60 = random_uniform(&random, 0.5, 20.0),
        .treble_loss = 1e-7 * random_uniform(&random, 0.0, 1.0),
        .shelf_loss = 1e-6 * random_uniform(&random, 0.0, 1.0),
        .shelf_corner = random_uniform(&random, 300.0, 3000.0),
        .inharmonicity = pow(10.0, random_uniform(&random, -6.0, -2.5)),
    };
    CgLoop loop;
    cg_loop_design(&loop, &physics, rate);
    CgLoopMode exact[CG_ZONE_MODES];
    float quick[CG_ZONE_MODES + CG_FREQUENCY_ROOM];
    const double highest = 15000.0 / rate;
    const size_t count = cg_loop_modes(&loop, 2.0 * MEASURE_PI * highest, exact, CG_ZONE_MODES);
    const size_t found = cg_loop_frequencies(&loop, highest, quick, CG_ZONE_MODES);
    assert_near((double)found, (double)count, 1.0);
    for (size_t k = 0; k < count && k < found; ++k) {
      worst_note(&worst,
                 fabs(quick[k] - exact[k].omega / (2.0 * MEASURE_PI)) * loop.value[CG_PERIOD],
                 "%.0f Hz, B = %.2g, mode %zu", physics.frequency, physics.inharmonicity, k + 1);
    }
  }
  assert_worst(&worst);
}

static void a_knock_bands_power_is_the_mean_of_its_response(void** state)
{
  (void)state;
  enum { STEPS = 20000 };
  for (size_t band = 0; band < CG_KNOCK_BANDS; ++band) {
    const CgBiquad biquad = cg_knock_band(band, 48000.0);
    double mean = 0.0;
    for (int i = 0; i < STEPS; ++i) {
      mean += cg_knock_band_response(biquad, MEASURE_PI * (i + 0.5) / STEPS) / STEPS;
    }
    assert_near(cg_knock_band_power(biquad) / mean, 1.0, 0.01);
    assert_near(cg_knock_band_response(biquad, 2.0 * MEASURE_PI *
                                                   cg_knock_band_centre((double)band) / 48000.0),
                1.0, 1e-3);
  }
}

int main(void)
{
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(a_sum_of_sinusoids_is_what_its_terms_add_up_to),
      cmocka_unit_test(exciters_have_their_fourier_series),
      cmocka_unit_test(a_drawing_of_modes_gives_those_harmonics),
      cmocka_unit_test(a_zones_modes_give_their_partials),
      cmocka_unit_test(the_quick_search_finds_a_loops_modes),
      cmocka_unit_test(a_knock_bands_power_is_the_mean_of_its_response),
  };
  cg_analyser_init(&analyser, CG_FINE_GRID);
  return cmocka_run_group_tests(tests, NULL, NULL);
}
