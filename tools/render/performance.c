#include "tools/render/performance.h"

#include "tools/render/report.h"

#include <lv2/midi/midi.h>

#include <math.h>

enum { BLOCK = 512, CHANNELS = 16, DRUM_CHANNEL = 9 };

// The longest that strings may ring after the score and the recording have ended.
static const double MAX_TAIL_SECONDS = 30;
// Notes that the score never ends are released this long after it.
static const double HOLD_SECONDS = 10;
// The end is reached once the output has stayed under -90 dBFS for longer than any note's period.
static const float SILENCE = 3.2e-5F;
static const double SILENT_SECONDS = 0.25;
// Whatever still rings at the limit fades out, so that the file does not end in a click.
static const double FADE_SECONDS = 2;

static double now(const Performance* performance)
{
  return (double)performance->frames / performance->rate;
}

static double score_seconds(const Performance* performance)
{
  return performance->score ? midi_reader_duration(performance->score) : 0;
}

static double input_seconds(const Performance* performance)
{
  return fmax(score_seconds(performance),
              performance->recording ? recording_max_seconds(performance->recording) : 0);
}

double performance_max_seconds(const Performance* performance)
{
  return input_seconds(performance) + MAX_TAIL_SECONDS + 1;
}

static bool send(Performance* performance, uint64_t delay, const uint8_t* bytes, size_t size)
{
  const HostError error = host_midi(performance->host, delay, bytes, (uint32_t)size);
  return !error || report("%s", error);
}

// Runs one block, fading to nothing at the time `limit`, and leaves its peak in `peak`.
static bool run_block(Performance* performance, double limit, float* peak)
{
  float left[BLOCK];
  float right[BLOCK];
  float in[BLOCK];
  if (performance->recording && !recording_read(performance->recording, in, BLOCK)) {
    return false;
  }
  host_run(performance->host, BLOCK, performance->recording ? in : NULL, left, right);
  const double remaining = limit - now(performance);
  if (remaining < FADE_SECONDS) {
    for (int i = 0; i < BLOCK; ++i) {
      const float gain = (float)fmax((remaining - (i + 1.0) / performance->rate) / FADE_SECONDS, 0);
      left[i] *= gain;
      right[i] *= gain;
    }
  }
  *peak = 0;
  for (int i = 0; i < BLOCK; ++i) {
    const float level = fabsf(left[i]) > fabsf(right[i]) ? fabsf(left[i]) : fabsf(right[i]);
    *peak = level > *peak ? level : *peak;
  }
  performance->peak = fmaxf(performance->peak, *peak);
  performance->frames += BLOCK;
  return output_write(performance->output, left, right, BLOCK);
}

static bool advance(Performance* performance)
{
  const double seconds = input_seconds(performance);
  report_progress(now(performance) < seconds ? now(performance) / seconds : 1);
  float peak = 0;
  return run_block(performance, INFINITY, &peak);
}

// Runs every block that ends before the time `seconds`.
static bool run_until(Performance* performance, double seconds)
{
  const uint64_t frame = (uint64_t)llround(seconds * performance->rate);
  while (performance->frames + BLOCK <= frame) {
    if (!advance(performance)) {
      return false;
    }
  }
  return true;
}

// The message is due within the next block.
static bool play_message(Performance* performance, const MidiMessage* message)
{
  const uint8_t* bytes = message->bytes;
  const bool starts_note = (bytes[0] & 0xF0) == LV2_MIDI_MSG_NOTE_ON && bytes[2] > 0;
  if (!performance->drums && lv2_midi_is_voice_message(bytes) &&
      (bytes[0] & 0x0F) == DRUM_CHANNEL) {
    performance->skipped_notes += starts_note;
    return true;
  }
  performance->notes += starts_note;
  const uint64_t frame = (uint64_t)llround(message->seconds * performance->rate);
  return send(performance, frame - performance->frames, bytes, message->size);
}

static bool release_all(Performance* performance)
{
  for (int channel = 0; channel < CHANNELS; ++channel) {
    const uint8_t status = (uint8_t)(LV2_MIDI_MSG_CONTROLLER | channel);
    if (!send(performance, 0, (uint8_t[]){status, LV2_MIDI_CTL_SUSTAIN, 0}, 3) ||
        !send(performance, 0, (uint8_t[]){status, LV2_MIDI_CTL_ALL_NOTES_OFF, 0}, 3)) {
      return false;
    }
  }
  return true;
}

static bool ring_out(Performance* performance, double duration)
{
  const double limit = duration + MAX_TAIL_SECONDS;
  double last_heard = duration;
  bool released = false;
  while (now(performance) < fmin(last_heard + SILENT_SECONDS, limit)) {
    if (!released && now(performance) >= duration + HOLD_SECONDS) {
      released = true;
      if (!release_all(performance)) {
        return false;
      }
    }
    float peak = 0;
    if (!run_block(performance, limit, &peak)) {
      return false;
    }
    if (peak > SILENCE) {
      last_heard = now(performance);
    }
  }
  return true;
}

static bool play_score(Performance* performance)
{
  MidiMessage message;
  while (performance->score && midi_reader_next(performance->score, &message)) {
    if (!run_until(performance, message.seconds) || !play_message(performance, &message)) {
      return false;
    }
  }
  return run_until(performance, score_seconds(performance));
}

static bool finish_recording(Performance* performance)
{
  while (performance->recording && !recording_ended(performance->recording)) {
    if (!advance(performance)) {
      return false;
    }
  }
  return true;
}

bool performance_play(Performance* performance)
{
  const bool played = play_score(performance) && finish_recording(performance) &&
                      ring_out(performance, fmax(score_seconds(performance), now(performance)));
  report_progress_end();
  return played;
}
