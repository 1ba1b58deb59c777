#include "tools/midi/track.h"

static bool fail(MidiTrack* track, const char* fault)
{
  track->fault = fault;
  return false;
}

static bool run_out(MidiTrack* track)
{
  return fail(track, track->cut_short ? "the file is cut short"
                                      : "an event runs past the end of the track");
}

static bool read_byte(MidiTrack* track, uint8_t* byte)
{
  if (track->next == track->end) {
    return run_out(track);
  }
  *byte = *track->next++;
  return true;
}

// Seven bits a byte, most significant first; the last byte has its top bit clear.
static bool read_quantity(MidiTrack* track, uint32_t* value)
{
  *value = 0;
  for (int i = 0; i < 4; ++i) {
    uint8_t byte = 0;
    if (!read_byte(track, &byte)) {
      return false;
    }
    *value = *value << 7 | (byte & 0x7FU);
    if (byte < 0x80) {
      return true;
    }
  }
  return fail(track, "a time or a length is longer than four bytes");
}

static bool read_data(MidiTrack* track, size_t size)
{
  if (size > (size_t)(track->end - track->next)) {
    return run_out(track);
  }
  track->data = track->next;
  track->size = size;
  track->next += size;
  return true;
}

static bool read_counted_data(MidiTrack* track)
{
  uint32_t size = 0;
  return read_quantity(track, &size) && read_data(track, size);
}

// By the standard, SysEx and meta events cancel running status. Sequencers rely on it surviving
// them, and no valid file reads differently if it does.
static bool read_status(MidiTrack* track)
{
  if (!read_byte(track, &track->status)) {
    return false;
  }
  if (track->status < 0x80) {
    --track->next;
    track->status = track->running_status;
  } else if (track->status < MIDI_SYSEX) {
    track->running_status = track->status;
  }
  return track->status != 0 || fail(track, "an event has no status byte");
}

static bool read_meta(MidiTrack* track)
{
  if (!read_byte(track, &track->meta_type)) {
    return false;
  }
  if (track->meta_type != MIDI_META_END_OF_TRACK) {
    return read_counted_data(track);
  }
  // Whatever follows is padding, and a stated length that was too long no longer matters.
  track->end = track->next;
  track->cut_short = false;
  return read_data(track, 0);
}

// Recorders leave system messages, such as the clock, in files, where they do not belong.
static bool read_system_message(MidiTrack* track)
{
  switch (track->status) {
  case 0xF1: // time code
  case 0xF3: // song select
    return read_data(track, 1);
  case 0xF2: // song position
    return read_data(track, 2);
  case 0xF4:
  case 0xF5:
    return fail(track, "an event has an undefined status byte");
  default:
    return read_data(track, 0);
  }
}

size_t midi_data_size(uint8_t status)
{
  const bool program_or_pressure = (status & 0xE0) == 0xC0;
  return program_or_pressure ? 1 : 2;
}

bool midi_track_advance(MidiTrack* track)
{
  if (track->next == track->end && !track->cut_short) {
    return false;
  }
  uint32_t delta = 0;
  if (!read_quantity(track, &delta) || !read_status(track)) {
    return false;
  }
  track->tick += delta;
  if (track->status < MIDI_SYSEX) {
    return read_data(track, midi_data_size(track->status));
  }
  if (track->status == MIDI_SYSEX || track->status == MIDI_SYSEX_END) {
    return read_counted_data(track);
  }
  return track->status == MIDI_META ? read_meta(track) : read_system_message(track);
}
