// Port indices. Sessions store them, so they never change.
#pragma once

#include "dsp/controls.h"

#include <stdint.h>

#define CATGUT_PREFIX "urn:catgut:"
#define CATGUT_STRING_URI CATGUT_PREFIX "string"

enum {
  PORT_CONTROL,
  PORT_NOTIFY,
  PORT_OUT_L,
  PORT_OUT_R,
  PORT_FIRST_CONTROL, // The rows of dsp/controls.def follow, in order
};

// Bytes that each atom port asks for: room for every property at its largest, twice over.
enum { ATOM_PORT_SIZE = 81920 };

static inline uint32_t port_of_control(CgControl control)
{
  return PORT_FIRST_CONTROL + (uint32_t)control;
}

// CG_CONTROL_COUNT if the port is not a control.
static inline CgControl control_of_port(uint32_t port)
{
  const uint32_t row = port - PORT_FIRST_CONTROL;
  return row < CG_CONTROL_COUNT ? (CgControl)row : CG_CONTROL_COUNT;
}
