// How a control is shown and read: its widget, its knob's travel, and its value as text.
#pragma once

#include "dsp/params/controls.h"

#include <stdbool.h>

typedef enum { WIDGET_KNOB, WIDGET_LIST, WIDGET_MENU } Widget;

typedef struct {
  char text[32];
} Label;

// Bypass is left to the host's own button.
bool has_widget(CgKind kind, CgControl control);

Widget widget_of(CgControl control);

// For lists and menus.
int choice_count(CgControl control);
const char* choice_name(CgControl control, int choice);

// Travel runs from 0 to 1 along the knob.
double travel_of_value(CgControl control, float value);
float value_of_travel(CgControl control, double travel);

// The value with its unit.
Label value_label(CgControl control, float value);
Label seconds_label(double seconds);

// An equal-tempered note's name, such as "A3". The key is at least -12.
Label note_name(int key);

// Reads such a name, or one with a flat, as in "Bb3". Returns false if there is none.
bool note_parse(const char* text, double* key);

// Returns the unit that follows the number, or null unless there is just one number.
const char* number_parse(const char* text, double* number);

// Reads a number in the unit that value_label() shows, with a point or a comma. A time is in
// seconds unless "ms" follows. Returns false, and leaves `value` alone, if there is no number.
bool value_parse(CgControl control, const char* text, float* value);
