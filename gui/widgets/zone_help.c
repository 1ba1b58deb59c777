#include "gui/widgets/zone_help.h"

#include "gui/state/zone_edit.h"

#include <stdio.h>

static ZoneName name_of_place(ZonePlace place)
{
  ZoneName name;
  snprintf(name.text, sizeof name.text, "%.8s at velocity %d", note_name(place.key).text,
           place.velocity);
  return name;
}

ZoneName chosen_zone_name(const Editor* editor)
{
  const CgZone* zone = &editor->zone_choice.zone;
  const ZoneName place = name_of_place(place_of_zone(zone));
  ZoneName name;
  snprintf(name.text, sizeof name.text, "%.28s, string %d of %d", place.text,
           (int)zone_chosen_string(editor) + 1, (int)zone->string_count);
  return zone->string_count > 1 ? name : place;
}

static Status about_page(const Editor* editor)
{
  if (!zone_can_edit(editor)) {
    return status_say("Waiting for the plugin's zones", "",
                      "If this lasts, the host is not running the plugin.");
  }
  if (!editor->zones.held) {
    return status_say("No zones", "", "One string serves every key. Press Add to make it a zone.");
  }
  return status_say("Zones", chosen_zone_name(editor).text,
                    "Notes between zones morph from them. Playing a note chooses the nearest.");
}

Status about_zone_cards(const Editor* editor, Target target)
{
  const CgZone* zone = zone_chosen(editor);
  if (!target_is_of_zone_knob(target) || !zone) {
    return about_page(editor);
  }
  const ZoneKnob knob = (ZoneKnob)target.index;
  const char* why = why_zone_knob_inactive(editor->layout.kind, &editor->settings, zone, knob);
  Status status = status_say(zone_knobs[knob].name, "", zone_knobs[knob].help);
  if (why) {
    snprintf(status.note, sizeof status.note, "No effect now: %s.", why);
  } else {
    snprintf(status.note, sizeof status.note,
             "%s  ·  Shift for fine  ·  double-click to reset  ·  click the value to type",
             zone_knob_label(&editor->zone_choice, knob).text);
  }
  return status;
}

Status about_zone_map(const Editor* editor, Target target)
{
  const ZonePlace place = editor->drag.target.kind == TARGET_ZONE
                              ? place_of_zone(&editor->zone_choice.zone)
                              : (ZonePlace){target.index, target.choice};
  if (target.kind == TARGET_ZONE) {
    return status_say(name_of_place(place).text, "Zone",
                      "Click to choose and hear it. Drag to move it.");
  }
  return target.kind == TARGET_PLACE
             ? status_say(name_of_place(place).text, "",
                          "Click to hear this note. Double-click to add a zone here.")
             : about_page(editor);
}

bool zone_button_is_on(const Editor* editor, Button button)
{
  return buttons[button].bar == BAR_STRING_CHOICE && zone_button_is_usable(editor, button) &&
         zone_chosen_string(editor) == (size_t)(button - BUTTON_FIRST_STRING);
}

bool zone_button_is_usable(const Editor* editor, Button button)
{
  const size_t count = zones_count(editor->zones.held);
  const size_t strings = count ? zone_chosen(editor)->string_count : 0;
  const bool has_room = count < CG_MAX_ZONES;
  const bool has_string_room = strings < CG_MAX_STRINGS;
  const bool is_usable[BUTTON_COUNT] = {
      [BUTTON_PREVIOUS_ZONE] = count > 1,
      [BUTTON_NEXT_ZONE] = count > 1,
      [BUTTON_ADD_ZONE] = has_room,
      [BUTTON_COPY_ZONE] = count > 0 && has_room,
      [BUTTON_DELETE_ZONE] = count > 0,
      [BUTTON_FIRST_STRING] = strings > 0,
      [BUTTON_SECOND_STRING] = strings > 1,
      [BUTTON_THIRD_STRING] = strings > 2,
      [BUTTON_ADD_STRING] = strings > 0 && has_string_room,
      [BUTTON_REMOVE_STRING] = strings > 1,
  };
  return zone_can_edit(editor) && is_usable[button];
}
