// All that the editor knows, free of any toolkit. input/ changes it, through the other files
// here, and paint/ draws it. It is several megabytes, so keep it off the stack.
// The host's GUI thread only.
#pragma once

#include "dsp/scope.h"
#include "gui/base/dir_listing.h"
#include "gui/base/host_link.h"
#include "gui/base/sync.h"
#include "gui/layout/layout.h"
#include "gui/layout/target.h"
#include "gui/model/excitation.h"
#include "gui/model/forecast.h"
#include "gui/model/history.h"
#include "gui/model/meter.h"
#include "gui/model/sketch.h"
#include "gui/model/slow_motion.h"
#include "gui/model/sound_edit.h"
#include "gui/model/stroke.h"
#include "gui/model/zone_choice.h"
#include "gui/state/learning_state.h"
#include "plugin/messages.h"
#include "plugin/tuning_messages.h"
#include "plugin/zone_client.h"
#include "presets/presets.h"
#include "presets/user/shelf.h"

#include <stdbool.h>
#include <stdint.h>

enum { NO_KEY = -1, NO_PRESET = -1, LIVE_TRAIL = 3, MAX_COMPLAINTS = 8 };

typedef struct Editor Editor;

typedef struct {
  Target target; // TARGET_NONE while the button is up
  Point from;
  Point last;
  double amount; // A knob's travel or a handle's value, before rounding
  Stroke stroke;
} Drag;

typedef enum { MENU_CHOICES, MENU_SHAPES, MENU_PRESETS } MenuKind;

typedef struct {
  int rows; // 0 while closed
  MenuKind kind;
  CgControl control; // CG_CONTROL_COUNT unless it shows a control's choices
  Rect box;
  int page; // Of the user's presets
} Menu;

typedef struct {
  int number; // Of the preset that the state last matched, or NO_PRESET
  bool is_edited;
} PresetMatch;

typedef struct {
  bool is_open;
  Target readout; // Of a control, or of a zone's knob
  ZonePlace zone; // The one that was chosen as it opened
  char text[12];
} ValueEntry;

// A line of text that can be typed into: see widgets/text_field.h.
typedef struct {
  char text[PATH_MAX];
  bool is_selected; // The next character replaces all of it
} TextField;

typedef struct {
  TextField* field; // Null unless one has the keyboard
  Panel panel;
  void (*on_change)(Editor* editor, bool is_entered);
} Typing;

// What the Files page is opened for.
typedef struct {
  const char* title;
  const char* const* suffixes; // Ends in a null
  const char* memory;          // Requests with the same name here start in the same folder
  bool takes_folder;
  void (*on_choice)(Editor* editor, const char* path);
} FileRequest;

// The Files page: see widgets/file_chooser.h.
typedef struct {
  const FileRequest* request; // Null until it is first opened
  Page came_from;
  bool remembers; // Whether its folder is kept on disk
  DirListing listing;
  TextField field;
  int* matches; // The listing's entries that have the field's text in their names
  int match_count;
  int first_column;
} FileChooser;

// state/user_presets.h keeps these up to date.
typedef struct {
  Shelf* shelf; // Null until they are looked for
  UserPresets list;
} UserPresetState;

// The Save page: see widgets/save_page.h.
typedef struct {
  TextField name;
  bool is_typed; // If not, the name is the one on offer
  bool is_busy;
  SaveReport report; // Of the last try with this name
  uint64_t shown;    // A digest of what the page shows of the rest of the editor
} SaveForm;

typedef enum { PLAYBACK_OFF, PLAYBACK_PAUSED, PLAYBACK_PLAYING } PlaybackMode;

// Slow motion, and how far it has been played.
typedef struct {
  PlaybackMode mode;
  SlowGrid grid;
  double steps_due;
  double reach; // The largest displacement that the picture must hold
  SlowMotion model;
} Playback;

// The sounding string, as the plugin last reported it.
typedef struct {
  CgScope scope;
  double trail[LIVE_TRAIL][CG_SCOPE_NODES]; // The string's latest displacements, newest first
  int trail_length;
  double swing; // The note's largest displacement so far
  Meter meter;
  double heard_at;
  double ticked_at;
  double heartbeat_at;
  bool is_watching;
} LiveString;

// The plugin's zones. state/zone_sync.h keeps them in step.
typedef struct {
  Zones* held;     // What is playing, or will be once it has been sent. Null for none
  bool is_known;   // If not, `held` is stale: the plugin's are on their way
  bool is_owed;    // `held` is an edit that waits for the client to be ready
  bool is_sending; // The client has an edit that the plugin has not taken yet
  ZoneClient client;
} ZoneSync;

// Error messages for the status line. The newest is last, and is the one shown.
typedef struct {
  int count;
  char text[MAX_COMPLAINTS][COMPLAINT_SIZE]; // Valid UTF-8
} Complaints;

struct Editor {
  HostLink link;
  Layout layout;
  double time;    // Seconds, as of the last tick
  uint32_t dirty; // A bit for each panel that must be redrawn, and DIRTY_WINDOW

  // The plugin's state
  Sync sync;
  CgSettings settings;
  CgDrawing drawing;
  ZoneSync zones;
  Tuning tuning;
  char tuning_file[FILE_COUNT][SCALA_NAME_SIZE]; // Names in valid UTF-8; empty for no file
  LiveString live;
  Complaints complaints;

  // Derived from it. While `is_behind`, the last three are stale until editor_catch_up().
  PresetMatch preset_match;
  Sketch sketch;
  bool is_behind;
  Slices slices;
  SketchWaves waves;
  Forecast forecast;

  // The player's choices
  bool draws_lines;
  bool shows_slices;
  bool auditions;
  int last_key; // The note that is forecast and auditioned
  int last_velocity;
  ZoneChoice zone_choice;
  Playback playback;
  History history;
  UserPresetState user_presets;
  SaveForm save;

  // Gestures under way
  Target hover;
  Drag drag;
  SoundEdit sound_edit;
  Target clicked;
  double clicked_at;
  double wheel; // Part of a notch, left over from smooth scrolling
  Menu menu;
  FileChooser files;
  Learning learning;
  ValueEntry entry;
  Typing typing;
  int sounding_key;
  double release_at;
  bool owes_exciter;  // An edit has changed Exciter, and the host has not been told yet
  bool owes_audition; // Of an edit whose zones are still on their way

  Forecaster forecaster;
};

enum { DIRTY_WINDOW = 1 << PANEL_COUNT };
_Static_assert(PANEL_COUNT < 31, "Each panel needs a bit");

Excitation editor_excitation(const Editor* editor);

// The resonator's strings start at rest, so it has no use for a drawing.
bool editor_can_draw(const Editor* editor);

// Until the plugin has reported its drawing, or zones that outdate those shown, nothing may replace
// them.
bool editor_awaits_drawing(const Editor* editor);

// Whether a note starts from the zones, so that the drawing is not heard.
bool editor_plays_zones(const Editor* editor);

// The key whose pitch in the present tuning is nearest to this equal-tempered one.
int editor_key_for_pitch(const Editor* editor, int pitch);

// Whether the player is in the middle of drawing on the string, or on its partials.
bool editor_is_drawing(const Editor* editor);

// Whether the editor needs the keyboard, which is otherwise the host's.
bool editor_is_typing(const Editor* editor);

// Lays the window out for this page.
void editor_lay_out(Editor* editor, Page page, int pixels_wide, int pixels_high);
void editor_show_page(Editor* editor, Page page);

// Marks a panel for the next paint.
void editor_redraw(Editor* editor, Panel panel);

// Redraws the controls that have been dimmed or undimmed since the settings were `old`.
void editor_redraw_dimmed(Editor* editor, const CgSettings* old);
