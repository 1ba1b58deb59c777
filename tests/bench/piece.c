// Two pianists, each on a channel, play runs over all 88 keys and a ten-note chord on every beat.
#include "tests/bench/piece.h"

#include "tests/bench/meter.h"
#include "tests/support/require.h"

enum {
  PIANISTS = 2,
  FINGERS = 10,
  LOWEST_KEY = 21,
  KEYS = 88,
  STEPS_IN_BEAT = 8, // Each is a note of the run
  STEPS_IN_PEDAL = 10 * STEPS_IN_BEAT,
  STEP_FRAMES = RIG_RATE / 32,
  SUSTAIN = 64,
};

typedef struct {
  Rig* rig;
  Random random;
  size_t events;
} Duet;

// Strides that share no factor with 88 reach every key.
static int run_key(int pianist, int step)
{
  return LOWEST_KEY + step * (pianist ? KEYS - 5 : 3) % KEYS;
}

static int chord_key(int pianist, int beat, int finger)
{
  return LOWEST_KEY + (beat * 37 + pianist * KEYS / 2 + finger * 4) % KEYS;
}

static void move_finger(Duet* duet, int from, int to)
{
  rig_note_off(duet->rig, from);
  rig_note_on(duet->rig, to, (int)random_uniform(&duet->random, 50, 127));
  duet->events += 2;
}

static void play_step(Duet* duet, int step)
{
  for (int pianist = 0; pianist < PIANISTS; ++pianist) {
    duet->rig->channel = (uint8_t)pianist;
    if (step % STEPS_IN_PEDAL < 2) {
      rig_cc(duet->rig, SUSTAIN, step % STEPS_IN_PEDAL ? 127 : 0);
      ++duet->events;
    }
    move_finger(duet, run_key(pianist, step), run_key(pianist, step + 1));
    const int beat = step / STEPS_IN_BEAT;
    for (int finger = 0; step % STEPS_IN_BEAT == 0 && finger < FINGERS; ++finger) {
      move_finger(duet, chord_key(pianist, beat, finger), chord_key(pianist, beat + 1, finger));
    }
  }
}

static void choose(Rig* rig, const char* preset)
{
  if (preset) {
    assert_ok(host_load_preset(rig->host, preset));
  }
  rig_set(rig, "voices", 128);
}

static void note_time(Performance* performance, size_t block, double seconds)
{
  const double share = seconds * RIG_RATE / PIECE_BLOCK;
  double* best = &performance->shares[block];
  *best = performance->plays > 0 ? fmin(*best, share) : share;
  performance->mean += *best / PIECE_BLOCKS;
  performance->slowest = fmax(performance->slowest, *best);
}

void perform(Rig* rig, Performance* performance)
{
  float left[PIECE_BLOCK];
  float right[PIECE_BLOCK];
  Duet duet = {rig, random_seed(1), 0};
  choose(rig, performance->preset);
  rig_reset(rig);
  rig_record(rig, 0.01);
  rig_forget(rig);

  performance->mean = 0.0;
  performance->slowest = 0.0;
  const uint64_t step_frames = STEP_FRAMES / (uint64_t)performance->pace;
  double peak = 0.0;
  uint64_t step = 0;
  for (size_t block = 0; block < PIECE_BLOCKS; ++block) {
    if (block == PIECE_CHANGE) {
      choose(rig, performance->next_preset);
    }
    for (; step * step_frames < (block + 1) * PIECE_BLOCK; ++step) {
      rig->delay = step * step_frames - block * PIECE_BLOCK;
      play_step(&duet, (int)step);
    }
    const double start = thread_seconds();
    host_process(rig->host, PIECE_BLOCK, NULL, left, right);
    note_time(performance, block, thread_seconds() - start);
    host_work(rig->host);
    peak = fmax(peak, fabsf(left[0]));
  }
  rig->delay = 0;
  require(peak > 0.01);
  performance->events_per_second = (double)duet.events / PIECE_SECONDS;
  ++performance->plays;
}
