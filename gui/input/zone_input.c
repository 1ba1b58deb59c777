#include "gui/input/zone_input.h"

#include "dsp/base/numbers.h"
#include "gui/layout/zone_page.h"
#include "gui/state/update.h"
#include "gui/state/zone_edit.h"
#include "gui/widgets/value_entry.h"

#include <math.h>

static const double zone_reach = 9;         // How near the pointer must be
static const double least_move = 4;         // A shakier click must not move a zone
static const double knob_drag_length = 200; // For the whole range

static Target target_at(TargetKind kind, ZonePlace place)
{
  return (Target){.kind = kind, .index = place.key, .choice = place.velocity};
}

static ZonePlace place_of_target(Target target)
{
  return (ZonePlace){target.index, target.choice};
}

// Of zones that lie together beyond the keyboard, the chosen one is on top.
Target hit_zone_map(const Editor* editor, Point point)
{
  if (!zone_can_edit(editor)) {
    return NO_TARGET;
  }
  const Zones* zones = editor->zones.held;
  Target found = target_at(TARGET_PLACE, place_of_point(&editor->layout, point));
  double nearest = zone_reach;
  for (size_t i = 0; i < zones_count(zones); ++i) {
    const ZonePlace place = zones->entries[i].place;
    const Point at = point_of_place(&editor->layout, place);
    const double distance = hypot(at.x - point.x, at.y - point.y) -
                            (places_match(place, editor->zone_choice.place) ? 1e-3 : 0);
    if (distance < nearest) {
      nearest = distance;
      found = target_at(TARGET_ZONE, place);
    }
  }
  return found;
}

Target hit_zone_knob(const Editor* editor, Point point)
{
  for (int knob = 0; knob < ZONE_KNOB_COUNT && zone_chosen(editor) && zone_can_edit(editor);
       ++knob) {
    if (rect_holds(layout_zone_knob(&editor->layout, (ZoneKnob)knob), point)) {
      const bool is_readout =
          rect_holds(layout_zone_readout(&editor->layout, (ZoneKnob)knob), point);
      return target_of(is_readout ? TARGET_ZONE_READOUT : TARGET_ZONE_KNOB, knob);
    }
  }
  return NO_TARGET;
}

static void play_place(Editor* editor, ZonePlace place)
{
  editor_play(editor, editor_key_for_pitch(editor, place.key), place.velocity, INFINITY);
}

static void let_go(Editor* editor, Target target)
{
  (void)target;
  editor_play(editor, NO_KEY, 0, 0);
  zone_end_gesture(editor);
  editor_redraw(editor, PANEL_STATUS);
}

static bool press_zone(Editor* editor, Press press)
{
  zone_choose(editor, place_of_target(press.target), zone_chosen_string(editor));
  play_place(editor, place_of_target(press.target));
  return true;
}

// A zone beyond the keyboard keeps its key while it is dragged straight up or down.
static void drag_zone(Editor* editor, Point point, double share)
{
  (void)share;
  const Drag* drag = &editor->drag;
  const Point moved = {point.x - drag->from.x, point.y - drag->from.y};
  if (editor->zone_choice.is_editing || hypot(moved.x, moved.y) >= least_move) {
    const Point start = point_of_place(&editor->layout, place_of_target(drag->target));
    ZonePlace place =
        place_of_point(&editor->layout, (Point){start.x + moved.x, start.y + moved.y});
    place.key = fabs(moved.x) < least_move ? drag->target.index : place.key;
    place.velocity = fabs(moved.y) < least_move ? drag->target.choice : place.velocity;
    zone_move(editor, place);
  }
}

const Gesture zone_gesture = {.press = press_zone, .drag = drag_zone, .release = let_go};

static bool press_place(Editor* editor, Press press)
{
  if (press.is_double) {
    zone_add(editor, place_of_target(press.target));
  } else {
    play_place(editor, place_of_target(press.target));
  }
  return !press.is_double;
}

static void drag_over_places(Editor* editor, Point point, double share)
{
  (void)share;
  const ZonePlace place = place_of_point(&editor->layout, point);
  if (editor_key_for_pitch(editor, place.key) != editor->sounding_key) {
    play_place(editor, place);
  }
}

const Gesture place_gesture = {.press = press_place, .drag = drag_over_places, .release = let_go};

static bool press_knob(Editor* editor, Press press)
{
  const ZoneKnob knob = (ZoneKnob)press.target.index;
  if (press.target.kind == TARGET_ZONE_READOUT) {
    value_entry_open(editor, press.target);
    return false;
  }
  if (press.is_double) {
    zone_turn_knob(editor, knob, zone_knobs[knob].initial);
    zone_end_gesture(editor);
  }
  editor->drag.amount = zone_knob_value(&editor->zone_choice, knob);
  return !press.is_double;
}

static void drag_knob(Editor* editor, Point point, double share)
{
  Drag* drag = &editor->drag;
  const ZoneKnobInfo* info = &zone_knobs[drag->target.index];
  const double travel = share * (drag->last.y - point.y) / knob_drag_length;
  if (travel != 0) {
    drag->amount = cg_clamp(drag->amount + travel * (info->maximum - info->minimum), info->minimum,
                            info->maximum);
    zone_turn_knob(editor, (ZoneKnob)drag->target.index, drag->amount);
  }
}

static void release_knob(Editor* editor, Target target)
{
  (void)target;
  zone_end_gesture(editor);
}

static void scroll_knob(Editor* editor, Target target, double notches, double share)
{
  const ZoneKnob knob = (ZoneKnob)target.index;
  const double whole = gesture_whole_notches(editor, notches);
  const double step = zone_knobs[knob].notch * (knob <= ZONE_VELOCITY ? 1 : share);
  if (whole != 0) {
    zone_turn_knob(editor, knob, zone_knob_value(&editor->zone_choice, knob) + whole * step);
    zone_end_gesture(editor);
  }
}

const Gesture zone_knob_gesture = {press_knob, drag_knob, release_knob, scroll_knob};

void press_zone_button(Editor* editor, Button button)
{
  switch (button) {
  case BUTTON_PREVIOUS_ZONE:
  case BUTTON_NEXT_ZONE:
    zone_step(editor, button == BUTTON_NEXT_ZONE ? 1 : -1);
    break;
  case BUTTON_ADD_ZONE:
    zone_add(editor, zone_place_to_add(editor));
    break;
  case BUTTON_COPY_ZONE:
    zone_copy(editor);
    break;
  case BUTTON_DELETE_ZONE:
    zone_delete(editor);
    break;
  case BUTTON_ADD_STRING:
    zone_add_string(editor);
    break;
  case BUTTON_REMOVE_STRING:
    zone_remove_string(editor);
    break;
  default:
    zone_choose(editor, editor->zone_choice.place, (size_t)(button - BUTTON_FIRST_STRING));
  }
}
