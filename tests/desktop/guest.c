#include "tests/desktop/guest.h"

#include "plugin/ports.h"

#include <lv2/atom/util.h>
#include <lv2/options/options.h>
#include <lv2/patch/patch.h>
#include <lv2/state/state.h>

#include <dlfcn.h>
#include <stdlib.h>
#include <string.h>

enum { BLOCK = 1024 };

static uint32_t first_control(const Guest* guest)
{
  return port_of_control(guest->kind, 0);
}

static bool is_message(const Guest* guest, const LV2_Atom* atom, const char* type)
{
  Host* host = guest->rig->host;
  return atom->type == host_map(host, LV2_ATOM__Object) &&
         ((const LV2_Atom_Object*)atom)->body.otype == host_map(host, type);
}

static void take_control(Guest* guest, uint32_t port, float value)
{
  Host* host = guest->rig->host;
  assert_in_range(port, first_control(guest), first_control(guest) + host_control_count(host) - 1);
  assert_ok(host_set(host, host_control_at(host, port - first_control(guest))->symbol, value));
  guest->shown[port] = value;
  ++guest->traffic.controls;
  guest->traffic.untouched_controls += !guest->touched[port];
}

static void take_atom(Guest* guest, const LV2_Atom* atom)
{
  Traffic* traffic = &guest->traffic;
  traffic->gets += is_message(guest, atom, LV2_PATCH__Get);
  traffic->sets += is_message(guest, atom, LV2_PATCH__Set);
  if (atom->type == host_map(guest->rig->host, LV2_MIDI__MidiEvent)) {
    const LV2_Midi_Message_Type type = lv2_midi_message_type(LV2_ATOM_BODY_CONST(atom));
    traffic->notes_on += type == LV2_MIDI_MSG_NOTE_ON;
    traffic->notes_off += type == LV2_MIDI_MSG_NOTE_OFF;
    traffic->other_midi += type != LV2_MIDI_MSG_NOTE_ON && type != LV2_MIDI_MSG_NOTE_OFF;
  }
  assert_ok(host_send(guest->rig->host, 0, atom->type, LV2_ATOM_BODY_CONST(atom), atom->size));
}

static void on_write(LV2UI_Controller controller, uint32_t port, uint32_t size, uint32_t format,
                     const void* buffer)
{
  Guest* guest = controller;
  if (format == 0) {
    assert_int_equal(size, sizeof(float));
    take_control(guest, port, *(const float*)buffer);
    return;
  }
  assert_int_equal(port, PORT_CONTROL);
  assert_int_equal(format, host_map(guest->rig->host, LV2_ATOM__eventTransfer));
  assert_int_equal(size, lv2_atom_total_size(buffer)); // jalv drops any other.
  take_atom(guest, buffer);
}

static void on_touch(LV2UI_Feature_Handle handle, uint32_t port, bool grabbed)
{
  Guest* guest = handle;
  assert_in_range(port, first_control(guest), GUEST_MAX_PORTS - 1);
  assert_true(guest->touched[port] != grabbed);
  guest->touched[port] = grabbed;
  guest->traffic.grabs += grabbed;
  guest->traffic.releases += !grabbed;
}

static void resize_parent(const Guest* guest, int width, int height)
{
  if (guest->parent) {
    XResizeWindow(screen_display(), guest->parent, (unsigned)width, (unsigned)height);
    XSync(screen_display(), False);
  }
}

void guest_load(Guest* guest)
{
  guest->module = dlopen(GUEST_MODULE, RTLD_NOW | RTLD_LOCAL);
  assert_ok(guest->module ? NULL : dlerror());
  LV2UI_DescriptorFunction describe = NULL;
  *(void**)&describe = dlsym(guest->module, "lv2ui_descriptor");
  guest->descriptor = describe ? describe(0) : NULL;
  assert_string_equal(guest->descriptor ? guest->descriptor->URI : "no descriptor", GUEST_URI);
}

void guest_unload(Guest* guest)
{
  guest_close(guest);
  assert_int_equal(dlclose(guest->module), 0);
  guest->module = NULL;
}

Guest* guest_new(CgKind kind)
{
  Guest* guest = calloc(1, sizeof *guest);
  if (!guest) {
    abort();
  }
  guest->kind = kind;
  guest->rig = kind == CG_KIND_STRING
                   ? rig_open_ideal(RIG_RATE)
                   : rig_open((HostConfig){.uri = plugin_uri(kind), .rate = RIG_RATE});
  assert_true(first_control(guest) + host_control_count(guest->rig->host) <= GUEST_MAX_PORTS);
  guest->map = rig_urid_map(guest->rig);
  guest->touch = (LV2UI_Touch){guest, on_touch};
  guest_load(guest);
  return guest;
}

void guest_free(Guest* guest)
{
  if (guest->module) {
    guest_unload(guest);
  }
  rig_close(guest->rig);
  free(guest);
}

static const void* extension(const Guest* guest, const char* uri)
{
  const void* data = guest->descriptor->extension_data(uri);
  assert_ok(data ? NULL : uri);
  return data;
}

static LV2UI_Widget instantiate(Guest* guest)
{
  Host* host = guest->rig->host;
  const LV2_Options_Option options[] = {
      {LV2_OPTIONS_INSTANCE, 0, host_map(host, LV2_UI__scaleFactor), sizeof(float),
       host_map(host, LV2_ATOM__Float), &guest->config.scale},
      {0},
  };
  const struct {
    bool offered;
    LV2_Feature feature;
  } offers[] = {
      {true, {LV2_URID__map, &guest->map}},
      {true, {LV2_UI__idleInterface, NULL}},
      {guest->parent != None,
       {LV2_UI__parent, (void*)guest->parent}}, // NOLINT(performance-no-int-to-ptr)
      {!guest->config.bare, {LV2_UI__touch, &guest->touch}},
      {!guest->config.bare, {LV2_OPTIONS__options, (void*)&options[guest->config.scale == 0]}},
  };
  const LV2_Feature* features[COUNT_OF(offers) + 1] = {0};
  for (size_t i = 0, count = 0; i < COUNT_OF(offers); ++i) {
    if (offers[i].offered) {
      features[count++] = &offers[i].feature;
    }
  }
  LV2UI_Widget widget = NULL;
  const char* plugin = plugin_uri(guest->kind);
  guest->editor = guest->descriptor->instantiate(guest->descriptor, plugin, CATGUT_BUNDLE "/",
                                                 on_write, guest, &widget, features);
  assert_non_null(guest->editor);
  return widget;
}

void guest_forget_controls(Guest* guest)
{
  for (size_t port = 0; port < GUEST_MAX_PORTS; ++port) {
    guest->shown[port] = NAN;
  }
}

void guest_open(Guest* guest, GuestConfig config)
{
  Display* display = screen_display();
  guest->config = config;
  guest->traffic = (Traffic){0};
  guest_forget_controls(guest);
  if (config.floating) {
    instantiate(guest);
    guest_show(guest, true);
    return;
  }
  guest->parent =
      XCreateSimpleWindow(display, DefaultRootWindow(display), config.left, 0, 1, 1, 0, 0, 0);
  XMapWindow(display, guest->parent);
  XSync(display, False);
  const Window widget = (Window)instantiate(guest);
  guest_wait(guest, (guest->window = screen_find(guest->parent, "Catgut")));
  assert_int_equal(guest->window, widget);
  const Area area = screen_area(guest->window);
  resize_parent(guest, area.width, area.height);
}

void guest_show(Guest* guest, bool visible)
{
  const LV2UI_Show_Interface* interface = extension(guest, LV2_UI__showInterface);
  assert_int_equal((visible ? interface->show : interface->hide)(guest->editor), 0);
  const Window root = DefaultRootWindow(screen_display());
  // A host need not call idle() on a hidden editor, so hiding must work without it.
  if (visible) {
    guest_wait(guest, (guest->window = screen_find(root, "Catgut")));
  } else {
    wait_until(!screen_find(root, "Catgut"));
  }
}

void guest_close(Guest* guest)
{
  if (guest->editor) {
    LV2UI_Handle editor = guest->editor;
    guest->editor = NULL;
    guest->descriptor->cleanup(editor);
  }
  if (guest->parent) {
    XDestroyWindow(screen_display(), guest->parent);
    XSync(screen_display(), False);
    guest->parent = None;
  }
}

void guest_resize(Guest* guest, int width, int height)
{
  XResizeWindow(screen_display(), guest->window, (unsigned)width, (unsigned)height);
  resize_parent(guest, width, height);
}

void guest_tell(Guest* guest, uint32_t port, LV2_URID format, const void* bytes, uint32_t size)
{
  void* copy = malloc(size); // NOLINT(clang-analyzer-optin.portability.UnixAPI): 0 is a case.
  if (copy) {
    memcpy(copy, bytes, size);
  }
  guest->descriptor->port_event(guest->editor, port, size, format, copy);
  free(copy);
}

void guest_turn(Guest* guest)
{
  Host* host = guest->rig->host;
  for (uint32_t i = 0; i < host_control_count(host); ++i) {
    const uint32_t port = first_control(guest) + i;
    if (guest->shown[port] != host_control_at(host, i)->value) {
      guest->shown[port] = host_control_at(host, i)->value;
      guest_tell(guest, port, 0, &guest->shown[port], sizeof(float));
    }
  }
  host_run(host, BLOCK, NULL, NULL, NULL);
  LV2_ATOM_SEQUENCE_FOREACH(host_notifications(host), event)
  {
    guest->traffic.state_changes += is_message(guest, &event->body, LV2_STATE__StateChanged);
    if (!guest->loses_notifications) {
      guest_tell(guest, PORT_NOTIFY, host_map(host, LV2_ATOM__eventTransfer), &event->body,
                 lv2_atom_total_size(&event->body));
    }
  }
  const LV2UI_Idle_Interface* idle = extension(guest, LV2_UI__idleInterface);
  guest->wants_to_close = idle->idle(guest->editor) != 0;
  XSync(screen_display(), False);
}

void guest_linger(Guest* guest, double seconds)
{
  // Counting turns too keeps the test's strength on a machine that is slow to give it time.
  const double end = seconds_now() + seconds;
  unsigned turns = 0;
  guest_wait(guest, ++turns >= 8 && seconds_now() >= end);
}

static bool is_steady(Guest* guest)
{
  const Area area = screen_area(guest->window);
  const uint64_t before = screen_hash(guest->window, area);
  guest_linger(guest, 0.0);
  return screen_hash(guest->window, area) == before;
}

void guest_settle(Guest* guest)
{
  screen_expose(guest->window);
  guest_wait(guest, screen_redrawn(guest->window) == 1.0);
  wait_until(is_steady(guest));
}

void assert_nothing_written(const Guest* guest)
{
  const Traffic* traffic = &guest->traffic;
  assert_int_equal(traffic->controls, 0);
  assert_int_equal(traffic->sets, 0);
  assert_int_equal(traffic->notes_on + traffic->notes_off + traffic->other_midi, 0);
  assert_int_equal(traffic->grabs, 0);
}
