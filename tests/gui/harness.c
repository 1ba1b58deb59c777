#include "tests/gui/harness.h"

#include "dsp/base/numbers.h"
#include "gui/state/preset_match.h"
#include "gui/state/zone_sync.h"
#include "plugin/scope_messages.h"

#include <lv2/atom/util.h>
#include <lv2/midi/midi.h>

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static LV2_URID map_uri(void* handle, const char* uri)
{
  Harness* harness = handle;
  LV2_URID i = 0;
  while (harness->uris[i][0] && strcmp(harness->uris[i], uri) != 0) {
    ++i;
  }
  snprintf(harness->uris[i], sizeof harness->uris[i], "%s", uri);
  return i + 1;
}

static void on_touch(void* handle, uint32_t port, bool is_held)
{
  Harness* harness = handle;
  harness->touched[control_of_port(harness->editor.link.host.kind, port)] += is_held ? 1 : -1;
}

static void on_atom(Harness* harness, const LV2_Atom* atom)
{
  const Uris* uris = &harness->editor.link.uris;
  ZoneMessage about_zones;
  if (read_zone_message(uris, atom, &about_zones)) {
    mock_zones_receive(&harness->zones, &about_zones);
  } else if (atom->type == uris->midi_MidiEvent) {
    const uint8_t* bytes = (const uint8_t*)(atom + 1);
    harness->velocity[bytes[1]] = bytes[0] == LV2_MIDI_MSG_NOTE_ON ? bytes[2] : 0;
  } else if (message_class(uris, atom) == uris->patch_Set) {
    const LV2_Atom* value = message_field(atom, uris->patch_value);
    const Property property = property_of_urid(uris, message_property(uris, atom));
    const char* path = NULL;
    if (property < PROPERTY_SCALE) {
      harness->curve_writes +=
          !read_curve(uris, value->type, value + 1, value->size, &harness->drawing.curve[property]);
    } else if (!read_path(uris, value->type, value + 1, value->size, &path)) {
      snprintf(harness->path[property - PROPERTY_SCALE], PATH_MAX, "%s", path);
      harness->path_writes += 1;
    }
  } else {
    harness->heartbeats += message_class(uris, atom) == uris->watch;
    harness->panics += message_class(uris, atom) == uris->panic;
    harness->gets += message_class(uris, atom) == uris->patch_Get;
  }
}

static void on_write(void* handle, uint32_t port, uint32_t size, uint32_t format, const void* data)
{
  Harness* harness = handle;
  const CgControl control = control_of_port(harness->editor.link.host.kind, port);
  if (format == 0 && size == sizeof(float)) {
    harness->settings.value[control] = *(const float*)data;
    harness->control_writes += 1;
    harness->untouched_writes += harness->touched[control] != 1;
  } else {
    on_atom(harness, data);
  }
}

Harness* harness_new_unanswered(CgKind kind, double scale)
{
  Harness* harness = calloc(1, sizeof *harness);
  if (!harness) {
    abort();
  }
  harness->map = (LV2_URID_Map){harness, map_uri};
  harness->touch = (LV2UI_Touch){harness, on_touch};
  harness->settings = cg_default_settings();
  cg_drawing_init(&harness->drawing);
  mock_zones_load(&harness->zones, NULL, 0);
  editor_init(&harness->editor,
              (EditorHost){on_write, harness, &harness->map, &harness->touch, kind, NULL});
  editor_resize(&harness->editor, (int)lround(scale * DESIGN_WIDTH),
                (int)lround(scale * DESIGN_HEIGHT));
  return harness;
}

static void deliver_zone_answers(Harness* harness)
{
  MockZones* mock = &harness->zones;
  for (size_t i = 0; i < mock->answer_count; ++i) {
    write_zone_message(harness_forge(harness), &harness->editor.link.uris, &mock->answers[i]);
    harness_notify(harness, harness->message);
  }
  mock->answer_count = 0;
}

Harness* harness_new(CgKind kind, double scale)
{
  Harness* harness = harness_new_unanswered(kind, scale);
  const CgTemperament equal = cg_equal_temperament();
  harness_report_curve(harness, CG_DISPLACEMENT);
  harness_report_curve(harness, CG_VELOCITY);
  harness_retune(harness, "", "", &equal);
  deliver_zone_answers(harness);
  zone_sync_tick(&harness->editor); // It asks for the one piece
  deliver_zone_answers(harness);
  return harness;
}

void harness_free(Harness* harness)
{
  editor_free(&harness->editor);
  mock_zones_free(&harness->zones);
  free(harness);
}

int harness_preset(const Harness* harness, const char* slug)
{
  int number = 0;
  while (strcmp(plugin_preset(harness->editor.layout.kind, number)->slug, slug) != 0) {
    ++number;
  }
  return number;
}

Pointer harness_pointer(const Harness* harness, Point place)
{
  const double zoom = harness->editor.layout.zoom;
  return (Pointer){{zoom * place.x, zoom * place.y}, harness->time, false};
}

void harness_press(Harness* harness, Point place)
{
  harness->time += 0.5;
  input_press(&harness->editor, harness_pointer(harness, place));
}

void harness_move(Harness* harness, Point place)
{
  input_move(&harness->editor, harness_pointer(harness, place));
}

void harness_click(Harness* harness, Point place)
{
  harness_press(harness, place);
  input_release(&harness->editor, harness_pointer(harness, place));
}

void harness_drag(Harness* harness, Point from, Point to)
{
  harness_press(harness, from);
  harness_move(harness, to);
  input_release(&harness->editor, harness_pointer(harness, to));
}

void harness_push(Harness* harness, Button button)
{
  harness_click(harness, rect_centre(harness->editor.layout.button[button]));
}

void harness_choose(Harness* harness, int menu_row)
{
  harness_click(harness, rect_centre(menu_row_box(&harness->editor, menu_row)));
}

void harness_type(Harness* harness, const char* text)
{
  for (; *text; ++text) {
    input_character(&harness->editor, (unsigned char)*text);
  }
}

Point harness_on_lane(const Harness* harness, int lane, double x, double height)
{
  return rect_at(harness->editor.layout.lane[lane], x, (1 - height) / 2);
}

void harness_automate(Harness* harness, CgControl control, float value)
{
  harness->settings.value[control] = value;
  const CgKind kind = harness->editor.link.host.kind;
  if (cg_kind_has_control(kind, control)) {
    editor_receive(&harness->editor, port_of_control(kind, control), sizeof value, 0, &value);
  }
}

void harness_notify(Harness* harness, const void* atom)
{
  editor_receive(&harness->editor, PORT_NOTIFY, lv2_atom_total_size(atom),
                 harness->editor.link.event_transfer, atom);
}

void harness_wait(Harness* harness, double seconds)
{
  for (long tick = lround(seconds * 60); tick > 0; --tick) {
    harness->time += 1.0 / 60;
    editor_tick(&harness->editor, harness->time);
    deliver_zone_answers(harness);
  }
}

bool harness_settle_zones(Harness* harness)
{
  const ZoneSync* sync = &harness->editor.zones;
  for (int tick = 0; tick < 120; ++tick) {
    harness_wait(harness, 1.0 / 60);
    if (sync->is_known && !zone_sync_is_busy(&harness->editor)) {
      return zones_are(sync->held, harness->zones.playing.bytes, harness->zones.playing.size);
    }
  }
  return false;
}

LV2_Atom_Forge* harness_forge(Harness* harness)
{
  lv2_atom_forge_init(&harness->forge, &harness->map);
  lv2_atom_forge_set_buffer(&harness->forge, (uint8_t*)harness->message, sizeof harness->message);
  return &harness->forge;
}

void harness_report_curve(Harness* harness, CgCurveKind kind)
{
  write_curve(harness_forge(harness), &harness->editor.link.uris, kind,
              &harness->drawing.curve[kind]);
  harness_notify(harness, harness->message);
}

void harness_retune(Harness* harness, const char* scale, const char* keymap,
                    const CgTemperament* temperament)
{
  const Uris* uris = &harness->editor.link.uris;
  write_path(harness_forge(harness), uris, PROPERTY_SCALE, scale[0] ? "/scales/any.scl" : "");
  harness_notify(harness, harness->message);
  write_path(harness_forge(harness), uris, PROPERTY_KEYMAP, keymap);
  harness_notify(harness, harness->message);
  Tuning tuning = {.temperament = *temperament};
  snprintf(tuning.name, sizeof tuning.name, "%s", scale);
  write_tuning(harness_forge(harness), uris, &tuning);
  harness_notify(harness, harness->message);
}

void harness_scope(Harness* harness, int key, double phase)
{
  CgScope scope = {.key = key};
  if (key != NO_KEY) {
    scope = (CgScope){.key = key, .velocity = 100, .voices = 1, .peak = {0.2F, 0.15F}};
  }
  for (size_t i = 0; key != NO_KEY && i < CG_SCOPE_NODES; ++i) {
    const double x = CG_PI * (double)i / (CG_SCOPE_NODES - 1);
    scope.right[i] = (float)(0.3 * sin(x - phase) + 0.15 * sin(2 * (x - phase)));
    scope.left[i] = (float)(0.3 * sin(x + phase) + 0.15 * sin(2 * (x + phase)));
    scope.ringing[key / 32] = 1U << key % 32;
  }
  write_scope(harness_forge(harness), &harness->editor.link.uris, &scope);
  harness_notify(harness, harness->message);
}
