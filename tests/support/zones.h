// Zones for tests to play, save and spoil.
#pragma once

#include "dsp/params/zone_format.h"
#include "tests/support/random.h"

/// One string that sounds only this partial, from 1, and otherwise does what the controls say.
CgZone zone_of_partial(unsigned key, unsigned velocity, size_t partial);

/// Two strings of `modes` modes each and a knock, with values like a learned note's.
CgZone zone_like_learned(Random* random, unsigned key, unsigned velocity, size_t modes);

/// Any valid zone, often with values at their limits.
CgZone zone_at_random(Random* random, unsigned key, unsigned velocity);

/// `count` zones like learned ones, of 1.5 kB each, at different places. The caller frees them.
CgZone* zones_like_learned(uint64_t seed, size_t count);

/// These abort if the zones are not valid. The caller frees the bytes.
CgZoneBytes zones_encoded(const CgZone* zones, size_t count);
CgZoneBytes zones_encoded_like_learned(uint64_t seed, size_t count);
