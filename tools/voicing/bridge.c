// What plugin.py calls through ctypes: the table of presets, and the built bundle in a host.
#include "plugin/ports.h"
#include "presets/presets.h"
#include "tools/host/host.h"

#include <lv2/core/lv2.h>
#include <lv2/midi/midi.h>

LV2_SYMBOL_EXPORT const char* voicing_slug(size_t index);
LV2_SYMBOL_EXPORT bool voicing_is_effect(size_t index);
LV2_SYMBOL_EXPORT Host* voicing_open(const char* bundle, size_t index, double rate, char* error);
LV2_SYMBOL_EXPORT void voicing_close(Host* host);
LV2_SYMBOL_EXPORT HostError voicing_load(Host* host, const char* uri);
LV2_SYMBOL_EXPORT float* voicing_port(Host* host, const char* symbol);
LV2_SYMBOL_EXPORT HostError voicing_play(Host* host, const uint8_t* keys, uint8_t velocity,
                                         const float* in, float* out, uint32_t frames);

// Null past the last preset.
const char* voicing_slug(size_t index)
{
  return index < preset_count ? presets[index].slug : NULL;
}

bool voicing_is_effect(size_t index)
{
  return presets[index].kind == CG_KIND_RESONATOR;
}

Host* voicing_open(const char* bundle, size_t index, double rate, char* error)
{
  const char* uri = voicing_is_effect(index) ? CATGUT_RESONATOR_URI : CATGUT_STRING_URI;
  return host_open(&(HostConfig){.bundle = bundle, .uri = uri, .rate = rate}, error);
}

void voicing_close(Host* host)
{
  host_close(host);
}

HostError voicing_load(Host* host, const char* uri)
{
  return host_load_preset(host, uri);
}

float* voicing_port(Host* host, const char* symbol)
{
  HostControl* control = host_control(host, symbol);
  return control ? &control->value : NULL;
}

// Holds the keys, which end at a 0, from silence. `out` gets the left channel and then the right.
HostError voicing_play(Host* host, const uint8_t* keys, uint8_t velocity, const float* in,
                       float* out, uint32_t frames)
{
  host_deactivate(host);
  host_activate(host);
  for (; *keys; ++keys) {
    const HostError error =
        host_midi(host, 0, (uint8_t[]){LV2_MIDI_MSG_NOTE_ON, *keys, velocity}, 3);
    if (error) {
      return error;
    }
  }
  for (uint32_t done = 0; done < frames; done += HOST_MAX_BLOCK) {
    const uint32_t block = frames - done < HOST_MAX_BLOCK ? frames - done : HOST_MAX_BLOCK;
    host_run(host, block, in ? in + done : NULL, out + done, out + frames + done);
  }
  return NULL;
}
