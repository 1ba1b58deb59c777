// Messages to the user, on standard error.
#pragma once

#include <stdbool.h>

// Prints one line after the program's name. Returns false, for the caller to pass on.
__attribute__((format(printf, 1, 2))) bool report(const char* format, ...);

// Shows how far the work has come, from 0 to 1, if standard error is a terminal.
void report_progress(double fraction);
void report_progress_end(void);
