// Port indices. Sessions store them, so they never change.
#pragma once

#include "dsp/params/controls.h"

#include <stdint.h>
#include <string.h>

#define CATGUT_PREFIX "urn:catgut:"
#define CATGUT_STRING_URI CATGUT_PREFIX "string"
#define CATGUT_RESONATOR_URI CATGUT_PREFIX "resonator"
#define CATGUT_STEREO_RESONATOR_URI CATGUT_PREFIX "stereo-resonator"

static inline const char* plugin_uri(CgKind kind)
{
  static const char* const uris[CG_KIND_COUNT] = {CATGUT_STRING_URI, CATGUT_RESONATOR_URI,
                                                  CATGUT_STEREO_RESONATOR_URI};
  return uris[kind];
}

// CG_KIND_COUNT if it is none of Catgut's plugins. `uri` may be null.
static inline CgKind kind_of_plugin(const char* uri)
{
  CgKind kind = 0;
  while (kind < CG_KIND_COUNT && !(uri && strcmp(uri, plugin_uri(kind)) == 0)) {
    ++kind;
  }
  return kind;
}

// The plugin's rows of dsp/params/controls.def follow these, in order.
enum {
  PORT_CONTROL,
  PORT_NOTIFY,
  PORT_OUT_L,
  PORT_OUT_R,
  PORT_IN,   // A resonator's only or left input
  PORT_IN_R, // The stereo resonator's alone
};

// Bytes that each atom port asks for: room for every property at its largest, twice over.
enum { ATOM_PORT_SIZE = 81920 };

// The plugin must have the control.
static inline uint32_t port_of_control(CgKind kind, CgControl control)
{
  uint32_t port = PORT_IN + cg_kind_inputs(kind);
  for (CgControl earlier = 0; earlier < control; ++earlier) {
    port += cg_kind_has_control(kind, earlier);
  }
  return port;
}

// CG_CONTROL_COUNT if the port is not a control.
static inline CgControl control_of_port(CgKind kind, uint32_t port)
{
  uint32_t next = port_of_control(kind, 0);
  CgControl control = 0;
  for (; control < CG_CONTROL_COUNT; ++control) {
    if (cg_kind_has_control(kind, control) && next++ == port) {
      break;
    }
  }
  return control;
}
