#include "tools/midi/reader.h"

#include "tools/midi/layout.h"
#include "tools/midi/sysex.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const double DEFAULT_SECONDS_PER_BEAT = 0.5;

struct MidiReader {
  MidiLayout layout;
  double duration;

  // The tracks that have events left, as a binary heap with the earliest event first.
  MidiTrack* heap;
  size_t heap_size;
  bool puts_resets_first; // Not in the first pass, which numbers the devices.

  // Time counts from the last change of tempo, so that rounding does not pile up event by event.
  uint64_t tempo_tick;
  const uint8_t* tempo_end; // Of those on one tick, the last in the file counts.
  double tempo_seconds;
  double seconds_per_tick;

  // Devices count as ports, in the order in which they are first named.
  MidiTrack devices[MIDI_PORTS];
  size_t device_count;

  uint8_t* message; // Has room for the longest one.
};

// An F7 event either continues a SysEx or holds raw bytes, which may be a SysEx of their own.
static bool starts_sysex(const MidiTrack* event)
{
  return event->status == MIDI_SYSEX ||
         (event->status == MIDI_SYSEX_END && event->size > 0 && event->data[0] == MIDI_SYSEX);
}

// Joins the packets of a SysEx, and ends it if its writer did not.
static size_t copy_sysex(MidiTrack packet, uint8_t* message)
{
  size_t size = 0;
  if (packet.status == MIDI_SYSEX) {
    message[size++] = MIDI_SYSEX;
  }
  do {
    memcpy(message + size, packet.data, packet.size);
    size += packet.size;
    if (message[size - 1] == MIDI_SYSEX_END) {
      return size;
    }
  } while (midi_track_advance(&packet) && packet.status == MIDI_SYSEX_END &&
           !starts_sysex(&packet));
  message[size] = MIDI_SYSEX_END;
  return size + 1;
}

// Call when the track has come to a new tick.
static void find_last_reset(MidiReader* reader, MidiTrack* track)
{
  MidiTrack ahead = *track;
  do {
    if (reader->puts_resets_first && starts_sysex(&ahead)) {
      const MidiMessage sysex = {.bytes = reader->message,
                                 .size = copy_sysex(ahead, reader->message)};
      if (midi_sysex_reset(&sysex) != MIDI_NO_STANDARD) {
        track->reset_end = ahead.next;
      }
    }
  } while (midi_track_advance(&ahead) && ahead.tick == track->tick);
}

static bool leads_to_reset(const MidiTrack* track)
{
  return track->reset_end && track->next <= track->reset_end;
}

static bool is_earlier(const MidiTrack* a, const MidiTrack* b)
{
  if (a->tick != b->tick) {
    return a->tick < b->tick;
  }
  return leads_to_reset(a) != leads_to_reset(b) ? leads_to_reset(a) : a->next < b->next;
}

static void sift_down(MidiReader* reader, size_t parent)
{
  MidiTrack* heap = reader->heap;
  for (size_t child = 2 * parent + 1; child < reader->heap_size; child = 2 * parent + 1) {
    if (child + 1 < reader->heap_size && is_earlier(&heap[child + 1], &heap[child])) {
      ++child;
    }
    if (!is_earlier(&heap[child], &heap[parent])) {
      return;
    }
    const MidiTrack later = heap[parent];
    heap[parent] = heap[child];
    heap[child] = later;
    parent = child;
  }
}

void midi_reader_rewind(MidiReader* reader)
{
  const MidiLayout* layout = &reader->layout;
  reader->heap_size = 0;
  for (size_t i = 0; i < layout->track_count; ++i) {
    MidiTrack track = layout->tracks[i];
    if (midi_track_advance(&track)) {
      find_last_reset(reader, &track);
      reader->heap[reader->heap_size++] = track;
    }
  }
  for (size_t i = reader->heap_size / 2; i-- > 0;) {
    sift_down(reader, i);
  }
  reader->tempo_tick = 0;
  reader->tempo_end = NULL;
  reader->tempo_seconds = 0;
  reader->seconds_per_tick = layout->ticks_per_beat > 0
                                 ? DEFAULT_SECONDS_PER_BEAT / layout->ticks_per_beat
                                 : 1 / layout->ticks_per_second;
}

static bool is_tempo(const MidiTrack* event)
{
  return event->status == MIDI_META && event->meta_type == MIDI_META_TEMPO;
}

static uint8_t port_of_device(MidiReader* reader, const MidiTrack* name)
{
  for (size_t port = 0; port < reader->device_count; ++port) {
    const MidiTrack* known = &reader->devices[port];
    if (known->size == name->size && memcmp(known->data, name->data, name->size) == 0) {
      return (uint8_t)port;
    }
  }
  if (reader->device_count < MIDI_PORTS) {
    reader->devices[reader->device_count++] = *name;
  }
  return (uint8_t)(reader->device_count - 1);
}

static void follow_port(MidiReader* reader, MidiTrack* event)
{
  if (event->status != MIDI_META || event->size == 0) {
    return;
  }
  if (event->meta_type == MIDI_META_PORT) {
    event->port = event->data[0];
    event->has_port_number = true;
  } else if (event->meta_type == MIDI_META_DEVICE_NAME && !event->has_port_number) {
    event->port = port_of_device(reader, event);
  }
}

// Takes the earliest event of any track and any kind, and follows the port and the tempo.
static bool next_event(MidiReader* reader, MidiTrack* event, double* seconds)
{
  if (reader->heap_size == 0) {
    return false;
  }
  follow_port(reader, &reader->heap[0]);
  *event = reader->heap[0];
  if (!midi_track_advance(&reader->heap[0])) {
    reader->heap[0] = reader->heap[--reader->heap_size];
  } else if (reader->heap[0].tick != event->tick) {
    find_last_reset(reader, &reader->heap[0]);
  }
  sift_down(reader, 0);

  const double ticks = (double)(event->tick - reader->tempo_tick);
  *seconds = reader->tempo_seconds + ticks * reader->seconds_per_tick;
  const bool is_overruled = ticks == 0 && reader->tempo_end && event->next < reader->tempo_end;
  if (is_tempo(event) && !is_overruled && reader->layout.ticks_per_beat > 0) {
    const double seconds_per_beat = midi_big_endian(event->data, 3) / 1e6;
    reader->tempo_tick = event->tick;
    reader->tempo_end = event->next;
    reader->tempo_seconds = *seconds;
    reader->seconds_per_tick = seconds_per_beat / reader->layout.ticks_per_beat;
  }
  return true;
}

// Editors that scale velocities write values over 127: those are held at 127.
static size_t copy_channel_message(const MidiTrack* event, uint8_t* message)
{
  message[0] = event->status;
  for (size_t i = 0; i < event->size; ++i) {
    message[1 + i] = event->data[i] < 0x80 ? event->data[i] : 0x7F;
  }
  return 1 + event->size;
}

// A status byte inside a SysEx would start another message in whatever receives it.
static bool is_well_formed_sysex(const uint8_t* message, size_t size)
{
  for (size_t i = 1; i + 1 < size; ++i) {
    if (message[i] >= 0x80) {
      return false;
    }
  }
  return true;
}

// Returns what is wrong with the track, or NULL, and adds up the bytes of its SysEx packets.
static const char* check_track(MidiTrack* track, size_t* sysex_bytes)
{
  while (midi_track_advance(track)) {
    if (is_tempo(track) && (track->size < 3 || midi_big_endian(track->data, 3) == 0)) {
      return "a tempo is zero or incomplete";
    }
    if (track->status == MIDI_SYSEX || track->status == MIDI_SYSEX_END) {
      *sysex_bytes += track->size;
    }
  }
  return track->fault;
}

static bool fail(MidiError* error, const char* cause)
{
  snprintf(error->text, sizeof error->text, "%s", cause);
  return false;
}

static bool load_tracks(MidiReader* reader, const uint8_t* bytes, size_t size, MidiError* error)
{
  if (size > MIDI_MAX_BYTES) {
    snprintf(error->text, sizeof error->text, "larger than the limit of %d MiB",
             MIDI_MAX_MEBIBYTES);
    return false;
  }
  const char* fault = midi_layout_read(&reader->layout, bytes, size);
  if (fault) {
    return fail(error, fault);
  }
  reader->heap = calloc(reader->layout.track_count, sizeof *reader->heap);
  size_t message_room = 3; // A channel message, or the F0 and F7 around a SysEx.
  for (size_t i = 0; i < reader->layout.track_count; ++i) {
    MidiTrack track = reader->layout.tracks[i];
    fault = check_track(&track, &message_room);
    if (fault) {
      snprintf(error->text, sizeof error->text, "%s (track %zu, byte %td)", fault, i + 1,
               track.next - bytes);
      return false;
    }
  }
  reader->message = malloc(message_room);
  return (reader->heap && reader->message) || fail(error, "out of memory");
}

static bool measure_duration(MidiReader* reader, MidiError* error)
{
  MidiTrack event;
  midi_reader_rewind(reader);
  while (next_event(reader, &event, &reader->duration)) {
    if (reader->duration > MIDI_MAX_HOURS * 3600.0) {
      snprintf(error->text, sizeof error->text, "longer than the limit of %d hours",
               MIDI_MAX_HOURS);
      return false;
    }
  }
  return true;
}

MidiReader* midi_reader_new(const uint8_t* bytes, size_t size, MidiError* error)
{
  MidiReader* reader = calloc(1, sizeof *reader);
  if (!reader) {
    fail(error, "out of memory");
    return NULL;
  }
  if (!load_tracks(reader, bytes, size, error) || !measure_duration(reader, error)) {
    midi_reader_free(reader);
    return NULL;
  }
  reader->puts_resets_first = true;
  midi_reader_rewind(reader);
  return reader;
}

void midi_reader_free(MidiReader* reader)
{
  if (reader) {
    free(reader->layout.tracks);
    free(reader->heap);
    free(reader->message);
    free(reader);
  }
}

double midi_reader_duration(const MidiReader* reader)
{
  return reader->duration;
}

bool midi_reader_next(MidiReader* reader, MidiMessage* message)
{
  MidiTrack event;
  message->bytes = reader->message;
  while (next_event(reader, &event, &message->seconds)) {
    message->port = event.port;
    if (event.status < MIDI_SYSEX) {
      message->size = copy_channel_message(&event, reader->message);
      return true;
    }
    if (starts_sysex(&event)) {
      message->size = copy_sysex(event, reader->message);
      if (is_well_formed_sysex(message->bytes, message->size)) {
        return true;
      }
    }
  }
  return false;
}
