// A quick 64-bit hash, by which the plugin and its editor tell whether they hold the same bytes.
// It is never saved, and is no defence against forgery. Any thread.
#pragma once

#include <stddef.h>
#include <stdint.h>
#include <string.h>

// Each step can be undone, so a change within one word always changes the result.
static inline uint64_t digest_step(uint64_t digest, uint64_t word)
{
  const uint64_t mixed = (digest ^ word) * 0x9E3779B97F4A7C15U;
  return mixed ^ mixed >> 29U;
}

static inline uint64_t digest_of(const void* bytes, size_t size)
{
  uint64_t digest = digest_step(1, size);
  uint64_t word = 0;
  size_t at = 0;
  for (; size - at >= sizeof word; at += sizeof word) {
    memcpy(&word, (const uint8_t*)bytes + at, sizeof word);
    digest = digest_step(digest, word);
  }
  for (; at < size; ++at) {
    digest = digest_step(digest, ((const uint8_t*)bytes)[at]);
  }
  return digest;
}
