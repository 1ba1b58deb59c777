// A small UI host: it loads the built editor, shows it on the private screen, and passes messages
// between it and a hosted plugin. One thread does everything, in turns.
#pragma once

#include "dsp/params/controls.h"
#include "tests/desktop/screen.h"
#include "tests/support/rig.h"

#include <lv2/ui/ui.h>

#define GUEST_MODULE CATGUT_BUNDLE "/catgut_ui.so"
#define GUEST_URI "urn:catgut:editor"

/// Takes turns until the condition holds.
#define guest_wait(guest, condition) wait_until((guest_turn(guest), (condition)))

enum { GUEST_MAX_PORTS = 128 };

typedef struct {
  bool floating; // Shown through ui:showInterface, with no parent.
  bool bare;     // No ui:touch and no options.
  float scale;   // ui:scaleFactor; 0 leaves it out.
  int left;      // Where the parent is on the screen.
} GuestConfig;

/// What has passed since the editor was opened.
typedef struct {
  unsigned gets;
  unsigned sets;
  unsigned notes_on;
  unsigned notes_off;
  unsigned other_midi;
  unsigned controls;
  unsigned untouched_controls; // Written while their port was not touched.
  unsigned grabs;
  unsigned releases;
  unsigned state_changes; // From the plugin.
} Traffic;

typedef struct {
  CgKind kind;
  Rig* rig;
  void* module;
  const LV2UI_Descriptor* descriptor;
  LV2UI_Handle editor; // NULL while it is closed.
  Window parent;
  Window window;
  GuestConfig config;
  Traffic traffic;
  bool loses_notifications; // As Carla can, when it splits a block.
  bool wants_to_close;      // What idle() last said.
  bool touched[GUEST_MAX_PORTS];
  float shown[GUEST_MAX_PORTS]; // The controls' values as the editor knows them.
  LV2_URID_Map map;
  LV2UI_Touch touch;
} Guest;

/// Opens the ideal string or a resonator, and loads the editor's module. The editor starts
/// closed.
Guest* guest_new(CgKind kind);
void guest_free(Guest* guest);

void guest_load(Guest* guest);
void guest_unload(Guest* guest);

/// Opens the editor and waits for its window to be visible.
void guest_open(Guest* guest, GuestConfig config);
void guest_close(Guest* guest);

/// Calls ui:showInterface, and waits for the window to come or go.
void guest_show(Guest* guest, bool visible);

/// Resizes the parent and the editor's window, as a host does.
void guest_resize(Guest* guest, int width, int height);

/// Makes the next turn send every control's value, changed or not.
void guest_forget_controls(Guest* guest);

/// Runs one block, tells the editor what changed, and calls its idle().
void guest_turn(Guest* guest);

/// Takes turns for this long, for tests that something does not happen.
void guest_linger(Guest* guest, double seconds);

/// Takes turns until the window has been drawn and its picture has stopped changing.
void guest_settle(Guest* guest);

/// Calls port_event() with a copy of exactly this size, so that ASan sees any read past its end.
void guest_tell(Guest* guest, uint32_t port, LV2_URID format, const void* bytes, uint32_t size);

/// Fails if the editor has written a control, a property or MIDI, or has touched a port.
void assert_nothing_written(const Guest* guest);
