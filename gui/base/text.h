// Text from outside the editor, made fit to show.
#pragma once

#include <stddef.h>

// Copies up to `size` bytes, with '?' for each that is not printable UTF-8. If they do not fit in
// `room`, which counts the terminator and is at least 4, they end in an ellipsis.
void text_copy(char* shown, size_t room, const char* text, size_t size);
