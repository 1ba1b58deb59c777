#include "gui/state/preset_match.h"

#include "gui/base/control_format.h"

#include <math.h>

// Hosts round a preset's numbers: all read them as text, and some pass them through a slider.
static const double travel_tolerance = 1e-4;
static const double point_tolerance = 1e-4;

const Preset* plugin_preset(CgKind kind, int number)
{
  for (size_t i = 0; i < preset_count; ++i) {
    if (preset_applies_to(&presets[i], kind) && number-- == 0) {
      return &presets[i];
    }
  }
  return NULL;
}

int plugin_preset_count(CgKind kind)
{
  int count = 0;
  for (size_t i = 0; i < preset_count; ++i) {
    count += preset_applies_to(&presets[i], kind);
  }
  return count;
}

bool preset_sets_widget(CgKind kind, CgControl control)
{
  return preset_sets(control) && has_widget(kind, control);
}

static bool curves_match(const CgCurve* a, const CgCurve* b)
{
  bool is_same = a->count == b->count;
  for (size_t i = 0; is_same && i < a->count; ++i) {
    is_same = fabsf(a->points[i] - b->points[i]) <= point_tolerance * (1 + fabsf(a->points[i]));
  }
  return is_same;
}

// The drawing counts only where it is heard.
static bool matches(const Editor* editor, const Preset* preset)
{
  const CgSettings settings = preset_settings(preset);
  for (CgControl c = 0; c < CG_CONTROL_COUNT; ++c) {
    if (preset_sets_widget(preset->kind, c) &&
        fabs(travel_of_value(c, settings.value[c]) -
             travel_of_value(c, editor->settings.value[c])) > travel_tolerance) {
      return false;
    }
  }
  size_t size = 0;
  const uint8_t* zones = preset_zones(preset, &size);
  if (!editor->zones.is_known || !zones_are(editor->zones.held, zones, size)) {
    return false;
  }
  if (editor_excitation(editor) != EXCITATION_DRAWN || editor_plays_zones(editor)) {
    return true;
  }
  CgDrawing drawing;
  preset_drawing(preset, &drawing);
  const CgCurve* shown = editor->drawing.curve;
  return curves_match(&drawing.curve[CG_DISPLACEMENT], &shown[CG_DISPLACEMENT]) &&
         curves_match(&drawing.curve[CG_VELOCITY], &shown[CG_VELOCITY]);
}

void preset_match_update(Editor* editor)
{
  const CgKind kind = editor->link.host.kind;
  const PresetMatch old = editor->preset_match;
  editor->preset_match.is_edited = true;
  for (int number = 0; number < plugin_preset_count(kind); ++number) {
    if (matches(editor, plugin_preset(kind, number))) {
      editor->preset_match = (PresetMatch){number, false};
    }
  }
  if (editor->preset_match.number != old.number ||
      editor->preset_match.is_edited != old.is_edited) {
    editor_redraw(editor, PANEL_HEADER);
    editor_redraw(editor, PANEL_STATUS);
  }
}
