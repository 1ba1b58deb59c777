// libFuzzer's entry points. With CATGUT_SEEDS set, a target first writes its seeds to that folder.
#include "tests/fuzz/fuzz.h"

#include "plugin/digest.h"
#include "tests/support/require.h"

#include <stdarg.h>
#include <string.h>

enum { SEED_COUNT = 64 };

uint8_t take_byte(Input* input)
{
  if (!input->size) {
    return 0;
  }
  --input->size;
  return *input->bytes++;
}

uint16_t take_word(Input* input)
{
  const unsigned low = take_byte(input);
  return (uint16_t)(low | (unsigned)take_byte(input) << 8U);
}

Input take_field(Input* input)
{
  const size_t wanted = take_word(input);
  const Input field = {input->bytes, wanted < input->size ? wanted : input->size};
  *input = (Input){input->bytes + field.size, input->size - field.size};
  return field;
}

bool is_one_in(Input input, unsigned count)
{
  return (digest_of(input.bytes, input.size) >> 32U) % count == 0;
}

void* input_copy(Input input)
{
  void* copy = malloc(input.size ? input.size : 1);
  require(copy);
  return memcpy(copy, input.bytes, input.size);
}

void put_bytes(Seed* seed, const void* bytes, size_t size)
{
  require(size <= sizeof seed->bytes - seed->size);
  memcpy(seed->bytes + seed->size, bytes, size);
  seed->size += size;
}

void put_byte(Seed* seed, unsigned byte)
{
  put_bytes(seed, &(uint8_t){(uint8_t)byte}, 1);
}

void put_word(Seed* seed, unsigned word)
{
  put_byte(seed, word);
  put_byte(seed, word >> 8U);
}

void put_field(Seed* seed, const void* bytes, size_t size)
{
  put_word(seed, (unsigned)size);
  put_bytes(seed, bytes, size);
}

void put_text(Seed* seed, const char* format, ...)
{
  char text[128];
  va_list args;
  va_start(args, format);
  (void)vsnprintf(text, sizeof text, format, args);
  va_end(args);
  put_bytes(seed, text, strlen(text));
}

// Freed memory waits for far longer than an input lasts, but not so long that it leaves the cache.
// NOLINTNEXTLINE(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp): the name is ASan's.
const char* __asan_default_options(void)
{
  return "quarantine_size_mb=16:malloc_context_size=8";
}

// NOLINTNEXTLINE(readability-non-const-parameter): the signature is libFuzzer's.
int LLVMFuzzerInitialize(int* argc, char*** argv)
{
  (void)argc;
  (void)argv;
  const char* folder = getenv("CATGUT_SEEDS");
  for (unsigned i = 0; folder && i < SEED_COUNT; ++i) {
    static Seed seed;
    seed.size = 0;
    Random random = random_seed(i);
    fuzz_make_seed(&seed, &random);

    char path[4096];
    (void)snprintf(path, sizeof path, "%s/seed-%u", folder, i);
    FILE* file = fopen(path, "wb");
    require(file && fwrite(seed.bytes, 1, seed.size, file) == seed.size && !fclose(file));
  }
  return 0;
}

int LLVMFuzzerTestOneInput(const uint8_t* bytes, size_t size)
{
  fuzz_check((Input){bytes, size});
  return 0;
}
