#include "tools/render/performance.h"

#include "tools/report/report.h"

#include <lv2/midi/midi.h>

#include <math.h>

enum { BLOCK = 512 };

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

static double input_seconds(const Performance* performance)
{
  return fmax(performance->score_seconds,
              performance->recording ? audio_reader_max_seconds(performance->recording->reader)
                                     : 0);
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
  float in_left[BLOCK] = {0};
  float in_right[BLOCK] = {0};
  if (performance->recording && !recording_read(performance->recording, in_left, in_right, BLOCK)) {
    return false;
  }
  host_run_stereo(performance->host, BLOCK, in_left, in_right, left, right);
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
  report_progress("Rendering", now(performance) < seconds ? now(performance) / seconds : 1);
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
  const uint64_t frame = (uint64_t)llround(message->seconds * performance->rate);
  return send(performance, frame - performance->frames, message->bytes, message->size);
}

// On every channel, since only an MPE master can lift its zone's pedals.
static bool release_all(Performance* performance)
{
  static const uint8_t HOLDS[] = {LV2_MIDI_CTL_SUSTAIN, LV2_MIDI_CTL_SOSTENUTO,
                                  LV2_MIDI_CTL_ALL_NOTES_OFF};
  for (int channel = 0; channel < MIDI_CHANNELS; ++channel) {
    const uint8_t status = (uint8_t)(LV2_MIDI_MSG_CONTROLLER | channel);
    for (size_t i = 0; i < sizeof HOLDS; ++i) {
      if (!send(performance, 0, (uint8_t[]){status, HOLDS[i], 0}, 3)) {
        return false;
      }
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
  while (performance->score && midi_arranger_next(performance->score, &message)) {
    if (!run_until(performance, message.seconds) || !play_message(performance, &message)) {
      return false;
    }
  }
  return run_until(performance, performance->score_seconds);
}

static bool finish_recording(Performance* performance)
{
  while (performance->recording && !performance->recording->ended) {
    if (!advance(performance)) {
      return false;
    }
  }
  return true;
}

bool performance_play(Performance* performance)
{
  const bool played = play_score(performance) && finish_recording(performance) &&
                      ring_out(performance, fmax(performance->score_seconds, now(performance)));
  report_progress_end();
  return played;
}
