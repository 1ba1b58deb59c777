// Reads text of unknown encoding and line ends as tidy lines of UTF-8. Any thread.
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { TEXT_LINE_SIZE = 1024 };

typedef enum { TEXT_BYTES, TEXT_UTF16_LE, TEXT_UTF16_BE } TextEncoding;

// Copy it to look ahead.
typedef struct {
  const uint8_t* bytes;
  size_t size;
  size_t at;
  TextEncoding encoding;
  unsigned line_number;
  char line[TEXT_LINE_SIZE]; // Trimmed, with each run of spaces and control characters as a space
  bool line_is_cut;
} Text;

void text_open(Text* text, const void* bytes, size_t size);

// Returns false, with `line` empty, at the end of the text.
bool text_next_line(Text* text);

// Copies any string as one tidy line, cut between characters if it does not fit.
void text_tidy(char* to, size_t capacity, const char* from);

// Returns the length of the character at the start, or 0 if that is not UTF-8. `size` is not 0.
size_t text_decode_utf8(const uint8_t* bytes, size_t size, uint32_t* code);
