// The built-in piece: five bars of fingerstyle guitar in E minor.
#pragma once

#include <stddef.h>
#include <stdint.h>

// Returns it as a Standard MIDI File for the caller to free, or NULL if memory runs out.
uint8_t* piece_write(size_t* size);
