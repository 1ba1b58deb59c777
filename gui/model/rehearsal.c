#include "gui/model/rehearsal.h"

#include "dsp/base/numbers.h"
#include "dsp/keys/controllers.h"
#include "dsp/output/body_types.h"

#include <complex.h>

// Any will do: it is retuned to the note's pitch.
enum { KEY = 60 };

void rehearsal_free(Rehearsal* rehearsal)
{
  cg_instrument_free(rehearsal->engine);
  rehearsal->engine = NULL;
}

static CgSettings settings_of(const RehearsedNote* note)
{
  CgSettings settings = *note->settings;
  float* value = settings.value;
  value[CG_NOISE] = value[CG_VARIATION] = value[CG_DRONE] = value[CG_MPE] = 0.0F;
  value[CG_BODY] = 0.0F;
  value[CG_MIX] = value[CG_ENABLED] = 1.0F;
  value[CG_GAIN] = cg_controls[CG_GAIN].initial;
  value[CG_SYMPATHY] = value[CG_SPREAD] = 0.0F; // Neither changes the sum of a lone note's sides
  return settings;
}

bool rehearsal_start(Rehearsal* rehearsal, const RehearsedNote* note)
{
  if (!rehearsal->engine) {
    rehearsal->engine = cg_instrument_new(note->kind, REHEARSAL_RATE, cg_fastest_kernel());
  }
  CgInstrument* engine = rehearsal->engine;
  if (!engine) {
    return false;
  }
  const CgSettings settings = settings_of(note);
  CgTemperament temperament = cg_equal_temperament();
  temperament.pitch[KEY] = note->pitch;
  cg_instrument_set_controls(engine, &settings);
  cg_instrument_set_drawing(engine, note->drawing);
  cg_instrument_set_zones(engine, note->zones);
  cg_instrument_set_temperament(engine, &temperament);
  cg_instrument_reset(engine);
  cg_body_reset(&rehearsal->body, note->settings, REHEARSAL_RATE);
  cg_key_down(&engine->keyboard, 0, KEY, (float)note->velocity / 127.0F);
  cg_keyboard_commit(&engine->keyboard);
  rehearsal->owes_click = cg_kind_is_resonator(note->kind);
  CgLoop loop;
  return rehearsal_loop(rehearsal, &loop);
}

void rehearsal_stop(Rehearsal* rehearsal)
{
  if (rehearsal->engine) {
    cg_instrument_reset(rehearsal->engine);
    cg_instrument_set_zones(rehearsal->engine, NULL);
  }
}

void rehearsal_let_ring(Rehearsal* rehearsal)
{
  CgKeyboard* keyboard = &rehearsal->engine->keyboard;
  cg_set_controller(keyboard, 0, CG_CHANNEL_SUSTAIN, 1.0F);
  cg_key_up(keyboard, 0, KEY, 0.0F);
}

void rehearsal_play(Rehearsal* rehearsal, float* samples, size_t count)
{
  static const float click[CG_TICK] = {1.0F};
  float right[CG_TICK];
  for (size_t done = 0; done < count; done += CG_TICK) {
    const size_t piece = cg_fewer(count - done, CG_TICK);
    const CgSides input = {click, click};
    cg_instrument_render(rehearsal->engine, rehearsal->owes_click ? &input : NULL, samples + done,
                         right, piece);
    rehearsal->owes_click = false;
    for (size_t i = 0; i < piece; ++i) {
      samples[done + i] += right[i];
    }
  }
}

bool rehearsal_loop(const Rehearsal* rehearsal, CgLoop* loop)
{
  const CgNote* note = cg_allocator_find(&rehearsal->engine->keyboard.allocator, 0, KEY);
  if (!note || note->voice.strings == 0) {
    return false;
  }
  *loop = cg_string_loop(cg_voice_string(&note->voice, 0));
  return true;
}

// The equation in dsp/output/body.h, in which Re z is half of a pole's answer and its conjugate's.
double rehearsal_body_gain(const Rehearsal* rehearsal, double frequency)
{
  const CgBody* body = &rehearsal->body;
  const double complex back = cexp(-2 * CG_PI * I * frequency / REHEARSAL_RATE);
  double complex answer = body->feedthrough;
  for (size_t i = 0; i < CG_BODY_MODES; ++i) {
    const double complex pole = body->modes.cosine[i] + I * body->modes.sine[i];
    answer += body->modes.gain[i] * (1 / (1 - pole * back) + 1 / (1 - conj(pole) * back)) / 2;
  }
  return cabs(1 + body->amount.target * (answer - 1 + cg_body_types[body->type].direct));
}
