// A private JACK server with no sound card, and a client on it that plays and records.
#pragma once

#include "tests/desktop/process.h"
#include "tests/support/measure.h"

/// Starts jackd at 48 kHz and points JACK clients at it, in this process and those that it starts.
void studio_start(void);
void studio_stop(void);

/// Waits for a client with Catgut's ports, and connects to its MIDI input and left output.
void studio_connect(const char* client);

/// Silences the instrument and records one note, of two seconds at most, from its first sample.
/// The recording has no dropout, and lasts until the next.
Signal studio_play(int key, int velocity, double seconds);
