#include "tools/midi/arranger.h"

#include "tools/midi/module.h"
#include "tools/midi/port_reset.h"
#include "tools/midi/routing.h"
#include "tools/midi/track.h"

#include <lv2/midi/midi.h>

#include <stdlib.h>
#include <string.h>

enum { KEYS = 128, NO_PORT = -1, NO_NOTE = 0, HAS_END = INT32_MAX };

typedef struct {
  uint32_t latest; // While reading ahead: the last note that has not ended.
  uint32_t held;   // While playing: how many notes have yet to end.
  bool overlapped;
} Key;

typedef struct {
  MidiModule module;
  Key keys[MIDI_CHANNELS][KEYS];
  bool has_spoken; // Since the instrument was last reset.
} Port;

struct MidiArranger {
  MidiReader* reader;
  MidiArrangerConfig config;
  MidiSummary summary;

  int port_index[MIDI_PORTS]; // NO_PORT for one without notes.
  size_t port_count;
  Port* ports;
  MidiRouting* routings;

  // For each played note, from 1: HAS_END, or the unfinished note before it on the same key.
  // A note that never ends must not count as held, or its key would never be let go again.
  uint32_t* notes;
  uint32_t note_count;

  // What the last message of the file became, if it is a channel message or several.
  double seconds;
  uint8_t queue[MIDI_PORT_RESET_ROOM][3];
  size_t queue_size;
  size_t queue_next;
};

static bool starts_note(const uint8_t* bytes)
{
  return (bytes[0] & 0xF0) == LV2_MIDI_MSG_NOTE_ON && bytes[2] > 0;
}

static bool ends_note(const uint8_t* bytes)
{
  return (bytes[0] & 0xF0) == LV2_MIDI_MSG_NOTE_OFF ||
         ((bytes[0] & 0xF0) == LV2_MIDI_MSG_NOTE_ON && bytes[2] == 0);
}

static unsigned channel_of(const uint8_t* bytes)
{
  return bytes[0] & 0x0FU;
}

static Key* key_of(Port* port, const uint8_t* bytes)
{
  return &port->keys[channel_of(bytes)][bytes[1]];
}

static MidiRouting* routing_of(const MidiArranger* arranger, const Port* port)
{
  return &arranger->routings[port - arranger->ports];
}

static bool is_skipped(const MidiArranger* arranger, const Port* port, const uint8_t* bytes)
{
  return !arranger->config.drums && midi_module_is_drums(&port->module, channel_of(bytes));
}

// Numbers the ports that have notes, and returns the number of notes.
static size_t find_ports(MidiArranger* arranger)
{
  bool has_notes[MIDI_PORTS] = {0};
  size_t notes = 0;
  midi_reader_rewind(arranger->reader);
  for (MidiMessage message; midi_reader_next(arranger->reader, &message);) {
    has_notes[message.port] |= starts_note(message.bytes);
    notes += starts_note(message.bytes);
  }
  has_notes[0] |= notes == 0;
  for (size_t i = 0; i < MIDI_PORTS; ++i) {
    arranger->port_index[i] = has_notes[i] ? (int)arranger->port_count++ : NO_PORT;
  }
  arranger->port_index[0] = 0; // A track of set-up messages often names no port.
  return notes;
}

static void rewind_ports(MidiArranger* arranger)
{
  midi_reader_rewind(arranger->reader);
  arranger->note_count = 0;
  for (size_t i = 0; i < arranger->port_count; ++i) {
    midi_module_init(&arranger->ports[i].module, arranger->config.mpe);
  }
}

// Reads the next message of a port that has notes. Returns that port, or NULL at the end.
static Port* read_message(MidiArranger* arranger, MidiMessage* message)
{
  while (midi_reader_next(arranger->reader, message)) {
    if (arranger->port_index[message->port] != NO_PORT) {
      return &arranger->ports[arranger->port_index[message->port]];
    }
  }
  return NULL;
}

static void survey_note(MidiArranger* arranger, Port* port, const uint8_t* bytes)
{
  if (is_skipped(arranger, port, bytes)) {
    ++arranger->summary.skipped_notes;
    return;
  }
  MidiRouting* routing = routing_of(arranger, port);
  routing->has_notes[channel_of(bytes)] = true;
  for (unsigned channel = 0; channel < MIDI_CHANNELS; ++channel) {
    routing->is_in_zone[channel] |= midi_module_is_in_zone(&port->module, channel);
  }
  Key* key = key_of(port, bytes);
  arranger->notes[++arranger->note_count] = key->latest;
  key->latest = arranger->note_count;
}

static void survey(MidiArranger* arranger)
{
  rewind_ports(arranger);
  MidiMessage message;
  for (Port* port; (port = read_message(arranger, &message));) {
    midi_module_follow(&port->module, &message);
    if (starts_note(message.bytes)) {
      survey_note(arranger, port, message.bytes);
    } else if (ends_note(message.bytes) && key_of(port, message.bytes)->latest != NO_NOTE) {
      Key* key = key_of(port, message.bytes);
      const uint32_t ended = key->latest;
      key->latest = arranger->notes[ended];
      arranger->notes[ended] = HAS_END;
    }
  }
  arranger->summary.played_notes = arranger->note_count;
  arranger->summary.sharing_parts = midi_route(arranger->routings, arranger->port_count);
  rewind_ports(arranger);
}

MidiArranger* midi_arranger_new(MidiReader* reader, MidiArrangerConfig config)
{
  MidiArranger* arranger = calloc(1, sizeof *arranger);
  if (!arranger) {
    return NULL;
  }
  arranger->reader = reader;
  arranger->config = config;
  arranger->notes = calloc(1 + find_ports(arranger), sizeof *arranger->notes);
  arranger->ports = calloc(arranger->port_count, sizeof *arranger->ports);
  arranger->routings = calloc(arranger->port_count, sizeof *arranger->routings);
  if (!arranger->notes || !arranger->ports || !arranger->routings) {
    midi_arranger_free(arranger);
    return NULL;
  }
  survey(arranger);
  return arranger;
}

void midi_arranger_free(MidiArranger* arranger)
{
  if (arranger) {
    free(arranger->notes);
    free(arranger->ports);
    free(arranger->routings);
    free(arranger);
  }
}

MidiSummary midi_arranger_summary(const MidiArranger* arranger)
{
  return arranger->summary;
}

// Queues a channel message for wherever its part was routed.
static void queue(MidiArranger* arranger, Port* port, const uint8_t* bytes, size_t size)
{
  const uint8_t route = routing_of(arranger, port)->routes[channel_of(bytes)];
  if (route != MIDI_NO_CHANNEL) {
    uint8_t* copy = memcpy(arranger->queue[arranger->queue_size++], bytes, size);
    copy[0] = (bytes[0] & 0xF0) | route;
    port->has_spoken = true;
  }
}

static void start_note(MidiArranger* arranger, Port* port, const uint8_t* bytes)
{
  if (!is_skipped(arranger, port, bytes)) {
    Key* key = key_of(port, bytes);
    key->overlapped |= key->held > 0;
    key->held += arranger->notes[++arranger->note_count] == HAS_END;
    queue(arranger, port, bytes, 3);
  }
}

static void end_note(MidiArranger* arranger, Port* port, const uint8_t* bytes)
{
  Key* key = key_of(port, bytes);
  if (key->held == 0 || --key->held > 0) {
    return;
  }
  queue(arranger, port, bytes, 3);
  // Just after a key is played again, an instrument takes one note-off for the older note's.
  if (key->overlapped) {
    queue(arranger, port, bytes, 3);
  }
  key->overlapped = false;
}

static void reset_channels(MidiArranger* arranger, Port* port)
{
  const MidiPortReset reset =
      midi_port_reset(&port->module, arranger->config.bend_range, arranger->config.glide);
  for (size_t i = 0; i < reset.count; ++i) {
    queue(arranger, port, reset.messages[i], 3);
  }
}

static bool sets_mono_or_poly(const uint8_t* bytes)
{
  return (bytes[0] & 0xF0) == LV2_MIDI_MSG_CONTROLLER && bytes[1] >= LV2_MIDI_CTL_MONO1;
}

// The message may reach the channels above its own, which could now be another port's. So each of
// its parts is told by itself.
static void set_mode_of_each_part(MidiArranger* arranger, Port* port, const MidiMessage* message)
{
  const unsigned first = channel_of(message->bytes);
  const unsigned before = port->module.channels[first].mono_count;
  midi_module_follow(&port->module, message);
  const unsigned after = port->module.channels[first].mono_count;
  for (unsigned i = 0; i == 0 || i < before || i < after; ++i) {
    const uint8_t status = (uint8_t)(LV2_MIDI_MSG_CONTROLLER | (first + i));
    const bool is_mono = i < after;
    queue(arranger, port,
          (uint8_t[]){status, is_mono ? LV2_MIDI_CTL_MONO1 : LV2_MIDI_CTL_MONO2, is_mono}, 3);
  }
}

// Returns whether the reset itself is to be sent, which it is not if it would undo another port's
// work.
static bool arrange_reset(MidiArranger* arranger, Port* port)
{
  for (size_t i = 0; i < arranger->port_count; ++i) {
    if (arranger->ports[i].has_spoken && &arranger->ports[i] != port) {
      reset_channels(arranger, port);
      return false;
    }
  }
  port->has_spoken = false;
  return true;
}

// Returns whether the message itself is to be sent, and otherwise queues what stands for it.
static bool arrange(MidiArranger* arranger, Port* port, MidiMessage* message)
{
  const uint8_t* bytes = message->bytes;
  if (bytes[0] == MIDI_SYSEX && midi_sysex_reset(message) != MIDI_NO_STANDARD) {
    const bool is_sent = arrange_reset(arranger, port);
    midi_module_follow(&port->module, message);
    return is_sent;
  }
  if (arranger->port_count > 1 && sets_mono_or_poly(bytes)) {
    set_mode_of_each_part(arranger, port, message);
    return false;
  }
  midi_module_follow(&port->module, message);
  if (bytes[0] == MIDI_SYSEX) {
    port->has_spoken = true;
    return midi_sysex_reroute(message->bytes, message->size, routing_of(arranger, port)->routes);
  }
  if (starts_note(bytes)) {
    start_note(arranger, port, bytes);
  } else if (ends_note(bytes)) {
    end_note(arranger, port, bytes);
  } else {
    queue(arranger, port, bytes, message->size);
  }
  return false;
}

bool midi_arranger_next(MidiArranger* arranger, MidiMessage* message)
{
  while (arranger->queue_next == arranger->queue_size) {
    arranger->queue_next = arranger->queue_size = 0;
    Port* port = read_message(arranger, message);
    if (!port) {
      return false;
    }
    arranger->seconds = message->seconds;
    if (arrange(arranger, port, message)) {
      return true;
    }
  }
  uint8_t* bytes = arranger->queue[arranger->queue_next++];
  *message = (MidiMessage){
      .seconds = arranger->seconds, .bytes = bytes, .size = 1 + midi_data_size(bytes[0])};
  return true;
}
