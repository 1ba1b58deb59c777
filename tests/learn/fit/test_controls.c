// The overall controls, and zones rebased on them.
#include "dsp/design/physics.h"
#include "learn/fit/controls.h"
#include "tests/support/check.h"
#include "tests/support/measure.h"
#include "tests/support/random.h"

enum { ZONES = 20 };

static CgZone zones[ZONES];

static CgStringPhysics physics_of(const CgSettings* settings, const CgZone* zone, size_t string)
{
  return cg_physics_in_zone(cg_physics_of(settings, key_frequency(zone->key), 0.0),
                            &zone->strings[string].traits, zone->stiffness);
}

static void zones_that_follow_the_controls_laws_give_those_controls_back(void** state)
{
  (void)state;
  const CgSettings reference = learn_reference_settings();
  CgSettings truth = reference;
  truth.value[CG_DECAY] = 12.0F;
  truth.value[CG_DECAY_TRACK] = 0.8F;
  truth.value[CG_DAMPING] = 0.35F;
  truth.value[CG_STIFFNESS] = 3.0F;
  for (unsigned z = 0; z < ZONES; ++z) {
    cg_zone_init(&zones[z], 24 + 4 * z, 100);
    const CgStringPhysics wanted = physics_of(&truth, &zones[z], 0);
    const CgStringPhysics plain = physics_of(&reference, &zones[z], 0);
    zones[z].stiffness = (float)(wanted.inharmonicity / plain.inharmonicity);
    zones[z].strings[0].traits.decay = (float)(wanted.t60 / plain.t60);
    zones[z].strings[0].traits.damping = (float)(wanted.treble_loss / plain.treble_loss);
  }
  const CgSettings found = learn_fit_controls(zones, ZONES);
  for (size_t control = 0; control < CG_CONTROL_COUNT; ++control) {
    assert_near(found.value[control], truth.value[control], 0.01 * fabsf(truth.value[control]));
  }
}

static float random_ratio(Random* random, double octaves)
{
  return (float)exp2(random_uniform(random, -octaves, octaves));
}

static void any_zones_keep_their_physics(void** state)
{
  (void)state;
  const CgSettings reference = learn_reference_settings();
  Random random = random_seed(1);
  Worst change = {.what = "change in a string, nepers", .limit = 1e-5};
  for (int trial = 0; trial < 200; ++trial) {
    const size_t count = 1 + random_below(&random, ZONES);
    CgStringPhysics before[ZONES][2];
    for (size_t z = 0; z < count; ++z) {
      cg_zone_init(&zones[z], 21 + random_below(&random, 88), 100);
      zones[z].stiffness = random_ratio(&random, 9.9);
      zones[z].string_count = 2;
      for (size_t s = 0; s < 2; ++s) {
        CgStringTraits* traits = &zones[z].strings[s].traits;
        traits->decay = random_ratio(&random, 4.0);
        traits->damping = random_ratio(&random, 9.9);
        traits->shelf = random_ratio(&random, 9.9);
        before[z][s] = physics_of(&reference, &zones[z], s);
      }
    }
    const CgSettings found = learn_fit_controls(zones, count);
    for (size_t i = 0; i < 2 * count; ++i) {
      assert_null(cg_zone_fault(&zones[i / 2]));
      const CgStringPhysics old = before[i / 2][i % 2];
      const CgStringPhysics now = physics_of(&found, &zones[i / 2], i % 2);
      worst_note(&change,
                 fabs(log(now.t60 / old.t60)) + fabs(log(now.treble_loss / old.treble_loss)) +
                     fabs(log(now.shelf_loss / old.shelf_loss)) +
                     fabs(log(now.inharmonicity / old.inharmonicity)),
                 "trial %d", trial);
    }
  }
  assert_worst(&change);
}

int main(void)
{
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(zones_that_follow_the_controls_laws_give_those_controls_back),
      cmocka_unit_test(any_zones_keep_their_physics),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
