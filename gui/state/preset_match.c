#include "gui/state/preset_match.h"

#include "gui/base/control_format.h"

#include <math.h>

// Hosts round a preset's numbers: all read them as text, and some pass them through a slider.
static const double travel_tolerance = 1e-4;
static const double point_tolerance = 1e-4;

static bool curves_match(const CgCurve* a, const CgCurve* b)
{
  bool is_same = a->count == b->count;
  for (size_t i = 0; is_same && i < a->count; ++i) {
    is_same = fabsf(a->points[i] - b->points[i]) <= point_tolerance * (1 + fabsf(a->points[i]));
  }
  return is_same;
}

static bool controls_match(const Editor* editor, const CgSettings* settings)
{
  for (CgControl c = 0; c < CG_CONTROL_COUNT; ++c) {
    const float value = editor->settings.value[c];
    if (settings->value[c] != value && preset_sets_widget(editor->link.host.kind, c) &&
        fabs(travel_of_value(c, settings->value[c]) - travel_of_value(c, value)) >
            travel_tolerance) {
      return false;
    }
  }
  return true;
}

static bool drawing_matches(const Editor* editor, int number)
{
  CgDrawing room;
  cg_drawing_init(&room);
  const CgDrawing* own = preset_sound(editor, number, &room).drawing;
  const CgCurve* curves = own ? own->curve : room.curve;
  const CgCurve* shown = editor->drawing.curve;
  return curves_match(&curves[CG_DISPLACEMENT], &shown[CG_DISPLACEMENT]) &&
         curves_match(&curves[CG_VELOCITY], &shown[CG_VELOCITY]);
}

// The drawing counts only where it is heard.
static bool matches(const Editor* editor, int number)
{
  const UserPreset* own = user_preset(editor, number);
  if (!editor->zones.is_known || (own && own->fault[0])) {
    return false;
  }
  const BundleSound sound = preset_sound(editor, number, NULL);
  const bool hears_drawing =
      editor_excitation(editor) == EXCITATION_DRAWN && !editor_plays_zones(editor);
  return controls_match(editor, &sound.settings) &&
         zones_are(editor->zones.held, sound.zones, sound.zones_size) &&
         (!hears_drawing || drawing_matches(editor, number));
}

static void redraw(Editor* editor)
{
  editor_redraw(editor, PANEL_HEADER);
  editor_redraw(editor, PANEL_STATUS);
}

void preset_match_update(Editor* editor)
{
  PresetMatch* match = &editor->preset_match;
  const PresetMatch old = *match;
  match->is_edited = match->number == NO_PRESET || !matches(editor, match->number);
  for (int number = preset_list_count(editor) - 1; match->is_edited && number >= 0; --number) {
    if (matches(editor, number)) {
      *match = (PresetMatch){number, false};
    }
  }
  if (match->number != old.number || match->is_edited != old.is_edited) {
    redraw(editor);
  }
}

void preset_match_start_from(Editor* editor, int number)
{
  editor->preset_match.number = number;
  preset_match_update(editor);
  redraw(editor);
}
