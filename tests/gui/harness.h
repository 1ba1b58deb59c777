// An editor in a mock host that records what it is told, with a simulated mouse and keyboard.
#pragma once

#include "gui/editor.h"
#include "gui/input/actions.h"
#include "gui/input/hit.h"
#include "gui/input/input.h"
#include "gui/state/update.h"
#include "gui/widgets/button_state.h"
#include "gui/widgets/menu.h"
#include "tests/gui/mock_zones.h"

enum { HARNESS_URIS = 128 };

typedef struct {
  Editor editor;
  LV2_URID_Map map;
  LV2UI_Touch touch;
  char uris[HARNESS_URIS][128];
  double time;
  LV2_Atom_Forge forge;
  uint64_t message[4096];

  // What the host has been told
  CgSettings settings;
  CgDrawing drawing;
  MockZones zones;
  int control_writes;
  int untouched_writes; // Made outside a ui:touch
  int curve_writes;
  int path_writes;
  char path[FILE_COUNT][PATH_MAX];
  int heartbeats;
  int gets;
  int panics;
  int touched[CG_CONTROL_COUNT];
  int velocity[CG_KEYS]; // 0 for a key that is up
} Harness;

// The first has had the plugin's state, and the second has had nothing.
Harness* harness_new(CgKind kind, double scale);
Harness* harness_new_unanswered(CgKind kind, double scale);
void harness_free(Harness* harness);

// The number of a preset in the editor's menu.
int harness_preset(const Harness* harness, const char* slug);

// Places are in the layout's units. Each press is too long after the last to be a double click.
Pointer harness_pointer(const Harness* harness, Point place);
void harness_press(Harness* harness, Point place);
void harness_move(Harness* harness, Point place);
void harness_click(Harness* harness, Point place);
void harness_drag(Harness* harness, Point from, Point to);
void harness_push(Harness* harness, Button button);
void harness_choose(Harness* harness, int menu_row);
void harness_type(Harness* harness, const char* text);

// `x` runs from 0 at the nut to 1 at the bridge, and `height` from -1 to 1.
Point harness_on_lane(const Harness* harness, int lane, double x, double height);

// From the host's side.
void harness_automate(Harness* harness, CgControl control, float value);
void harness_notify(Harness* harness, const void* atom);
void harness_wait(Harness* harness, double seconds);

// Ticks until the editor and the plugin agree on the zones. Returns false if they never do.
bool harness_settle_zones(Harness* harness);

// Reports one curve of harness->drawing as the plugin does.
void harness_report_curve(Harness* harness, CgCurveKind kind);

// Reports a tuning as the plugin does. `scale` is a description and `keymap` a path; either
// is empty for no file.
void harness_retune(Harness* harness, const char* scale, const char* keymap,
                    const CgTemperament* temperament);

// A scope of `key` ringing in its two lowest modes, or of silence for NO_KEY.
void harness_scope(Harness* harness, int key, double phase);

// Starts a message in the harness's own buffer, harness->message.
LV2_Atom_Forge* harness_forge(Harness* harness);
