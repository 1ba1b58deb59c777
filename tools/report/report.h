// Messages to the user, on standard error.
#pragma once

#include <stdbool.h>
#include <stdio.h>

// Each program defines its name.
extern const char report_program[];

// Writes control characters as \xNN, so that a name cannot break a line or command the terminal.
void report_text(FILE* stream, const char* text);

// Prints one line of such text after the program's name. Returns false, for the caller to pass on.
__attribute__((format(printf, 1, 2))) bool report(const char* format, ...);

// Shows how far the work has come, from 0 to 1, if standard error is a terminal.
void report_progress(const char* activity, double fraction);
void report_progress_end(void);
