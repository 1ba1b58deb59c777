#include "gui/state/sound.h"

#include "dsp/params/zone_format.h"

#include <math.h>
#include <stdlib.h>

// In dB: levels that differ by less are the same sound, and those below the other do not count.
static const double same_level = 0.5;
static const double least_compared = -50.0;

// A morph needs no more than the nearest velocity on each side, of the nearest key on each side.
static bool is_in_morph(const Zones* zones, size_t index, int velocity)
{
  const ZonePlace place = zones->entries[index].place;
  const bool is_below = place.velocity <= velocity;
  const size_t inward = is_below ? index + 1 : index - 1;
  return inward >= zones->count || zones->entries[inward].place.key != place.key ||
         (zones->entries[inward].place.velocity <= velocity) != is_below;
}

// Just the zones that the note needs: a whole set would take too long for each frame of a drag.
static CgZoneSet* zones_of_note(const Editor* editor, double pitch)
{
  const Zones* zones = editor->zones.held;
  if (!zones) {
    return NULL;
  }
  size_t above = 0;
  while (above + 1 < zones->count && zones->entries[above].place.key <= pitch) {
    ++above;
  }
  const int upper = zones->entries[above].place.key;
  const int lower = zones->entries[above - (above > 0)].place.key;
  CgZone near[CG_MORPH_ZONES];
  size_t count = 0;
  for (size_t i = 0; i < zones->count && count < CG_MORPH_ZONES; ++i) {
    const ZoneEntry* entry = &zones->entries[i];
    if ((entry->place.key == lower || entry->place.key == upper) &&
        is_in_morph(zones, i, editor->last_velocity)) {
      const ZoneChoice* choice = &editor->zone_choice;
      if (choice->is_changed && places_match(entry->place, choice->place) &&
          places_match(entry->place, place_of_zone(&choice->zone))) {
        near[count++] = choice->zone;
      } else {
        zones_read(entry, &near[count++]);
      }
    }
  }
  CgZoneBytes bytes = {0};
  const char* fault = cg_zones_encode(near, count, &bytes);
  CgZoneSet* set = fault ? NULL : cg_zone_set_new(bytes.bytes, bytes.size, &fault);
  free(bytes.bytes);
  return set;
}

static void forecast_with(Editor* editor, Forecast* forecast,
                          void (*measure)(Forecast*, Forecaster*, const RehearsedNote*))
{
  const double pitch = editor->tuning.temperament.pitch[editor->last_key];
  CgZoneSet* zones = zones_of_note(editor, pitch);
  const bool lacks_zones = editor->zones.held && !zones; // No partials are better than wrong ones
  measure(forecast, &editor->forecaster,
          &(RehearsedNote){editor->link.host.kind, &editor->settings, &editor->drawing, zones,
                           lacks_zones ? NAN : pitch, editor->last_velocity,
                           editor->zone_choice.string});
  free(zones);
}

Forecast sound_levels(Editor* editor)
{
  Forecast forecast = {0};
  forecast_with(editor, &forecast, forecast_levels);
  return forecast;
}

static bool has_levels(const Forecast* forecast, const Forecast* shown, double offset)
{
  bool is_same = forecast->partial_count == shown->partial_count;
  for (size_t k = 0; is_same && k < forecast->partial_count; ++k) {
    is_same = fabs(fmax(forecast->partials[k].level, least_compared) -
                   fmax(shown->partials[k].level - offset, least_compared)) < same_level;
  }
  return is_same;
}

// The strongest bar stays where it was dragged to, until the sound changes in another way.
void sound_forecast(Editor* editor)
{
  SoundEdit* edit = &editor->sound_edit;
  Forecast forecast = {0};
  forecast_with(editor, &forecast, forecast_note);
  if (edit->is_moving_levels) {
    (void)level_edit_hear(&edit->levels, &forecast);
    edit->level_offset = level_edit_offset(&edit->levels, &forecast);
  } else if (!has_levels(&forecast, &editor->forecast, edit->level_offset)) {
    edit->level_offset = 0;
  }
  for (size_t k = 0; k < forecast.partial_count; ++k) {
    forecast.partials[k].level += edit->level_offset;
  }
  editor->forecast = forecast;
}

static void follow(Editor* editor, int key, int velocity)
{
  if (key != editor->last_key || velocity != editor->last_velocity) {
    editor->last_key = key;
    editor->last_velocity = velocity;
    editor->is_behind = true;
    editor_redraw(editor, PANEL_PARTIALS);
    editor_redraw(editor, PANEL_BRIDGE);
    editor_redraw(editor, PANEL_STATUS);
  }
}

// A drag corrects itself by the forecast, so it keeps its note.
void sound_follow_note(Editor* editor, int key, int velocity)
{
  const TargetKind held = editor->drag.target.kind;
  if (held != TARGET_PARTIAL && held != TARGET_DECAY) {
    follow(editor, key, velocity);
  }
}

void sound_follow_zone(Editor* editor)
{
  if (editor->zones.held) {
    const ZonePlace place = place_of_zone(&editor->zone_choice.zone);
    follow(editor, editor_key_for_pitch(editor, place.key), place.velocity);
  }
}
