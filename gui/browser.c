#include "gui/browser.h"

#include "gui/edit.h"
#include "gui/value.h"

#include <math.h>

// A host has a preset's numbers by way of text, and some by way of their own sliders too.
static const double travel_tolerance = 1e-4;
static const double point_tolerance = 1e-4;

const Preset* browser_preset(CgKind kind, int number)
{
  for (size_t i = 0; i < preset_count; ++i) {
    if (preset_applies_to(&presets[i], kind) && number-- == 0) {
      return &presets[i];
    }
  }
  return NULL;
}

int browser_count(CgKind kind)
{
  int count = 0;
  for (size_t i = 0; i < preset_count; ++i) {
    count += preset_applies_to(&presets[i], kind);
  }
  return count;
}

static bool is_set_by(const Preset* preset, CgControl control)
{
  return preset_sets(control) && has_widget(preset->kind, control);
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
    if (is_set_by(preset, c) &&
        fabs(travel_of_value(c, settings.value[c]) -
             travel_of_value(c, editor->settings.value[c])) > travel_tolerance) {
      return false;
    }
  }
  if (editor_source(editor) != SOURCE_DRAWN) {
    return true;
  }
  CgDrawing drawing;
  preset_drawing(preset, &drawing);
  const CgCurve* shown = editor->drawing.curve;
  return curves_match(&drawing.curve[CG_DISPLACEMENT], &shown[CG_DISPLACEMENT]) &&
         curves_match(&drawing.curve[CG_VELOCITY], &shown[CG_VELOCITY]);
}

void browser_follow(Editor* editor)
{
  const CgKind kind = editor->link.host.kind;
  const Browser old = editor->browser;
  editor->browser.is_edited = true;
  for (int number = 0; number < browser_count(kind); ++number) {
    if (matches(editor, browser_preset(kind, number))) {
      editor->browser = (Browser){number, false};
    }
  }
  if (editor->browser.number != old.number || editor->browser.is_edited != old.is_edited) {
    editor_redraw(editor, PANEL_HEADER);
    editor_redraw(editor, PANEL_STATUS);
  }
}

void browser_load(Editor* editor, int number)
{
  const Preset* preset = browser_preset(editor->link.host.kind, number);
  const CgSettings settings = preset_settings(preset);
  if (editor_can_draw(editor)) {
    edit_remember(editor);
    preset_drawing(preset, &editor->drawing);
  }
  for (CgControl c = 0; c < CG_CONTROL_COUNT; ++c) {
    if (is_set_by(preset, c) && settings.value[c] != editor->settings.value[c]) {
      editor_set_control(editor, c, settings.value[c]);
    }
  }
  editor_show_exciter(editor);
  if (editor_can_draw(editor)) {
    edit_end(editor);
  }
}

void browser_step(Editor* editor, int step)
{
  const int last = browser_count(editor->link.host.kind) - 1;
  const int next = editor->browser.number + step;
  browser_load(editor, next < 0 ? last : next > last ? 0 : next);
}
