// The bare host's life cycle, events and blocks.
#include "plugin/digest.h"
#include "plugin/ports.h"
#include "tests/stress/bare_host_internal.h"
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

static void connect_port(BareHost* host, uint32_t port, void* buffer)
{
  host->plugin->connect_port(host->instance, port, buffer);
}

static void clear_events(BareHost* host)
{
  if (!host->events || host->events->atom.size > sizeof host->events->body) {
    host->events = resize(host->events, sizeof *host->events);
  }
  *host->events = (LV2_Atom_Sequence){{sizeof host->events->body, host->forge.Sequence}, {0, 0}};
}

static uint32_t audio_port_count(const BareHost* host)
{
  return 2 + cg_kind_inputs(host->kind);
}

static void connect_audio(BareHost* host, uint32_t frames)
{
  for (uint32_t channel = 0; channel < audio_port_count(host); ++channel) {
    free(host->audio[channel]);
    host->audio[channel] = resize(NULL, frames * sizeof(float));
    connect_port(host, PORT_OUT_L + channel, host->audio[channel]);
  }
  host->audio_frames = frames;
}

BareHost* bare_host_open(CgKind kind, double rate, bool has_worker)
{
  BareHost* host = calloc(1, sizeof *host);
  require(host);
  host->kind = kind;
  bare_host_instantiate(host, rate, has_worker);
  lv2_atom_forge_init(&host->forge, &host->map);
  host->controls = cg_default_settings();
  for (CgControl control = 0; control < CG_CONTROL_COUNT; ++control) {
    if (cg_kind_has_control(kind, control)) {
      connect_port(host, port_of_control(kind, control), &host->controls.value[control]);
    }
  }
  clear_events(host);
  connect_audio(host, 0);
  bare_host_limit_notify(host, ATOM_PORT_SIZE);
  host->plugin->activate(host->instance);
  return host;
}

void bare_host_close(BareHost* host)
{
  bare_host_settle(host);
  host->plugin->deactivate(host->instance);
  host->plugin->cleanup(host->instance);
  for (uint32_t channel = 0; channel < audio_port_count(host); ++channel) {
    free(host->audio[channel]);
  }
  free(host->events);
  free(host->notify);
  free(host);
}

void bare_host_restart(BareHost* host)
{
  host->plugin->deactivate(host->instance);
  host->plugin->activate(host->instance);
}

void bare_host_settle(BareHost* host)
{
  do {
    bare_host_work(host);
    bare_host_run(host, 0, 0.0F);
  } while (!worker_queue_is_empty(&host->requests));
}

void bare_host_send(BareHost* host, int64_t frame, LV2_URID type, const void* body, size_t size)
{
  const size_t used = lv2_atom_total_size(&host->events->atom);
  const uint32_t added = sizeof(LV2_Atom_Event) + lv2_atom_pad_size((uint32_t)size);
  host->events = resize(host->events, used + added);
  host->events->atom.size += added;
  LV2_Atom_Event* event = memset((char*)host->events + used, 0, added);
  *event = (LV2_Atom_Event){{frame}, {(uint32_t)size, type}};
  memcpy(event + 1, body, size);
}

void bare_host_set(BareHost* host, LV2_URID property, LV2_URID type, const void* body, size_t size)
{
  require(size <= BARE_HOST_MAX_BODY);
  uint64_t words[BARE_HOST_MAX_BODY / sizeof(uint64_t) + 16];
  LV2_Atom_Forge* forge = &host->forge;
  lv2_atom_forge_set_buffer(forge, (uint8_t*)words, sizeof words);
  LV2_Atom_Forge_Frame frame;
  lv2_atom_forge_object(forge, &frame, 0, host->map.map(host->map.handle, LV2_PATCH__Set));
  lv2_atom_forge_key(forge, host->map.map(host->map.handle, LV2_PATCH__property));
  lv2_atom_forge_urid(forge, property);
  lv2_atom_forge_key(forge, host->map.map(host->map.handle, LV2_PATCH__value));
  lv2_atom_forge_atom(forge, (uint32_t)size, type);
  lv2_atom_forge_write(forge, body, (uint32_t)size);
  lv2_atom_forge_pop(forge, &frame);
  bare_host_send(host, 0, forge->Object, words + 1, forge->offset - sizeof(LV2_Atom));
}

void bare_host_control(BareHost* host, CgControl control, float value)
{
  host->controls.value[control] = value;
}

void bare_host_limit_notify(BareHost* host, uint32_t bytes)
{
  if (host->notify && bytes == host->notify_capacity) {
    return;
  }
  host->notify_capacity = bytes > sizeof *host->notify ? bytes : sizeof *host->notify;
  host->notify = resize(host->notify, host->notify_capacity);
  connect_port(host, PORT_NOTIFY, host->notify);
}

const LV2_Atom_Sequence* bare_host_notifications(const BareHost* host)
{
  return host->notify;
}

// The port holds whole objects, and no more than fits.
static void check_notifications(const BareHost* host)
{
  const LV2_Atom_Sequence* port = host->notify;
  require(port->atom.type == host->forge.Sequence);
  require(lv2_atom_total_size(&port->atom) <= host->notify_capacity);
  size_t size = sizeof port->body;
  LV2_ATOM_SEQUENCE_FOREACH(port, event)
  {
    require(event->body.type == host->forge.Object);
    size += sizeof *event + lv2_atom_pad_size(event->body.size);
  }
  require(size == port->atom.size);
}

void bare_host_record(BareHost* host, uint64_t* digest)
{
  host->digest = digest;
}

static void record(const BareHost* host, const void* bytes, size_t size)
{
  if (host->digest) {
    *host->digest = 31 * *host->digest + digest_of(bytes, size);
  }
}

float bare_host_run(BareHost* host, uint32_t frames, float input)
{
  if (frames != host->audio_frames) {
    connect_audio(host, frames);
  }
  float* const* audio = host->audio;
  for (uint32_t channel = 0; channel < audio_port_count(host); ++channel) {
    for (uint32_t n = 0; n < frames; ++n) {
      const float square = n & 4U * channel ? input : -input;
      audio[channel][n] = PORT_OUT_L + channel >= PORT_IN ? square : NAN;
    }
  }
  connect_port(host, PORT_CONTROL, host->events);
  host->notify->atom = (LV2_Atom){host->notify_capacity - sizeof(LV2_Atom), host->forge.Chunk};

  bare_host_deliver_responses(host);
  host->plugin->run(host->instance, frames);

  check_notifications(host);
  record(host, host->notify, lv2_atom_total_size(&host->notify->atom));
  record(host, audio[0], frames * sizeof(float));
  record(host, audio[1], frames * sizeof(float));
  clear_events(host);
  float peak = 0.0F;
  for (uint32_t n = 0; n < frames; ++n) {
    require(fabsf(audio[0][n]) <= loudest && fabsf(audio[1][n]) <= loudest);
    peak = fmaxf(peak, fmaxf(fabsf(audio[0][n]), fabsf(audio[1][n])));
  }
  return peak;
}
