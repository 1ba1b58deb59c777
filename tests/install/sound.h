// Listens to an installed Catgut, from the scratch folder of tests/tools/shell.h.
#pragma once

/// Asserts that the renderer plays a MIDI note aloud and in tune. `renderer` is shell text.
void assert_plays(const char* renderer);

/// Asserts that the two programs in this folder learn a note, and play it back as a preset.
void assert_learns_and_plays(const char* folder);
