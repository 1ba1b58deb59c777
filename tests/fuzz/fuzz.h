// What the libFuzzer targets share.
#pragma once

#include "tests/support/random.h"

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/// The part of an input that is yet to be read. Past its end there are zeros.
typedef struct {
  const uint8_t* bytes;
  size_t size;
} Input;

typedef struct {
  size_t size;
  uint8_t bytes[1 << 16];
} Seed;

/// Each target defines these two: the check of one input, and a maker of valid inputs.
void fuzz_check(Input input);
void fuzz_make_seed(Seed* seed, Random* random);

uint8_t take_byte(Input* input);
uint16_t take_word(Input* input);

/// A word that gives a length, then that many bytes, or as many as are left.
Input take_field(Input* input);

/// True of one input in `count`, by a hash. The fuzzer cannot make such inputs any more common, as
/// it would if a byte chose them.
bool is_one_in(Input input, unsigned count);

/// A copy with no room after it, so that ASan sees any overrun. The caller frees it.
void* input_copy(Input input);

void put_bytes(Seed* seed, const void* bytes, size_t size);
void put_byte(Seed* seed, unsigned byte);
void put_word(Seed* seed, unsigned word);
void put_field(Seed* seed, const void* bytes, size_t size);
__attribute__((format(printf, 2, 3))) void put_text(Seed* seed, const char* format, ...);
