#include "tools/midi/routing.h"

#include <string.h>

// Gives the wanted parts their own channel, where it is free.
static void keep_channels(uint8_t* routes, const bool* wanted, bool* taken)
{
  for (unsigned channel = 0; channel < MIDI_CHANNELS; ++channel) {
    if (wanted[channel] && !taken[channel]) {
      routes[channel] = (uint8_t)channel;
      taken[channel] = true;
    }
  }
}

// Returns whether the part has to share a channel with notes of its own.
static bool place_rest(MidiRouting* port, unsigned channel, bool* taken)
{
  const bool* spare = port->is_in_zone[channel] ? NULL : memchr(taken, false, MIDI_CHANNELS);
  if (port->has_notes[channel] && spare) {
    port->routes[channel] = (uint8_t)(spare - taken);
    taken[spare - taken] = true;
    return false;
  }
  if (port->has_notes[channel] || port->is_in_zone[channel]) {
    port->routes[channel] = (uint8_t)channel;
  }
  return port->has_notes[channel];
}

unsigned midi_route(MidiRouting* ports, size_t port_count)
{
  const MidiRouting* end = ports + port_count;
  bool taken[MIDI_CHANNELS] = {0};
  for (MidiRouting* port = ports; port < end; ++port) {
    memset(port->routes, MIDI_NO_CHANNEL, sizeof port->routes);
    keep_channels(port->routes, port->is_in_zone, taken);
  }
  for (MidiRouting* port = ports; port < end; ++port) {
    keep_channels(port->routes, port->has_notes, taken);
  }
  unsigned sharing = 0;
  for (MidiRouting* port = ports; port < end; ++port) {
    for (unsigned channel = 0; channel < MIDI_CHANNELS; ++channel) {
      sharing += port->routes[channel] == MIDI_NO_CHANNEL && place_rest(port, channel, taken);
    }
  }
  // A silent channel may still speak for others, as the basic channel of a MIDI guitar does.
  for (unsigned channel = 0; channel < MIDI_CHANNELS; ++channel) {
    if (!taken[channel] && ports->routes[channel] == MIDI_NO_CHANNEL) {
      ports->routes[channel] = (uint8_t)channel;
    }
  }
  return sharing;
}
