#include "gui/state/zone_edit.h"

#include "dsp/base/numbers.h"
#include "gui/model/zone_sketch.h"
#include "gui/state/edit.h"
#include "gui/state/sound.h"
#include "gui/state/update.h"
#include "gui/state/zone_sync.h"

#include <math.h>
#include <stdlib.h>

enum { USUAL_VELOCITY = 100, OCTAVE = 12 };

// Cents: enough for a slow beat.
static const float added_detune = 3.0F;

const CgZone* zone_chosen(const Editor* editor)
{
  return editor->zones.held ? &editor->zone_choice.zone : NULL;
}

size_t zone_chosen_string(const Editor* editor)
{
  return editor->zone_choice.string;
}

CgZone* zone_change(Editor* editor)
{
  if (!editor->zones.held) {
    return NULL;
  }
  editor->zone_choice.is_editing = editor->zone_choice.is_changed = true;
  editor_redraw(editor, PANEL_ZONE);
  editor_redraw(editor, PANEL_STATUS);
  return &editor->zone_choice.zone;
}

void zone_choose(Editor* editor, ZonePlace place, size_t string)
{
  if (zone_choice_read(&editor->zone_choice, editor->zones.held, place, string)) {
    editor_show_zone(editor);
  }
  sound_follow_zone(editor);
}

// Takes over the hold on `zones`.
static void finish_with(Editor* editor, Zones* zones, ZonePlace chosen)
{
  zone_sync_replace(editor, zones);
  zone_choose(editor, chosen, editor->zone_choice.string);
  edit_end(editor);
}

const char* zone_merge(Editor* editor, const void* bytes, size_t size)
{
  if (!editor->zones.is_known) {
    return "the plugin's zones have not arrived yet";
  }
  Zones* added = NULL;
  Zones* merged = NULL;
  const char* fault = zones_copy(&added, bytes, size);
  if (added) {
    fault = zones_merge(&merged, editor->zones.held, NULL, added);
  }
  if (merged) {
    edit_remember(editor);
    finish_with(editor, merged, added->entries[0].place);
  }
  zones_release(added);
  return fault;
}

bool zone_can_edit(const Editor* editor)
{
  return editor->zones.is_known && !editor_awaits_drawing(editor);
}

void zone_step(Editor* editor, int step)
{
  const Zones* zones = editor->zones.held;
  const ptrdiff_t count = (ptrdiff_t)zones->count;
  const ptrdiff_t index = zones_at(zones, editor->zone_choice.place) - zones->entries;
  zone_choose(editor, zones->entries[(index + step + count) % count].place,
              editor->zone_choice.string);
}

static void insert(Editor* editor, const CgZone* zone)
{
  Zones* zones = NULL;
  const char* fault = zones_put(&zones, editor->zones.held, NULL, zone);
  if (fault) {
    zone_sync_complain(editor, fault);
    return;
  }
  (editor->zones.held || !editor_can_draw(editor) ? edit_remember : edit_begin)(editor);
  finish_with(editor, zones, place_of_zone(zone));
}

void zone_add(Editor* editor, ZonePlace place)
{
  CgZone zone;
  const char* fault = NULL;
  if (editor->zones.held) {
    fault = zones_morph(editor->zones.held, place, &zone);
  } else {
    const Sketch start =
        excitation_stand_in(editor_excitation(editor), &editor->settings, &editor->sketch);
    zone_of_sketch(&zone, (unsigned)place.key, (unsigned)place.velocity, &start);
  }
  if (fault) {
    zone_sync_complain(editor, fault);
  } else {
    insert(editor, &zone);
  }
}

// The first from `place` on, up the keyboard and then in the next softer row. There are always
// more places than zones.
static ZonePlace free_place(const Zones* zones, ZonePlace place)
{
  while (zones_at(zones, place)) {
    const bool is_at_end = place.key >= HIGHEST_KEY;
    place.key = is_at_end ? LOWEST_KEY : place.key + 1;
    place.velocity = !is_at_end ? place.velocity : place.velocity > 1 ? place.velocity - 1 : 127;
  }
  return place;
}

ZonePlace zone_place_to_add(const Editor* editor)
{
  const Zones* zones = editor->zones.held;
  const ZonePlace note = editor->zone_choice.note;
  if (!zones) {
    return note.velocity > 0 ? note : (ZonePlace){editor->last_key, USUAL_VELOCITY};
  }
  if (note.velocity > 0 && !zones_at(zones, note)) {
    return note;
  }
  ZonePlace furthest = editor->zone_choice.place;
  int most = 0;
  for (int key = LOWEST_KEY + OCTAVE; key <= HIGHEST_KEY - OCTAVE; ++key) {
    const int distance = abs(zones_nearest(zones, key, 0)->place.key - key);
    furthest.key = distance > most ? key : furthest.key;
    most = distance > most ? distance : most;
  }
  return free_place(zones, furthest);
}

void zone_copy(Editor* editor)
{
  CgZone zone = editor->zone_choice.zone;
  ZonePlace place = place_of_zone(&zone);
  place.key += place.key + OCTAVE <= HIGHEST_KEY ? OCTAVE : -OCTAVE;
  place = free_place(editor->zones.held, place);
  zone.key = (unsigned)place.key;
  zone.velocity = (unsigned)place.velocity;
  insert(editor, &zone);
}

void zone_delete(Editor* editor)
{
  const Zones* held = editor->zones.held;
  const ZonePlace place = editor->zone_choice.place;
  Zones* rest = NULL;
  const char* fault = zones_merge(&rest, held, zones_at(held, place), NULL);
  if (fault) {
    zone_sync_complain(editor, fault);
    return;
  }
  edit_remember(editor);
  finish_with(editor, rest, place);
}

// The first change of a gesture is what undo goes back before.
static CgZone* change_in_gesture(Editor* editor)
{
  if (!editor->zone_choice.is_editing) {
    edit_remember(editor);
  }
  editor_outdate(editor);
  return zone_change(editor);
}

void zone_end_gesture(Editor* editor)
{
  if (editor->zone_choice.is_editing) {
    edit_end(editor);
    editor_show_zone(editor);
  }
}

void zone_add_string(Editor* editor)
{
  CgZone* zone = change_in_gesture(editor);
  CgZoneString* added = &zone->strings[zone->string_count++];
  *added = zone->strings[editor->zone_choice.string];
  added->traits.detune = fminf(added->traits.detune + added_detune, CG_ZONE_MOST_DETUNE);
  zone_choice_show_string(&editor->zone_choice, zone->string_count - 1);
  zone_end_gesture(editor);
}

void zone_remove_string(Editor* editor)
{
  CgZone* zone = change_in_gesture(editor);
  const size_t removed = editor->zone_choice.string;
  --zone->string_count;
  for (size_t s = removed; s < zone->string_count; ++s) {
    zone->strings[s] = zone->strings[s + 1];
  }
  zone_choice_show_string(&editor->zone_choice, cg_fewer(removed, zone->string_count - 1));
  zone_end_gesture(editor);
}

void zone_move(Editor* editor, ZonePlace place)
{
  const ZoneChoice* choice = &editor->zone_choice;
  const bool is_taken = zones_at(editor->zones.held, place) && !places_match(place, choice->place);
  if (editor->zones.held && !is_taken && !places_match(place, place_of_zone(&choice->zone))) {
    CgZone* zone = change_in_gesture(editor);
    zone->key = (unsigned)place.key;
    zone->velocity = (unsigned)place.velocity;
    sound_follow_zone(editor);
    editor_redraw(editor, PANEL_ZONE_MAP);
    editor_redraw(editor, PANEL_K);
  }
}

void zone_turn_knob(Editor* editor, ZoneKnob knob, double value)
{
  ZoneChoice* choice = &editor->zone_choice;
  const double wanted = zone_knob_clamp(knob, value);
  const ZonePlace place = place_of_zone(&choice->zone);
  if (knob == ZONE_KEY) {
    zone_move(editor, (ZonePlace){(int)wanted, place.velocity});
  } else if (knob == ZONE_VELOCITY) {
    zone_move(editor, (ZonePlace){place.key, (int)wanted});
  } else if (editor->zones.held && fabs(wanted - zone_knob_value(choice, knob)) > 1e-4) {
    change_in_gesture(editor);
    zone_knob_set(choice, knob, wanted);
  }
}
