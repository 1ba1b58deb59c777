// The error messages that wait in the status line.
#pragma once

#include "gui/state/state.h"

#include <stddef.h>

// Shows up to `size` bytes of any text, in place of the help. Earlier complaints wait behind it.
void complaint_add(Editor* editor, const char* text, size_t size);

// Takes away the complaint that is shown, if any.
void complaint_dismiss(Editor* editor);
