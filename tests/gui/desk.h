// An editor with a pretend host that keeps what it is told, and a hand to work it.
#pragma once

#include "gui/actions.h"
#include "gui/input.h"
#include "gui/menu.h"

enum { DESK_URIS = 128 };

typedef struct {
  Editor editor;
  LV2_URID_Map map;
  LV2UI_Touch touch;
  char uris[DESK_URIS][128];
  double time;
  LV2_Atom_Forge forge;
  uint64_t message[4096];

  // What the host has been told
  CgSettings settings;
  CgDrawing drawing;
  int control_writes;
  int untouched_writes; // Made outside a ui:touch
  int stroke_writes;
  int path_writes;
  char path[FILE_COUNT][PATH_MAX];
  int heartbeats;
  int gets;
  int touched[CG_CONTROL_COUNT];
  int velocity[CG_KEYS]; // 0 for a key that is up
} Desk;

// Release either with free(). The first has had the plugin's state, and the second has had nothing.
Desk* desk_new(CgKind kind, double scale);
Desk* desk_new_unanswered(CgKind kind, double scale);

// Places are in the layout's units. Each press is too long after the last to be a double click.
Pointer desk_pointer(const Desk* desk, Point place);
void desk_press(Desk* desk, Point place);
void desk_move(Desk* desk, Point place);
void desk_click(Desk* desk, Point place);
void desk_drag(Desk* desk, Point from, Point to);
void desk_push(Desk* desk, Button button);
void desk_choose(Desk* desk, int menu_row);
void desk_type(Desk* desk, const char* text);

// `x` runs from 0 at the nut to 1 at the bridge, and `height` from -1 to 1.
Point desk_on_lane(const Desk* desk, int lane, double x, double height);

// From the host's side.
void desk_automate(Desk* desk, CgControl control, float value);
void desk_notify(Desk* desk, const void* atom);
void desk_wait(Desk* desk, double seconds);

// Reports one curve of desk->drawing as the plugin does.
void desk_report_stroke(Desk* desk, CgCurveKind kind);

// Reports a tuning as the plugin does. `scale` is a description and `keymap` a path; either
// is empty for no file.
void desk_retune(Desk* desk, const char* scale, const char* keymap,
                 const CgTemperament* temperament);

// A scope of `key` ringing in its two lowest modes, or of silence for NO_KEY.
void desk_scope(Desk* desk, int key, double phase);

// Starts a message in the desk's own buffer, desk->message.
LV2_Atom_Forge* desk_forge(Desk* desk);
