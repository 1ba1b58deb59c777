#include "presets/user/user_preset.h"

#include "dsp/params/zone_format.h"
#include "plugin/ports.h"
#include "plugin/stored.h"

#include <lv2/core/lv2.h>
#include <lv2/presets/presets.h>
#include <serd/serd.h>

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

// Not a number unless all of the text is one. Turtle may write a switch as true or false.
static float number_of(const char* text)
{
  if (!text) {
    return NAN;
  }
  if (strcmp(text, "true") == 0 || strcmp(text, "false") == 0) {
    return text[0] == 't' ? 1.0F : 0.0F;
  }
  char* end = NULL;
  const float number = strtof(text, &end);
  return end > text && !*end ? number : NAN;
}

// Returns whether there is no fault.
static bool check(UserPreset* preset, const char* part, const char* fault)
{
  if (fault) {
    snprintf(preset->fault, sizeof preset->fault, "%s: %s", part, fault);
  }
  return !fault;
}

static CgControl control_named(const char* symbol)
{
  CgControl control = 0;
  while (control < CG_CONTROL_COUNT &&
         !(symbol && strcmp(symbol, cg_controls[control].symbol) == 0)) {
    ++control;
  }
  return control;
}

static bool read_ports(UserPreset* preset, const Graph* graph)
{
  for (const Statement* port = graph_first(graph, preset->uri, LV2_CORE__port); port;
       port = graph_next(graph, port)) {
    const CgControl control = control_named(graph_object(graph, port->object, LV2_CORE__symbol));
    if (control != CG_CONTROL_COUNT) {
      const float value = number_of(graph_object(graph, port->object, LV2_PRESETS__value));
      if (!isfinite(value)) {
        return check(preset, cg_controls[control].symbol, "its value is not a number");
      }
      preset->settings.value[control] = cg_control_clamp(control, value);
      preset->sets[control] = true;
    }
  }
  return true;
}

// One point too many is read, so that a list that is too long or goes round is refused.
static const char* read_points(const Graph* graph, const char* vector, CgCurve* curve)
{
  float points[CG_MAX_POINTS + 1];
  size_t count = 0;
  for (const char* cell = graph_object(graph, vector, RDF_PREFIX "value");
       cell && strcmp(cell, RDF_PREFIX "nil") != 0 && count <= CG_MAX_POINTS;
       cell = graph_object(graph, cell, RDF_PREFIX "rest")) {
    points[count++] = number_of(graph_object(graph, cell, RDF_PREFIX "first"));
  }
  return count > 0 ? cg_curve_set(curve, points, count) : "it must be a vector of floats";
}

static bool read_curve_of(UserPreset* preset, const Graph* graph, const char* state,
                          CgCurveKind kind)
{
  static const char* const keys[CG_CURVE_COUNT] = {CATGUT_PREFIX "displacement",
                                                   CATGUT_PREFIX "velocity"};
  const char* vector = graph_object(graph, state, keys[kind]);
  if (!vector) {
    return true;
  }
  if (!preset->drawing && (preset->drawing = malloc(sizeof *preset->drawing))) {
    cg_drawing_init(preset->drawing);
  }
  return check(preset, keys[kind] + strlen(CATGUT_PREFIX),
               preset->drawing ? read_points(graph, vector, &preset->drawing->curve[kind])
                               : "out of memory");
}

static const char* zones_fault(const uint8_t* bytes, size_t size)
{
  CgZoneReader reader;
  CgZone zone;
  const char* fault = cg_zones_open(&reader, bytes, size);
  while (!fault && reader.left > 0) {
    fault = cg_zones_read(&reader, &zone);
  }
  return fault;
}

// Serd's decoder passes over what is not base64.
static const char* read_zones(UserPreset* preset, const char* text)
{
  static const char allowed[] =
      "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/= \t\r\n";
  if (text[strspn(text, allowed)]) {
    return "they are not base64";
  }
  size_t size = 0;
  preset->zones = serd_base64_decode((const uint8_t*)text, strlen(text), &size);
  if (!preset->zones) {
    return "out of memory";
  }
  const size_t padding = strlen(STORED_PADDING);
  const bool is_padded =
      size >= padding && memcmp(preset->zones + size - padding, STORED_PADDING, padding) == 0;
  preset->zones_size = is_padded ? size - padding : size;
  return zones_fault(preset->zones, preset->zones_size);
}

void user_preset_read(UserPreset* preset, const Graph* graph)
{
  preset->settings = cg_default_settings();
  const char* state = graph_object(graph, preset->uri, LV2_STATE__state);
  const char* named_format = graph_object(graph, state, CATGUT_PREFIX "format");
  const float format = named_format ? number_of(named_format) : STATE_FORMAT;
  const char* fault = graph->fault[0] ? graph->fault : NULL;
  if (!fault && !state && !graph_first(graph, preset->uri, LV2_CORE__port)) {
    fault = "its file holds no values for it";
  } else if (!fault && !(format >= 1 && format <= STATE_FORMAT)) {
    fault = format > STATE_FORMAT ? "it was saved by a newer Catgut"
                                  : "its format version must be a whole number from 1";
  }
  if (fault) {
    snprintf(preset->fault, sizeof preset->fault, "%s", fault);
    return;
  }
  // Zones in format 1 are stale: see plugin/zone_state.c.
  const char* zones = format > 1 ? graph_object(graph, state, CATGUT_PREFIX "zones") : NULL;
  if (read_ports(preset, graph) && read_curve_of(preset, graph, state, CG_DISPLACEMENT) &&
      read_curve_of(preset, graph, state, CG_VELOCITY) && zones) {
    check(preset, "zones", read_zones(preset, zones));
  }
}

void user_preset_free(UserPreset* preset)
{
  free(preset->uri);
  free(preset->label);
  free(preset->bundle);
  free(preset->drawing);
  free(preset->zones);
}
