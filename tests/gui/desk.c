#include "tests/gui/desk.h"

#include "dsp/base/numbers.h"
#include "plugin/scope_messages.h"

#include <lv2/atom/util.h>
#include <lv2/midi/midi.h>

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static LV2_URID map_uri(void* handle, const char* uri)
{
  Desk* desk = handle;
  LV2_URID i = 0;
  while (desk->uris[i][0] && strcmp(desk->uris[i], uri) != 0) {
    ++i;
  }
  snprintf(desk->uris[i], sizeof desk->uris[i], "%s", uri);
  return i + 1;
}

static void on_touch(void* handle, uint32_t port, bool is_held)
{
  Desk* desk = handle;
  desk->touched[control_of_port(desk->editor.link.host.kind, port)] += is_held ? 1 : -1;
}

static void on_atom(Desk* desk, const LV2_Atom* atom)
{
  const Uris* uris = &desk->editor.link.uris;
  if (atom->type == uris->midi_MidiEvent) {
    const uint8_t* bytes = (const uint8_t*)(atom + 1);
    desk->velocity[bytes[1]] = bytes[0] == LV2_MIDI_MSG_NOTE_ON ? bytes[2] : 0;
  } else if (message_class(uris, atom) == uris->patch_Set) {
    const LV2_Atom* value = message_field(atom, uris->patch_value);
    const Property property = property_of_urid(uris, message_property(uris, atom));
    const char* path = NULL;
    if (property < PROPERTY_SCALE) {
      desk->stroke_writes +=
          !read_curve(uris, value->type, value + 1, value->size, &desk->drawing.curve[property]);
    } else if (!read_path(uris, value->type, value + 1, value->size, &path)) {
      snprintf(desk->path[property - PROPERTY_SCALE], PATH_MAX, "%s", path);
      desk->path_writes += 1;
    }
  } else {
    desk->heartbeats += message_class(uris, atom) == uris->watch;
    desk->gets += message_class(uris, atom) == uris->patch_Get;
  }
}

static void on_write(void* handle, uint32_t port, uint32_t size, uint32_t format, const void* data)
{
  Desk* desk = handle;
  const CgControl control = control_of_port(desk->editor.link.host.kind, port);
  if (format == 0 && size == sizeof(float)) {
    desk->settings.value[control] = *(const float*)data;
    desk->control_writes += 1;
    desk->untouched_writes += desk->touched[control] != 1;
  } else {
    on_atom(desk, data);
  }
}

Desk* desk_new_unanswered(CgKind kind, double scale)
{
  Desk* desk = calloc(1, sizeof *desk);
  if (!desk) {
    abort();
  }
  desk->map = (LV2_URID_Map){desk, map_uri};
  desk->touch = (LV2UI_Touch){desk, on_touch};
  desk->settings = cg_default_settings();
  cg_drawing_init(&desk->drawing);
  editor_init(&desk->editor, (EditorHost){on_write, desk, &desk->map, &desk->touch, kind, NULL});
  editor_resize(&desk->editor, (int)lround(scale * DESIGN_WIDTH),
                (int)lround(scale * DESIGN_HEIGHT));
  return desk;
}

Desk* desk_new(CgKind kind, double scale)
{
  Desk* desk = desk_new_unanswered(kind, scale);
  const CgTemperament equal = cg_equal_temperament();
  desk_report_stroke(desk, CG_DISPLACEMENT);
  desk_report_stroke(desk, CG_VELOCITY);
  desk_retune(desk, "", "", &equal);
  return desk;
}

Pointer desk_pointer(const Desk* desk, Point place)
{
  const double zoom = desk->editor.layout.zoom;
  return (Pointer){{zoom * place.x, zoom * place.y}, desk->time, false};
}

void desk_press(Desk* desk, Point place)
{
  desk->time += 0.5;
  input_press(&desk->editor, desk_pointer(desk, place));
}

void desk_move(Desk* desk, Point place)
{
  input_move(&desk->editor, desk_pointer(desk, place));
}

void desk_click(Desk* desk, Point place)
{
  desk_press(desk, place);
  input_release(&desk->editor, desk_pointer(desk, place));
}

void desk_drag(Desk* desk, Point from, Point to)
{
  desk_press(desk, from);
  desk_move(desk, to);
  input_release(&desk->editor, desk_pointer(desk, to));
}

void desk_push(Desk* desk, Button button)
{
  desk_click(desk, rect_centre(desk->editor.layout.button[button]));
}

void desk_choose(Desk* desk, int menu_row)
{
  desk_click(desk, rect_centre(menu_row_box(&desk->editor, menu_row)));
}

void desk_type(Desk* desk, const char* text)
{
  for (; *text; ++text) {
    input_character(&desk->editor, (unsigned char)*text);
  }
}

Point desk_on_lane(const Desk* desk, int lane, double x, double height)
{
  return rect_at(desk->editor.layout.lane[lane], x, (1 - height) / 2);
}

void desk_automate(Desk* desk, CgControl control, float value)
{
  desk->settings.value[control] = value;
  const CgKind kind = desk->editor.link.host.kind;
  if (cg_kind_has_control(kind, control)) {
    editor_receive(&desk->editor, port_of_control(kind, control), sizeof value, 0, &value);
  }
}

void desk_notify(Desk* desk, const void* atom)
{
  editor_receive(&desk->editor, PORT_NOTIFY, lv2_atom_total_size(atom),
                 desk->editor.link.event_transfer, atom);
}

void desk_wait(Desk* desk, double seconds)
{
  for (long tick = lround(seconds * 60); tick > 0; --tick) {
    desk->time += 1.0 / 60;
    editor_tick(&desk->editor, desk->time);
  }
}

LV2_Atom_Forge* desk_forge(Desk* desk)
{
  lv2_atom_forge_init(&desk->forge, &desk->map);
  lv2_atom_forge_set_buffer(&desk->forge, (uint8_t*)desk->message, sizeof desk->message);
  return &desk->forge;
}

void desk_report_stroke(Desk* desk, CgCurveKind kind)
{
  write_curve(desk_forge(desk), &desk->editor.link.uris, kind, &desk->drawing.curve[kind]);
  desk_notify(desk, desk->message);
}

void desk_retune(Desk* desk, const char* scale, const char* keymap,
                 const CgTemperament* temperament)
{
  const Uris* uris = &desk->editor.link.uris;
  write_path(desk_forge(desk), uris, PROPERTY_SCALE, scale[0] ? "/scales/any.scl" : "");
  desk_notify(desk, desk->message);
  write_path(desk_forge(desk), uris, PROPERTY_KEYMAP, keymap);
  desk_notify(desk, desk->message);
  Tuning tuning = {.temperament = *temperament};
  snprintf(tuning.name, sizeof tuning.name, "%s", scale);
  write_tuning(desk_forge(desk), uris, &tuning);
  desk_notify(desk, desk->message);
}

void desk_scope(Desk* desk, int key, double phase)
{
  CgScope scope = {.key = key};
  for (size_t i = 0; key != NO_KEY && i < CG_SCOPE_NODES; ++i) {
    const double x = CG_PI * (double)i / (CG_SCOPE_NODES - 1);
    scope.right[i] = (float)(0.3 * sin(x - phase) + 0.15 * sin(2 * (x - phase)));
    scope.left[i] = (float)(0.3 * sin(x + phase) + 0.15 * sin(2 * (x + phase)));
    scope.ringing[key / 32] = 1U << key % 32;
  }
  write_scope(desk_forge(desk), &desk->editor.link.uris, &scope);
  desk_notify(desk, desk->message);
}
