// The editor's state, free of any toolkit. input.h changes it and paint/paint.h draws it.
// It is several megabytes, so keep it off the stack. The host's GUI thread only.
#pragma once

#include "dsp/scope.h"
#include "gui/folder.h"
#include "gui/hit.h"
#include "gui/layout.h"
#include "gui/link.h"
#include "gui/model/forecast.h"
#include "gui/model/history.h"
#include "gui/model/sketch.h"
#include "gui/model/slow_motion.h"
#include "gui/model/source.h"
#include "gui/sync.h"
#include "plugin/messages.h"
#include "plugin/tuning_messages.h"
#include "presets/presets.h"

#include <stdbool.h>
#include <stdint.h>

enum { NO_KEY = -1, NO_PRESET = -1, LIVE_TRAIL = 3, MAX_COMPLAINTS = 8 };

typedef struct {
  Target target; // TARGET_NONE while the button is up
  Point from;
  Point last;
  double amount; // A knob's travel or a handle's value, before rounding
  Sketch base;   // What a line is drawn over
} Drag;

typedef enum { MENU_CHOICES, MENU_SHAPES, MENU_PRESETS, MENU_FILES } MenuKind;

typedef struct {
  int rows; // 0 while closed
  MenuKind kind;
  CgControl control; // CG_CONTROL_COUNT unless it shows a control's choices
  Rect box;
} Menu;

typedef struct {
  int number; // Of the preset that the state last matched, or NO_PRESET
  bool is_edited;
} Browser;

typedef struct {
  bool is_open;
  CgControl control;
  char text[12];
} Entry;

typedef struct {
  Tuning tuning;
  char file_name[FILE_COUNT][SCALA_NAME_SIZE]; // Valid UTF-8; empty where there is no file
  FileKind choosing;                           // What the folder is listed for
  Folder folder;
} Tuner;

typedef enum { MOTION_OFF, MOTION_PAUSED, MOTION_PLAYING } MotionMode;

typedef struct {
  MotionMode mode;
  SlowGrid grid;
  double steps_due;
  double reach; // The largest displacement that the picture must hold
  SlowMotion model;
} Motion;

typedef struct {
  CgScope scope;
  double trail[LIVE_TRAIL][CG_SCOPE_NODES]; // The string's latest displacements, newest first
  int trail_length;
  double swing; // The note's largest displacement so far
  double heard_at;
  double heartbeat_at;
  bool is_watching;
} Live;

// The newest is last, and is the one shown.
typedef struct {
  int count;
  char text[MAX_COMPLAINTS][COMPLAINT_SIZE]; // Valid UTF-8
} Complaints;

struct Editor {
  Link link;
  Layout layout;
  double time;    // Seconds, as of the last tick
  uint32_t dirty; // A bit for each panel that must be redrawn, and DIRTY_PAGE

  // The plugin's state
  Sync sync;
  CgSettings settings;
  CgDrawing drawing;
  Tuner tuner;
  Live live;
  Complaints complaints;

  // What follows from it. The last three wait for editor_catch_up().
  Browser browser;
  Sketch sketch;
  bool is_behind;
  Slices slices;
  SketchWaves waves;
  Forecast forecast;

  // The player's choices
  bool draws_lines;
  bool shows_slices;
  bool auditions;
  int last_key; // The forecast's, and the audition's
  Motion motion;
  History history;

  // Gestures under way
  Target hover;
  Drag drag;
  Target clicked;
  double clicked_at;
  double wheel; // Part of a notch, left over from smooth scrolling
  Menu menu;
  Entry entry;
  int sounding_key;
  double release_at;
  bool owes_exciter; // An edit has made it "drawn", and the host is yet to hear

  CgShape scratch;
};

enum { DIRTY_PAGE = 1 << PANEL_COUNT };

void editor_init(Editor* editor, EditorHost host);
void editor_resize(Editor* editor, int pixels_wide, int pixels_high);

Source editor_source(const Editor* editor);

// The resonator's strings start at rest, so it has no use for a drawing.
bool editor_can_draw(const Editor* editor);

// Until the plugin has reported its drawing, nothing may replace it.
bool editor_awaits_drawing(const Editor* editor);

// A port event from the host. Anything malformed is ignored.
void editor_receive(Editor* editor, uint32_t port, uint32_t size, uint32_t format,
                    const void* buffer);

// Call many times a second, with a steady clock.
void editor_tick(Editor* editor, double time);

// Ends every gesture, note and subscription, before the window is hidden or closed.
void editor_let_go(Editor* editor);

void editor_catch_up(Editor* editor);

void editor_redraw(Editor* editor, Panel panel);

// Redraws the controls that have been dimmed or woken since the settings were `old`.
void editor_redraw_dimmed(Editor* editor, const CgSettings* old);

// Call when the sketch, or anything else that the views follow, has changed.
void editor_outdate(Editor* editor);

// Changes a control at the player's wish: within a gesture, or as a whole one.
void editor_move_control(Editor* editor, CgControl control, float value);
void editor_set_control(Editor* editor, CgControl control, float value);

// Ends the editor's own note, if any, and starts another unless `key` is NO_KEY.
void editor_play(Editor* editor, int key, int velocity, double seconds);

// Shows the state that the exciter and the drawing now give.
void editor_show_exciter(Editor* editor);
