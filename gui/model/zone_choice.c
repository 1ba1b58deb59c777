#include "gui/model/zone_choice.h"

#include "dsp/base/numbers.h"
#include "gui/model/zone_sketch.h"

bool zone_choice_read(ZoneChoice* choice, const Zones* zones, ZonePlace place, size_t string)
{
  const ZoneEntry* entry = zones_nearest(zones, place.key, place.velocity);
  if (!entry || choice->is_editing) {
    return false;
  }
  const size_t shown = cg_fewer(string, entry->string_count - 1);
  if (choice->digest == zones->digest && places_match(choice->place, entry->place) &&
      choice->string == shown) {
    return false;
  }
  choice->digest = zones->digest;
  choice->place = entry->place;
  zones_read(entry, &choice->zone);
  zone_choice_show_string(choice, shown);
  return true;
}

// A silent string will be as loud as the loudest once it is drawn on.
void zone_choice_show_string(ZoneChoice* choice, size_t string)
{
  const CgZone* zone = &choice->zone;
  double most = 0;
  for (size_t s = 0; s < zone->string_count; ++s) {
    most = cg_max(most, string_power(&zone->strings[s]));
  }
  const double own = string_power(&zone->strings[string]);
  choice->string = string;
  choice->sketch = sketch_of_string(&zone->strings[string]);
  choice->power = own > 0 ? own : most > 0 ? most : 1.0;
}

void zone_choice_take_sketch(ZoneChoice* choice, const Sketch* sketch)
{
  choice->sketch = *sketch;
  choice->is_changed = true;
  zone_take_sketch(&choice->zone, choice->string, sketch, choice->power);
}

const char* zone_choice_write(ZoneChoice* choice, const Zones* zones, Zones** changed)
{
  const char* fault = zones && zones->digest == choice->digest
                          ? zones_put(changed, zones, zones_at(zones, choice->place), &choice->zone)
                          : "they were replaced during the edit";
  choice->is_changed = false;
  choice->digest = fault ? 0 : (*changed)->digest;
  choice->place = place_of_zone(&choice->zone);
  return fault;
}
