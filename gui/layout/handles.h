// Controls that are also places on the string, and slide along it or on a rail under it.
#pragma once

#include "gui/layout/layout.h"

typedef enum {
  HANDLE_POSITION,
  HANDLE_PICKUP,
  HANDLE_TOUCH,
  HANDLE_NUT_EDGE,
  HANDLE_BRIDGE_EDGE,
  HANDLE_COUNT
} Handle;

typedef struct {
  CgControl control;
  int side; // 0 for a place; +1 or -1 for the contact's edge toward the nut or the bridge
} HandleInfo;

extern const HandleInfo handles[HANDLE_COUNT];

bool handle_is_shown(const Layout* layout, const CgSettings* settings, Handle handle);
Point handle_centre(const Layout* layout, const CgSettings* settings, Handle handle);

// Where it can be taken hold of.
Rect handle_box(const Layout* layout, const CgSettings* settings, Handle handle);

// How much its control changes when the handle is moved `dx` to the right.
double handle_change(const Layout* layout, Handle handle, double dx);
