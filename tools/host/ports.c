// Finding the plugin's ports and giving each a buffer.
#include "tools/host/internal.h"

#include <lv2/resize-port/resize-port.h>

#include <stdlib.h>
#include <string.h>

enum { USUAL_ATOM_CAPACITY = 8192 };

/// Whether the port has this class or this port property.
static bool port_is(Host* host, const LilvPort* port, const char* uri)
{
  LilvNode* node = lilv_new_uri(host->world, uri);
  const bool found =
      lilv_port_is_a(host->plugin, port, node) || lilv_port_has_property(host->plugin, port, node);
  lilv_node_free(node);
  return found;
}

static float port_number(Host* host, const LilvPort* port, const char* uri)
{
  LilvNode* key = lilv_new_uri(host->world, uri);
  LilvNode* value = lilv_port_get(host->plugin, port, key);
  const float number = value ? lilv_node_as_float(value) : 0.0F;
  lilv_node_free(value);
  lilv_node_free(key);
  return number;
}

static void add_control(Host* host, const LilvPort* port, const char* symbol)
{
  HostControl* control = &host->controls[host->control_count++];
  control->symbol = symbol;
  control->minimum = port_number(host, port, LV2_CORE__minimum);
  control->maximum = port_number(host, port, LV2_CORE__maximum);
  control->initial = port_number(host, port, LV2_CORE__default);
  control->value = control->initial;
  control->integer = port_is(host, port, LV2_CORE__integer) ||
                     port_is(host, port, LV2_CORE__enumeration) ||
                     port_is(host, port, LV2_CORE__toggled);
  host_connect(host, lilv_port_get_index(host->plugin, port), &control->value);
}

static HostError add_port(Host* host, uint32_t index)
{
  const LilvPort* port = lilv_plugin_get_port_by_index(host->plugin, index);
  const char* symbol = lilv_node_as_string(lilv_port_get_symbol(host->plugin, port));
  if (port_is(host, port, LV2_CORE__ControlPort)) {
    if (port_is(host, port, LV2_CORE__InputPort)) {
      add_control(host, port, symbol);
    } else {
      host_connect(host, index, &host->unread_output);
    }
  } else if (!strcmp(symbol, "in") || !strcmp(symbol, "in_l")) {
    host->in_port = index;
  } else if (!strcmp(symbol, "in_r")) {
    host->in_right_port = index;
  } else if (!strcmp(symbol, "out_l")) {
    host->left_port = index;
  } else if (!strcmp(symbol, "out_r")) {
    host->right_port = index;
  } else if (!strcmp(symbol, "control")) {
    host->control_port = index;
  } else if (!strcmp(symbol, "notify")) {
    host->notify_port = index;
    const float wanted = port_number(host, port, LV2_RESIZE_PORT__minimumSize);
    host->notify_capacity = wanted > USUAL_ATOM_CAPACITY ? (uint32_t)wanted : USUAL_ATOM_CAPACITY;
  } else {
    return host_fail(host, "the plugin has a port '%s' that this host does not know", symbol);
  }
  return NULL;
}

HostError host_connect_ports(Host* host)
{
  const uint32_t count = lilv_plugin_get_num_ports(host->plugin);
  host->controls = calloc(count + 1, sizeof *host->controls);
  if (!host->controls) {
    return host_out_of_memory(host);
  }
  host->in_port = host->in_right_port = host->left_port = host->right_port = HOST_NO_PORT;
  host->control_port = host->notify_port = HOST_NO_PORT;
  host->notify_capacity = USUAL_ATOM_CAPACITY;
  for (uint32_t i = 0; i < count; ++i) {
    if (add_port(host, i)) {
      return host->error;
    }
  }
  if (host_reserve_events(host, USUAL_ATOM_CAPACITY)) {
    return host->error;
  }
  return host_set_notify_capacity(host, host->notify_capacity);
}

uint32_t host_notify_capacity(const Host* host)
{
  return host->notify_capacity;
}

HostError host_set_notify_capacity(Host* host, uint32_t bytes)
{
  if (bytes < sizeof(LV2_Atom)) {
    return host_fail(host, "a notify buffer of %u bytes cannot hold an atom", bytes);
  }
  LV2_Atom_Sequence* notify = calloc(1, bytes);
  if (!notify) {
    return host_out_of_memory(host);
  }
  free(host->notify);
  host->notify = notify;
  host->notify_capacity = bytes;
  host_connect(host, host->notify_port, notify);
  return NULL;
}

size_t host_control_count(const Host* host)
{
  return host->control_count;
}

HostControl* host_control_at(Host* host, size_t index)
{
  return &host->controls[index];
}

HostControl* host_control(Host* host, const char* symbol)
{
  for (size_t i = 0; i < host->control_count; ++i) {
    if (!strcmp(host->controls[i].symbol, symbol)) {
      return &host->controls[i];
    }
  }
  return NULL;
}

HostError host_set(Host* host, const char* symbol, float value)
{
  HostControl* control = host_control(host, symbol);
  if (!control) {
    return host_fail(host, "there is no control '%s'", symbol);
  }
  if (!(value >= control->minimum && value <= control->maximum)) {
    return host_fail(host, "'%s' runs from %g to %g, so it cannot be %g", symbol,
                     (double)control->minimum, (double)control->maximum, (double)value);
  }
  control->value = value;
  return NULL;
}
