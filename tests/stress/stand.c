// The stand's life cycle, events and blocks.
#include "plugin/ports.h"
#include "tests/stress/stand_internal.h"
#include "tests/support/require.h"

#include <lv2/atom/util.h>
#include <lv2/patch/patch.h>

#include <math.h>
#include <string.h>

static const float loudest = 8.0F;

static void* resize(void* memory, size_t size)
{
  void* resized = realloc(memory, size ? size : 1);
  require(resized);
  return resized;
}

static void connect_port(Stand* stand, uint32_t port, void* buffer)
{
  stand->plugin->connect_port(stand->instance, port, buffer);
}

static void clear_events(Stand* stand)
{
  stand->events = resize(stand->events, sizeof *stand->events);
  *stand->events = (LV2_Atom_Sequence){{sizeof stand->events->body, stand->forge.Sequence}, {0, 0}};
}

Stand* stand_open(CgKind kind, double rate, bool has_worker)
{
  Stand* stand = calloc(1, sizeof *stand);
  require(stand);
  stand->kind = kind;
  stand_instantiate(stand, rate, has_worker);
  lv2_atom_forge_init(&stand->forge, &stand->map);
  stand->controls = cg_default_settings();
  for (CgControl control = 0; control < CG_CONTROL_COUNT; ++control) {
    if (cg_kind_has_control(kind, control)) {
      connect_port(stand, port_of_control(kind, control), &stand->controls.value[control]);
    }
  }
  clear_events(stand);
  stand_limit_notify(stand, ATOM_PORT_SIZE);
  stand->plugin->activate(stand->instance);
  return stand;
}

void stand_close(Stand* stand)
{
  stand_settle(stand);
  stand->plugin->deactivate(stand->instance);
  stand->plugin->cleanup(stand->instance);
  free(stand->events);
  free(stand->notify);
  free(stand);
}

void stand_restart(Stand* stand)
{
  stand->plugin->deactivate(stand->instance);
  stand->plugin->activate(stand->instance);
}

void stand_settle(Stand* stand)
{
  do {
    stand_work(stand);
    stand_run(stand, 0, 0.0F);
  } while (stand->requests.read != stand->requests.written);
}

void stand_send(Stand* stand, int64_t frame, LV2_URID type, const void* body, size_t size)
{
  const size_t used = lv2_atom_total_size(&stand->events->atom);
  const uint32_t added = sizeof(LV2_Atom_Event) + lv2_atom_pad_size((uint32_t)size);
  stand->events = resize(stand->events, used + added);
  stand->events->atom.size += added;
  LV2_Atom_Event* event = memset((char*)stand->events + used, 0, added);
  *event = (LV2_Atom_Event){{frame}, {(uint32_t)size, type}};
  memcpy(event + 1, body, size);
}

void stand_set(Stand* stand, LV2_URID property, LV2_URID type, const void* body, size_t size)
{
  require(size <= STAND_MAX_BODY);
  uint64_t words[STAND_MAX_BODY / sizeof(uint64_t) + 16];
  LV2_Atom_Forge* forge = &stand->forge;
  lv2_atom_forge_set_buffer(forge, (uint8_t*)words, sizeof words);
  LV2_Atom_Forge_Frame frame;
  lv2_atom_forge_object(forge, &frame, 0, stand->map.map(NULL, LV2_PATCH__Set));
  lv2_atom_forge_key(forge, stand->map.map(NULL, LV2_PATCH__property));
  lv2_atom_forge_urid(forge, property);
  lv2_atom_forge_key(forge, stand->map.map(NULL, LV2_PATCH__value));
  lv2_atom_forge_atom(forge, (uint32_t)size, type);
  lv2_atom_forge_write(forge, body, (uint32_t)size);
  lv2_atom_forge_pop(forge, &frame);
  stand_send(stand, 0, forge->Object, words + 1, forge->offset - sizeof(LV2_Atom));
}

void stand_control(Stand* stand, CgControl control, float value)
{
  stand->controls.value[control] = value;
}

void stand_limit_notify(Stand* stand, uint32_t bytes)
{
  stand->notify_capacity = bytes > sizeof *stand->notify ? bytes : sizeof *stand->notify;
  stand->notify = resize(stand->notify, stand->notify_capacity);
  connect_port(stand, PORT_NOTIFY, stand->notify);
}

const LV2_Atom_Sequence* stand_notifications(const Stand* stand)
{
  return stand->notify;
}

// The port holds whole objects, and no more than fits.
static void check_notifications(const Stand* stand)
{
  const LV2_Atom_Sequence* port = stand->notify;
  require(port->atom.type == stand->forge.Sequence);
  require(lv2_atom_total_size(&port->atom) <= stand->notify_capacity);
  size_t size = sizeof port->body;
  LV2_ATOM_SEQUENCE_FOREACH(port, event)
  {
    require(event->body.type == stand->forge.Object);
    size += sizeof *event + lv2_atom_pad_size(event->body.size);
  }
  require(size == port->atom.size);
}

float stand_run(Stand* stand, uint32_t frames, float input)
{
  float* audio[3];
  const uint32_t channels = stand->kind == CG_KIND_RESONATOR ? 3 : 2;
  for (uint32_t channel = 0; channel < channels; ++channel) {
    audio[channel] = resize(NULL, frames * sizeof(float));
    for (uint32_t n = 0; n < frames; ++n) {
      const float square = n & 16U ? input : -input;
      audio[channel][n] = PORT_OUT_L + channel == PORT_IN ? square : NAN;
    }
    connect_port(stand, PORT_OUT_L + channel, audio[channel]);
  }
  connect_port(stand, PORT_CONTROL, stand->events);
  stand->notify->atom = (LV2_Atom){stand->notify_capacity - sizeof(LV2_Atom), stand->forge.Chunk};

  stand_deliver_responses(stand);
  stand->plugin->run(stand->instance, frames);

  check_notifications(stand);
  clear_events(stand);
  float peak = 0.0F;
  for (uint32_t n = 0; n < frames; ++n) {
    require(fabsf(audio[0][n]) <= loudest && fabsf(audio[1][n]) <= loudest);
    peak = fmaxf(peak, fmaxf(fabsf(audio[0][n]), fabsf(audio[1][n])));
  }
  for (uint32_t channel = 0; channel < channels; ++channel) {
    free(audio[channel]);
  }
  return peak;
}
