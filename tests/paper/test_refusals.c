// Bad strings, states and inputs are refused with their cause, and change nothing.

#include "tests/paper/rig.h"

#include <string.h>

static void assert_cause(CgModelStatus status, const char* cause)
{
  if (!strstr(cg_model_strerror(status), cause)) {
    fail_msg("\"%s\" does not say \"%s\"", cg_model_strerror(status), cause);
  }
}

static void assert_init(CgModel model, const char* cause)
{
  Rig rig;
  const size_t capacity = COUNT(rig.storage[0]);
  assert_cause(cg_fdtd_init(&rig.fdtd, &model, rig.storage[0], capacity), cause);
  assert_cause(cg_waveguide_init(&rig.guide, &model, rig.storage[1], capacity), cause);
}

static void bad_strings(void** unused)
{
  (void)unused;
  assert_init(clamped_model(1), "at least 2");
  assert_init(clamped_model(1000), "storage");
  assert_init(clamped_model(SIZE_MAX), "storage");
  const double gains[] = {0.0, -0.5, 1.001, NAN};
  for (size_t i = 0; i < COUNT(gains); ++i) {
    CgModel model = clamped_model(8);
    model.gain = gains[i];
    assert_init(model, "gain per sample");
  }
}

static void bad_bridges(void** unused)
{
  (void)unused;
  assert_init((CgModel){8, 1.0, NULL, 0, NULL, 0}, "no taps");
  const double taps[][3] = {{-1.001}, {-0.6, 0.6}, {0.6, 0.0, -0.6}, {1e308, 1e308, 1e308}};
  for (size_t i = 0; i < COUNT(taps); ++i) {
    assert_init((CgModel){8, 1.0, taps[i], 3, NULL, 0}, "bridge is not passive");
  }
  assert_init((CgModel){8, 1.0, &(double){NAN}, 1, NULL, 0}, "not finite");
}

// The peak of a three-tap filter has a closed form, and falls between the points of any grid.
static void passivity_is_judged_at_the_true_peak(void** unused)
{
  (void)unused;
  Random random = random_seed(16);
  for (int trial = 0; trial < 100; ++trial) {
    const double b = random_uniform(&random, -1.0, 1.0);
    const double c = random_uniform(&random, -1.0, -0.5);
    const double cosine = -b * (1 + c) / (4 * c);
    const double peak =
        sqrt(1 + b * b + c * c + 2 * b * (1 + c) * cosine + 2 * c * (2 * cosine * cosine - 1));
    for (int active = 0; active < 2; ++active) {
      const double scale = (1.0 + 1e-9 * active) / peak;
      const double taps[] = {scale, scale * b, scale * c};
      assert_init((CgModel){8, 1.0, taps, 3, NULL, 0}, active ? "not passive" : "no error");
    }
  }
}

static void bad_junctions(void** unused)
{
  (void)unused;
  const struct {
    CgModelJunction junctions[2];
    const char* cause;
  } cases[] = {
      {{{2, 0, 0}, {3, 0.5, 0.5}}, "junction is not passive"},
      {{{2, 0, 0}, {3, -1.0, 0.5}}, "transmits nothing"},
      {{{2, 0, 0}, {3, 0.5, -1.0}}, "transmits nothing"},
      {{{2, 0, 0}, {3, NAN, 0}}, "not finite"},
      {{{2, 0, 0}, {2, 0, 0}}, "in order"},
      {{{0, 0, 0}, {2, 0, 0}}, "between the nut and the bridge"},
      {{{2, 0, 0}, {8, 0, 0}}, "between the nut and the bridge"},
  };
  CgModel model = clamped_model(8);
  model.junction_count = 2;
  for (size_t i = 0; i < COUNT(cases); ++i) {
    model.junctions = cases[i].junctions;
    assert_init(model, cases[i].cause);
  }
  model.junction_count = CG_MODEL_MAX_JUNCTIONS + 1;
  assert_init(model, "too many junctions");
}

static void assert_load(Rig* rig, const double* arrivals, const char* cause)
{
  assert_cause(cg_fdtd_load(&rig->fdtd, &rig->start, arrivals), cause);
  assert_cause(cg_waveguide_load(&rig->guide, &rig->start, arrivals), cause);
}

static void assert_input(Rig* rig, size_t node, double amount, const char* cause)
{
  assert_cause(cg_fdtd_add_waves(&rig->fdtd, node, amount, 0.0), cause);
  assert_cause(cg_fdtd_add_velocity(&rig->fdtd, node, amount), cause);
  assert_cause(cg_waveguide_add_waves(&rig->guide, node, 0.0, amount), cause);
  assert_cause(cg_waveguide_add_velocity(&rig->guide, node, amount), cause);
}

static void bad_states_and_inputs_change_nothing(void** unused)
{
  (void)unused;
  Random random = random_seed(17);
  Rig rig = {0};
  rig_init(&rig, clamped_model(8));
  rig_load_random(&rig, &random);
  const Rig saved = rig;

  assert_input(&rig, 0, 1.0, "between the nut and the bridge");
  assert_input(&rig, 8, 1.0, "between the nut and the bridge");
  assert_input(&rig, 4, INFINITY, "not finite");
  assert_load(&rig, (const double[]){0.0, NAN}, "not finite");
  rig.start.now[0] = 0.5;
  assert_load(&rig, NULL, "at the nut");
  rig.start.before[8] = NAN;
  assert_load(&rig, NULL, "not finite");
  rig.start.nodes = 8;
  assert_load(&rig, NULL, "numbers of nodes");
  assert_memory_equal(rig.storage, saved.storage, sizeof(rig.storage));
}

static void the_waveguide_runs_out_of_integrators(void** unused)
{
  (void)unused;
  Rig rig;
  rig_init(&rig, clamped_model(CG_WAVEGUIDE_MAX_SITES + 2));
  for (size_t node = 1; node <= CG_WAVEGUIDE_MAX_SITES; ++node) {
    rig_add_velocity(&rig, node, 1.0);
  }
  assert_cause(cg_waveguide_add_velocity(&rig.guide, CG_WAVEGUIDE_MAX_SITES + 1, 1.0),
               "integrator");
  rig_add_velocity(&rig, 1, 1.0);
  assert_near(rig_disagreement(&rig), 0.0, 0.0);
}

int main(void)
{
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(bad_strings),
      cmocka_unit_test(bad_bridges),
      cmocka_unit_test(passivity_is_judged_at_the_true_peak),
      cmocka_unit_test(bad_junctions),
      cmocka_unit_test(bad_states_and_inputs_change_nothing),
      cmocka_unit_test(the_waveguide_runs_out_of_integrators),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
