// The built bundle, as lilv reads it, against released.h. The argument names tests to skip.
#include "tests/release/released.h"
#include "tests/support/rig.h"
#include "tools/host/internal.h"

#include <lv2/patch/patch.h>
#include <lv2/ui/ui.h>

#include <string.h>

static Rig* rigs[PLUGIN_COUNT];

typedef bool (*PortQuery)(const LilvPlugin*, const LilvPort*, const LilvNode*);

static bool ask(const Host* host, PortQuery query, const LilvPort* port, const char* uri)
{
  LilvNode* node = lilv_new_uri(host->world, uri);
  const bool answer = query(host->plugin, port, node);
  lilv_node_free(node);
  return answer;
}

// ABSENT if it is none of the known types.
static int type_of(const Host* host, const LilvPort* port)
{
  const bool is_input = ask(host, lilv_port_is_a, port, LV2_CORE__InputPort);
  if (ask(host, lilv_port_is_a, port, LV2_ATOM__AtomPort)) {
    return is_input ? ATOM_IN : ATOM_OUT;
  }
  if (ask(host, lilv_port_is_a, port, LV2_CORE__AudioPort)) {
    return is_input ? AUDIO_IN : AUDIO_OUT;
  }
  if (!is_input || !ask(host, lilv_port_is_a, port, LV2_CORE__ControlPort)) {
    return ABSENT;
  }
  if (ask(host, lilv_port_has_property, port, LV2_CORE__toggled)) {
    return TOGGLE;
  }
  if (ask(host, lilv_port_has_property, port, LV2_CORE__enumeration)) {
    return CHOICE;
  }
  return ask(host, lilv_port_has_property, port, LV2_CORE__integer) ? INTEGER : REAL;
}

static void check_choices(const Host* host, const LilvPort* port, const Port* wanted)
{
  LilvScalePoints* points = lilv_port_get_scale_points(host->plugin, port);
  assert_int_equal(lilv_scale_points_size(points), (int)wanted->maximum + 1);
  LILV_FOREACH(scale_points, i, points)
  {
    const LilvScalePoint* point = lilv_scale_points_get(points, i);
    const int value = lilv_node_as_int(lilv_scale_point_get_value(point));
    assert_between(value, 0, wanted->maximum);
    assert_string_equal(lilv_node_as_string(lilv_scale_point_get_label(point)),
                        wanted->choices[value]);
  }
  lilv_scale_points_free(points);
}

static void check_port(Host* host, int index, const Port* wanted)
{
  const LilvPort* port = lilv_plugin_get_port_by_index(host->plugin, index);
  if (!port) {
    fail_msg("port %d, %s, has gone", index, wanted->symbol);
  }
  assert_string_equal(lilv_node_as_string(lilv_port_get_symbol(host->plugin, port)),
                      wanted->symbol);
  if (type_of(host, port) != (int)wanted->type) {
    fail_msg("%s has changed its type", wanted->symbol);
  }
  const HostControl* control = host_control(host, wanted->symbol);
  if (control && (control->minimum != wanted->minimum || control->maximum != wanted->maximum)) {
    fail_msg("%s now runs from %g to %g", wanted->symbol, control->minimum, control->maximum);
  }
  if (wanted->type == CHOICE) {
    check_choices(host, port, wanted);
  }
}

static void ports_keep_their_index_symbol_type_and_range(void** state)
{
  (void)state;
  for (size_t p = 0; p < PLUGIN_COUNT; ++p) {
    for (const Port* port = ports; port < ports + COUNT_OF(ports); ++port) {
      if (port->index[p] != ABSENT) {
        check_port(rigs[p]->host, port->index[p], port);
      }
    }
  }
}

static void later_ports_are_optional_and_raise_the_version(void** state)
{
  (void)state;
  for (size_t p = 0; p < PLUGIN_COUNT; ++p) {
    const Host* host = rigs[p]->host;
    bool is_later = false;
    for (uint32_t i = 0; i < lilv_plugin_get_num_ports(host->plugin); ++i) {
      const LilvPort* port = lilv_plugin_get_port_by_index(host->plugin, i);
      assert_int_equal(ask(host, lilv_port_has_property, port, LV2_CORE__connectionOptional),
                       is_later);
      is_later |= !strcmp(lilv_node_as_string(lilv_port_get_symbol(host->plugin, port)),
                          last_required_port);
    }
    LilvNode* key = lilv_new_uri(host->world, LV2_CORE__minorVersion);
    LilvNodes* versions = lilv_plugin_get_value(host->plugin, key);
    assert_true(lilv_node_as_int(lilv_nodes_get_first(versions)) > FIRST_MINOR_VERSION);
    lilv_nodes_free(versions);
    lilv_node_free(key);
  }
}

static void properties_answer_with_their_type(void** state)
{
  (void)state;
  for (size_t p = 0; p < PLUGIN_COUNT; ++p) {
    Host* host = rigs[p]->host;
    for (size_t i = 0; i < COUNT_OF(properties); ++i) {
      assert_ok(host_patch_get(host, 0, properties[i].uri));
      host_run(host, 64, NULL, NULL, NULL);
      const LV2_Atom* value = host_field(
          host, host_notified(host, LV2_PATCH__Set, properties[i].uri), LV2_PATCH__value);
      assert_string_equal(value ? host_unmap(host, value->type) : properties[i].uri,
                          properties[i].type);
    }
  }
}

static void presets_load_by_uri(void** state)
{
  (void)state;
  for (size_t i = 0; i < COUNT_OF(presets); ++i) {
    assert_ok(host_load_preset(rigs[presets[i].plugin]->host, presets[i].uri));
  }
}

static void the_only_required_feature_is_the_urid_map(void** state)
{
  (void)state;
  for (size_t p = 0; p < PLUGIN_COUNT; ++p) {
    LilvNodes* features = lilv_plugin_get_required_features(rigs[p]->host->plugin);
    assert_int_equal(lilv_nodes_size(features), 1);
    assert_string_equal(lilv_node_as_uri(lilv_nodes_get_first(features)), LV2_URID__map);
    lilv_nodes_free(features);
  }
}

static void all_plugins_name_the_editor(void** state)
{
  (void)state;
  for (size_t p = 0; p < PLUGIN_COUNT; ++p) {
    const Host* host = rigs[p]->host;
    LilvUIs* uis = lilv_plugin_get_uis(host->plugin);
    LilvNode* uri = lilv_new_uri(host->world, editor_uri);
    LilvNode* x11 = lilv_new_uri(host->world, LV2_UI__X11UI);
    const LilvUI* editor = uis ? lilv_uis_get_by_uri(uis, uri) : NULL;
    assert_true(editor && lilv_ui_is_a(editor, x11));
    lilv_node_free(x11);
    lilv_node_free(uri);
    lilv_uis_free(uis);
  }
}

static int open_plugins(void** state)
{
  (void)state;
  for (size_t p = 0; p < PLUGIN_COUNT; ++p) {
    rigs[p] = rig_open((HostConfig){.uri = plugin_uris[p]});
  }
  return 0;
}

static int close_plugins(void** state)
{
  (void)state;
  for (size_t p = 0; p < PLUGIN_COUNT && rigs[p]; ++p) {
    rig_close(rigs[p]);
  }
  return 0;
}

int main(int argc, char** argv)
{
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(ports_keep_their_index_symbol_type_and_range),
      cmocka_unit_test(later_ports_are_optional_and_raise_the_version),
      cmocka_unit_test(properties_answer_with_their_type),
      cmocka_unit_test(presets_load_by_uri),
      cmocka_unit_test(the_only_required_feature_is_the_urid_map),
      cmocka_unit_test(all_plugins_name_the_editor),
  };
  if (argc > 1) {
    cmocka_set_skip_filter(argv[1]);
  }
  return cmocka_run_group_tests(tests, open_plugins, close_plugins);
}
