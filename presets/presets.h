// The factory presets: the one source of their Turtle and of the editor's list. Any thread.
#pragma once

#include "dsp/params/controls.h"
#include "dsp/params/drawing.h"

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define PRESET_PREFIX "urn:catgut:preset:"
#define PRESET_BANK_PREFIX "urn:catgut:bank:"

typedef enum {
  BANK_RECORDED,
  BANK_GUITARS,
  BANK_HARPS,
  BANK_KEYS_AND_BOWS,
  BANK_TOUCHED,
  BANK_DRAWN,
  BANK_HYBRIDS,
  BANK_TEXTBOOK,
  BANK_RESONATORS,
  BANK_COUNT
} PresetBank;

typedef struct {
  const char* slug;
  const char* label;
} PresetBankInfo;

typedef struct {
  CgControl control;
  double value;
} PresetValue;

#define END_OF_VALUES                                                                              \
  {                                                                                                \
    CG_CONTROL_COUNT, 0                                                                            \
  }
#define VALUES(...) ((const PresetValue[]){__VA_ARGS__, END_OF_VALUES})

// A curve's height at x, which runs from 0 at the nut to 1 at the bridge.
typedef double (*PresetCurve)(double x);

typedef struct {
  const char* slug; // Ends the URI, which sessions store: never change it
  const char* label;
  const char* description;
  PresetBank bank;
  CgKind kind;
  const PresetValue* values;         // Read them with preset_settings()
  PresetCurve curve[CG_CURVE_COUNT]; // Null is zero
  // Null, or the NAME of presets/zones/NAME.zones, which take the place of the curves. Their losses
  // are relative to the controls, so `values` start from those of the preset whose slug is NAME.
  const char* zones;
} Preset;

extern const PresetBankInfo preset_banks[BANK_COUNT];

// In the order of their banks.
extern const Preset presets[];
extern const size_t preset_count;

// False for the player's set-up, such as the tuning, which loading a preset leaves alone.
bool preset_sets(CgControl control);

// The controls that no preset sets are at their defaults.
CgSettings preset_settings(const Preset* preset);

// Whether it has curves of its own.
bool preset_is_drawn(const Preset* preset);

// A preset that is not drawn has the plugin's first drawing.
void preset_drawing(const Preset* preset, CgDrawing* drawing);

// The bytes of its zones, as in zone_format.h, which last for ever. Null, with a size of 0, for a
// preset without.
const uint8_t* preset_zones(const Preset* preset, size_t* size);

// The two resonators share their presets.
static inline bool preset_applies_to(const Preset* preset, CgKind kind)
{
  return cg_kind_is_resonator(preset->kind) == cg_kind_is_resonator(kind);
}
