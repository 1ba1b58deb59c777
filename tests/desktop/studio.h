// A private JACK server with no sound card, and a client on it that plays and records.
#pragma once

#include "tests/desktop/process.h"
#include "tests/support/measure.h"

typedef struct {
  char text[48];
} StudioName;

/// A name that only this process uses. Every client needs one: JACK names a client's socket
/// without its server, so namesakes on two servers collide.
StudioName studio_name(const char* role);

/// Starts jackd at 48 kHz and points JACK clients at it, in this process and those that it starts.
void studio_start(void);

/// Closes the test's clients. The server lasts until processes_finish().
void studio_disconnect(void);

/// Waits for a client with Catgut's ports, and connects to its MIDI input and left output.
void studio_connect(const char* client);

/// Silences the instrument and records one note, of two seconds at most, from its first sample.
/// The recording has no dropout, and lasts until the next.
Signal studio_play(int key, int velocity, double seconds);
