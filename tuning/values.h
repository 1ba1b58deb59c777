// What the two Scala formats share: lines that each begin with a value. Any thread.
#pragma once

#include "tuning/scala.h"
#include "tuning/text.h"

// digits · 10^exponent, which holds numbers that a double cannot.
typedef struct {
  double digits; // Signed
  int exponent;
  bool has_point;
} Number;

// Fails for a file that is empty or too large.
bool values_open(Text* text, const void* bytes, size_t size, ScalaError* error);

// Moves to the next line that is neither blank nor a comment, if there is one.
bool values_next(Text* text);

// The same, but it is an error if there is none. `what` names the value that is due.
bool values_expect(Text* text, const char* what, ScalaError* error);

// Reads a number, and returns what follows it, or null if there is none.
const char* values_scan(const char* from, Number* number);

// Whether a value may end at `rest`, in the present line. "701,955" and "7\12" are not 701 and 7.
bool values_end_at(const Text* text, const char* rest);

// Whether the present line holds a whole number, which is then clamped to ±10⁹.
bool values_whole(const Text* text, int32_t* value);

// Reads the present line as a whole number within a range.
bool values_within(const Text* text, const char* what, int32_t low, int32_t high, int32_t* value,
                   ScalaError* error);

// Reads the present line as a frequency in Hz, and gives it as a fractional MIDI key.
bool values_frequency(const Text* text, const char* what, double* pitch, ScalaError* error);

// Says that the present line should have been `what`, which is `form`. Returns false.
bool values_refuse(const Text* text, const char* what, const char* form, ScalaError* error);

// Clamped to ±10⁹.
double number_value(Number number);

// The number must be positive.
double number_log2(Number number);
