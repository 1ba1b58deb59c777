// Listens to an installed Catgut, from the scratch folder of tests/tools/shell.h.
#pragma once

/// Asserts that the renderer plays a MIDI note aloud and in tune. `renderer` is shell text.
void assert_plays(const char* renderer);
