// Prints the parts of a preset in Turtle, for the factory's presets and the user's. Numbers need
// the C locale. Those that continue a subject begin with " ;".
#pragma once

#include "dsp/params/controls.h"
#include "dsp/params/drawing.h"

#include <stdint.h>
#include <stdio.h>

// Any bytes will do: those that are not UTF-8 each become U+FFFD.
void turtle_text(FILE* file, const char* predicate, const char* text);

// The plugins that share the presets of this kind.
void turtle_plugins(FILE* file, CgKind kind);

// The controls that a preset of this kind sets.
void turtle_ports(FILE* file, CgKind kind, const CgSettings* settings);

// These two continue a state.
void turtle_drawing(FILE* file, const CgDrawing* drawing);
void turtle_chunk(FILE* file, const char* property, const uint8_t* bytes, size_t size);
