// The whole editor, joined to the built plugin by a poor host. Times are the host's own count of
// frames, so they do not depend on the machine.
#include "gui/editor.h"
#include "gui/model/stock.h"
#include "gui/state/edit.h"
#include "gui/state/preset_load.h"
#include "gui/state/zone_edit.h"
#include "gui/state/zone_sync.h"
#include "plugin/ports.h"
#include "tests/plugin/lossy_link.h"
#include "tests/support/require.h"

#include <stdlib.h>

typedef struct {
  Editor editor;
  LossyLink* link;
  LV2_URID_Map map;
} Session;

static void on_write(void* handle, uint32_t port, uint32_t size, uint32_t format, const void* data)
{
  (void)size;
  Session* session = handle;
  if (format == 0) {
    rig_set(session->link->rig, cg_controls[control_of_port(CG_KIND_STRING, port)].symbol,
            *(const float*)data);
  } else {
    lossy_link_send(session->link, data);
  }
}

static void hear(void* listener, const LV2_Atom* message)
{
  Editor* editor = listener;
  editor_receive(editor, PORT_NOTIFY, (uint32_t)sizeof *message + message->size,
                 editor->link.event_transfer, message);
}

static void tick(void* listener, double time)
{
  editor_tick(listener, time);
}

static void tick_nothing(void* listener, double time)
{
  (void)listener;
  (void)time;
}

// The editor opens on a plugin that has long had its zones.
static Session* open_session(size_t zone_count, double loss, uint64_t seed)
{
  Session* session = calloc(1, sizeof *session);
  require(session);
  LossyLink* link = session->link = lossy_link_open((HostConfig){0}, loss, seed);
  const CgZoneBytes zones = zones_encoded_like_learned(1, zone_count);
  rig_set_zone_bytes(link->rig, zones.bytes, zones.size);
  free(zones.bytes);
  rig_record(link->rig, 0.1);
  session->map = rig_urid_map(link->rig);
  editor_init(&session->editor, (EditorHost){.write = on_write,
                                             .controller = session,
                                             .map = &session->map,
                                             .kind = CG_KIND_STRING});
  link->hear = hear;
  link->tick = tick;
  link->listener = &session->editor;
  return session;
}

static void close_session(Session* session)
{
  editor_free(&session->editor);
  lossy_link_close(session->link);
  free(session);
}

static bool has_zones(const Editor* editor)
{
  return editor->zones.is_known && !zone_sync_is_busy(editor);
}

static double await(Session* session, bool (*is_ready)(const Editor*))
{
  const double start = session->link->time;
  while (!is_ready(&session->editor)) {
    lossy_link_run(session->link, 1e-3);
    assert_at_most(session->link->time - start, 20);
  }
  return session->link->time - start;
}

static void assert_plugin_has_the_editors(Session* session)
{
  const Zones* held = session->editor.zones.held;
  require(held);
  rig_assert_saves_zones(session->link->rig, (CgZoneBytes){(uint8_t*)held->bytes, held->size});
}

static void close_editor(Session* session)
{
  editor_let_go(&session->editor);
  session->link->tick = tick_nothing;
  lossy_link_run(session->link, 0.2);
}

static void a_hundred_zones_are_shown_within_a_second(void** state)
{
  (void)state;
  Worst shown = {.what = "seconds until the zones are shown", .limit = 1};
  for (unsigned seed = 0; seed < 9; ++seed) {
    Session* session = open_session(100, 0.02, seed);
    const unsigned block = session->link->rig->block = 64U << seed % 3 * 2;
    worst_note(&shown, await(session, has_zones), "blocks of %u", block);
    assert_int_equal(zones_count(session->editor.zones.held), 100);
    assert_non_null(zone_chosen(&session->editor));
    assert_plugin_has_the_editors(session);
    close_session(session);
  }
  assert_worst(&shown);
}

static void draw_stock(Editor* editor, size_t shape)
{
  const Sketch sketch = stock_sketch(shape);
  edit_replace(editor, &sketch);
}

static void a_stroke_among_the_most_zones_costs_only_its_zone(void** state)
{
  (void)state;
  Session* session = open_session(CG_MAX_ZONES, 0, 1);
  await(session, zone_can_edit);
  const size_t before = session->link->bytes_up;
  draw_stock(&session->editor, 0);
  assert_at_most(await(session, has_zones), 0.15);
  assert_at_most(session->link->bytes_up - before, 8000);
  assert_plugin_has_the_editors(session);
  close_session(session);
}

static void closing_just_after_edits_loses_none(void** state)
{
  (void)state;
  for (int turns = 0; turns < 8; ++turns) {
    Session* session = open_session(200, 0, 1);
    session->link->port_bytes = ATOM_PORT_SIZE;
    await(session, zone_can_edit);
    draw_stock(&session->editor, 0);
    lossy_link_run(session->link, turns / 60.0);
    draw_stock(&session->editor, 1);
    close_editor(session);
    assert_plugin_has_the_editors(session);
    close_session(session);
  }
}

static void closing_just_after_a_large_sound_loses_nothing(void** state)
{
  (void)state;
  const CgZoneBytes zones = zones_encoded_like_learned(2, 45);
  for (int has_arrived = 0; has_arrived < 2; ++has_arrived) {
    Session* session = open_session(100, 0, 1);
    session->link->port_bytes = ATOM_PORT_SIZE;
    if (has_arrived) {
      await(session, zone_can_edit);
    }
    preset_load_sound(&session->editor, &(BundleSound){.settings = cg_default_settings(),
                                                       .zones = zones.bytes,
                                                       .zones_size = zones.size});
    close_editor(session);
    rig_assert_saves_zones(session->link->rig, zones);
    close_session(session);
  }
  free(zones.bytes);
}

static void a_midi_note_chooses_its_zone(void** state)
{
  (void)state;
  Session* session = open_session(30, 0, 1);
  await(session, zone_can_edit);
  for (size_t i = 0; i < 30; i += 7) {
    const ZonePlace place = session->editor.zones.held->entries[i].place;
    rig_note_on(session->link->rig, place.key, place.velocity);
    lossy_link_run(session->link, 0.1);
    assert_true(places_match(place_of_zone(zone_chosen(&session->editor)), place));
  }
  close_session(session);
}

int main(void)
{
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(a_hundred_zones_are_shown_within_a_second),
      cmocka_unit_test(a_stroke_among_the_most_zones_costs_only_its_zone),
      cmocka_unit_test(closing_just_after_edits_loses_none),
      cmocka_unit_test(closing_just_after_a_large_sound_loses_nothing),
      cmocka_unit_test(a_midi_note_chooses_its_zone),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
