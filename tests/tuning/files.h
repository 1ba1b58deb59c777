// Scala files for tests through the bundle, in a scratch folder that is the working directory.
#pragma once

#include "tests/support/rig.h"

#include <lv2/patch/patch.h>
#include <lv2/state/state.h>

#define SCALE "urn:catgut:scale"
#define KEYMAP "urn:catgut:keymap"

// What PROBE_KEY plays with no file, with "seven.scl", with "low.kbm", and with both.
enum { PROBE_KEY = 64 };
#define HZ_EQUAL key_frequency(PROBE_KEY)
#define HZ_SCALE (key_frequency(60) * 1.5)
#define HZ_KEYMAP (200.0 * exp2(4.0 / 12.0))
#define HZ_BOTH 300.0

/// For cmocka_run_group_tests().
int files_set_up(void** state);
int files_tear_down(void** state);

void files_write(const char* name, const char* text);

/// Sends the path. The worker reads it after the next block.
void files_send(Rig* rig, const char* property, const char* path);

/// Sends the path, and runs until the block that answers.
void files_load(Rig* rig, const char* property, const char* path);
void files_load_both(Rig* rig);

/// Loads a preset file whose state has this Turtle in it, with the prefixes atom, rdf and xsd.
void files_load_preset(Rig* rig, const char* state);

void run_block(Rig* rig);

/// What the last block notified, or NULL.
const char* notified_path(Rig* rig, const char* property);
const char* notified_name(Rig* rig);
const char* notified_error(Rig* rig, const char* property);
bool notified_change(Rig* rig);

/// How far PROBE_KEY sounds from this frequency, in cents.
double probe(Rig* rig, double frequency);
#define assert_plays(rig, frequency) assert_near(probe(rig, frequency), 0.0, 0.1)
