#include "tests/voice/oracle.h"

#include "tests/support/check.h"
#include "tests/support/measure.h"

#include <stdlib.h>

enum { PAST = 3, NODES = ORACLE_MAX_LENGTH + PAST + 2 };

CgVoice* play_whole_string(CgInstrument* instrument, size_t length)
{
  CgCommon* common = &instrument->common;
  double period = 2.0 * (double)length;
  CgLoop loop = {0};
  for (int i = 0; i < 8; ++i) {
    const CgStringPhysics physics = cg_physics_of(&common->settings, common->rate / period, 0.0);
    cg_loop_design(&loop, &physics, common->rate);
    period += 2.0 * (double)length - loop.value[CG_DELAY];
  }
  assert_true(loop.value[CG_DELAY] == 2.0F * (float)length);

  CgNote* note = cg_allocator_take(&instrument->keyboard.allocator, common, 0);
  note->state = CG_NOTE_LEAVING; // Out of the keyboard's hands
  CgVoice* voice = &note->voice;
  cg_voice_play(voice, common, &(CgGesture){.frequency = common->rate / period}, 1.0);
  return voice;
}

// The voice takes a trip's loss at the bridge; the oracle takes `gain` of it on every sample.
static void copy_bridge(Oracle* oracle, const CgLoop* loop, size_t length, double gain)
{
  for (size_t i = 0; i < 3; ++i) {
    oracle->taps[i] = -loop->value[CG_TAP_0 + i] / pow(gain, 2.0 * (double)length);
  }
  oracle->model.length = length;
  oracle->model.gain = gain;
  oracle->model.taps = oracle->taps;
  oracle->model.tap_count = 3;
  assert_int_equal(
      cg_fdtd_init(&oracle->fdtd, &oracle->model, oracle->storage, COUNT_OF(oracle->storage)),
      CG_MODEL_OK);
}

// The fade that keeps a wave below half the rate.
static double band_limit(double omega)
{
  const double x = fmin((0.5 - omega / (2.0 * MEASURE_PI)) / 0.255, 1.0);
  return x * x * x * (10.0 - 15.0 * x + 6.0 * x * x);
}

size_t exciter_modes(const CgInstrument* instrument, CgMode modes[ORACLE_MAX_MODES])
{
  const CgHarmonics wave = instrument->common.shape;
  for (size_t k = 0; k < ORACLE_MAX_MODES; ++k) {
    modes[k] = (CgMode){wave.real[k] / (float)(k + 1), wave.imaginary[k] / (float)(k + 1)};
  }
  return ORACLE_MAX_MODES;
}

void oracle_start(Oracle* oracle, const CgVoice* voice, size_t length, const CgMode* modes,
                  size_t count)
{
  const CgLoop loop = cg_string_loop(cg_voice_string(voice, 0));
  copy_bridge(oracle, &loop, length, cg_loop_decay(&loop));

  // Both are indexed by the distance from the bridge, which starts at -PAST.
  double padded[2][NODES] = {0};
  const double* y = padded[0] + PAST;
  const double* sweep = padded[1] + PAST;
  const double half_period = loop.value[CG_PERIOD] / 2.0;
  for (size_t k = 1; k <= count && (double)k < 0.98 * half_period; ++k) {
    const double omega = MEASURE_PI * (double)k / half_period;
    const double gain = band_limit(omega) * omega / (2.0 * sin(omega / 2));
    for (size_t m = 0; m < NODES; ++m) {
      const double angle = omega * (half_period - (double)length - PAST + (double)m);
      padded[0][m] += gain * modes[k - 1].displacement * sin(angle);
      padded[1][m] += gain * modes[k - 1].sweep * cos(angle);
    }
  }

  const double at_bridge = sweep[0];
  for (size_t m = 0; m < NODES; ++m) {
    padded[1][m] -= at_bridge; // A sweep counts from there
  }

  double now[NODES] = {0};
  double before[NODES] = {0};
  for (size_t m = 1; m <= length; ++m) {
    const ptrdiff_t j = (ptrdiff_t)(length - m);
    now[m] = y[j];
    before[m] = (y[j - 1] + y[j + 1]) / 2 - (sweep[j + 1] - sweep[j - 1]) / 2;
  }
  double arrivals[PAST];
  for (ptrdiff_t i = 0; i < PAST; ++i) {
    arrivals[i] = (y[-i] + sweep[-i]) / 2 / pow(oracle->model.gain, (double)i);
  }
  assert_int_equal(cg_fdtd_load(&oracle->fdtd, &(CgKState){now, before, length + 1}, arrivals),
                   CG_MODEL_OK);
  cg_fdtd_step(&oracle->fdtd); // The voice's first frame is the second step
}

void oracle_start_with_junction(Oracle* oracle, const CgVoice* voice, size_t length,
                                CgModelJunction junction)
{
  const CgString string = cg_voice_string(voice, 0);
  const CgLoop loop = cg_string_loop(string);
  oracle->holds_velocity = true;
  oracle->junction = junction;
  oracle->model.junctions = &oracle->junction;
  oracle->model.junction_count = 1;
  copy_bridge(oracle, &loop, length, 1.0);

  const float* newest = string.batch->head[string.lane] - 1;
  double right[NODES];
  double left[NODES];
  for (size_t m = 0; m <= length; ++m) {
    right[m] = newest[-(ptrdiff_t)(length + m)];
    left[m] = -newest[-(ptrdiff_t)(length - m)];
  }
  double now[NODES];
  double before[NODES];
  CgKState state = {now, before, length + 1};
  cg_transform_forward(&(CgWState){right, left, length + 1}, &state);
  const double arrivals[PAST] = {right[length], string.batch->memory[CG_ARRIVED_2][string.lane]};
  before[length] = arrivals[1] + left[length - 1];
  assert_int_equal(cg_fdtd_load(&oracle->fdtd, &state, arrivals), CG_MODEL_OK);
}

double oracle_compare(Oracle* oracle, CgInstrument* instrument, size_t frames)
{
  float* heard = calloc(2 * frames, sizeof *heard);
  double* wanted = calloc(frames, sizeof *wanted);
  cg_instrument_render(instrument, NULL, heard, heard + frames, frames);
  double shared = 0.0;
  double energy = 0.0;
  for (size_t n = 0; n < frames; ++n) {
    const double last = oracle->holds_velocity ? 0.0 : oracle->fdtd.bridge.arrivals[0];
    cg_fdtd_step(&oracle->fdtd);
    wanted[n] = oracle->fdtd.bridge.arrivals[0] - oracle->model.gain * last;
    shared += wanted[n] * heard[n];
    energy += wanted[n] * wanted[n];
  }
  double peak = 0.0;
  double miss = 0.0;
  for (size_t n = 0; n < frames; ++n) {
    peak = fmax(peak, fabsf(heard[n]));
    miss = fmax(miss, fabs(heard[n] - wanted[n] * shared / energy));
  }
  free(heard);
  free(wanted);
  assert_at_least(shared, 1e-9);
  return miss / peak;
}
