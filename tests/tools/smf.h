// Builds small Standard MIDI Files for the tests.
#pragma once

#include <stddef.h>
#include <stdint.h>

#define END_OF_TRACK "\0\xFF\x2F\0"

typedef struct {
  size_t size;
  uint8_t bytes[16384];
} Smf;

// At the default tempo, 50 ticks a beat make each tick 10 ms.
enum { CENTISECOND_TICKS = 50 };

Smf smf_header(int type, int tracks, int division);
void smf_append(Smf* smf, const void* bytes, size_t size);
void smf_quantity(Smf* smf, uint32_t value);
void smf_chunk(Smf* smf, const char* tag, const void* bytes, size_t size);

// A whole file of type 0, whose ticks are 10 ms.
Smf smf_of_track(const void* bytes, size_t size);
