// Valid values for seeds, and the ways in which the plugin's fuzzers pass values on.
#pragma once

#include "tests/fuzz/fuzz.h"
#include "tests/stress/bare_host.h"

/// The body of an atom:Vector, and the text of each kind of Scala file.
void put_curve(Seed* seed, Random* random);
void put_scale(Seed* seed, Random* random);
void put_keymap(Seed* seed, Random* random);

/// From one to `most` zones, which is at most 3, with values that are often at their limits.
void put_zones(Seed* seed, Random* random, unsigned most);

/// Writes a file in the working folder and sets it as the scale or the keymap.
void send_tuning_file(BareHost* host, bool is_keymap, Input text);

/// Takes out every slash, so that no path in the bytes can lead out of the working folder.
void confine_paths(uint8_t* bytes, size_t size);
