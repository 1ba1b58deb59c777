// `tools/voicing/run loudness` gives each gain.
#include "presets/curves.h"
#include "presets/presets.h"

// The choices of `body_type` and `drone`.
enum { CLASSICAL, FOLK, HARP, PIANO, CELLO, ZITHER };
enum { NONE, GUITAR, DADGAD, FIFTHS, TANPURA, CHROMATIC };

const Preset presets[] = {
#include "presets/recorded.def"
#include "presets/voiced.def"
};

const size_t preset_count = sizeof presets / sizeof *presets;
