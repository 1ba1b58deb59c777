#include "dsp/keys/legato.h"

static bool has_one_voice(const CgCommon* common)
{
  return common->settings.value[CG_VOICES] == 1.0F;
}

// Whether notes on these channels must share one string.
static bool share_a_string(const CgCommon* common, const CgPlayer* player, unsigned channel,
                           unsigned other)
{
  return has_one_voice(common) || (other == channel && player->channels[channel].shared.is_mono);
}

static CgNote* named_source(CgVoiceAllocator* allocator, const CgChannel* keys, unsigned channel,
                            unsigned key)
{
  const CgOptionalKey source = keys->slide_source;
  CgNote* note =
      source.is_set && source.key != key ? cg_allocator_find(allocator, channel, source.key) : NULL;
  return note && (keys->pressed[note->key] || cg_note_is_pedalled(note, keys)) ? note : NULL;
}

CgNote* cg_legato_note(CgVoiceAllocator* allocator, const CgCommon* common, const CgPlayer* player,
                       unsigned channel, unsigned key)
{
  CgNote* source = named_source(allocator, &player->channels[channel], channel, key);
  if (source || !share_a_string(common, player, channel, channel) ||
      cg_allocator_find(allocator, channel, key)) {
    return source;
  }
  CG_EACH_NOTE(note, allocator) {
    if (cg_note_is_played(note) && share_a_string(common, player, channel, note->channel) &&
        player->channels[note->channel].pressed[note->key]) {
      return note;
    }
  }
  return NULL;
}

bool cg_legato_fallback(const CgCommon* common, const CgPlayer* player, unsigned* channel,
                        unsigned* key)
{
  const unsigned own = *channel;
  uint64_t latest = 0;
  for (unsigned other = 0; other < CG_CHANNELS; ++other) {
    const uint64_t* pressed = player->channels[other].pressed;
    for (unsigned i = 0; share_a_string(common, player, own, other) && i < CG_KEYS; ++i) {
      if (pressed[i] > latest) {
        latest = pressed[i];
        *channel = other;
        *key = i;
      }
    }
  }
  return latest > 0;
}

double cg_legato_ticks(const CgCommon* common, const CgChannel* channel)
{
  const CgSharedControllers* shared = &channel->shared;
  const bool is_timed =
      shared->has_portamento_time && (shared->portamento || channel->slide_source.is_set);
  return (is_timed ? shared->portamento_time : common->settings.value[CG_GLIDE]) * common->rate /
         CG_TICK;
}

CgSlide cg_legato_lead_in(const CgCommon* common, const CgPlayer* player, unsigned channel,
                          unsigned key)
{
  const CgChannel* keys = &player->channels[channel];
  const bool is_named = keys->slide_source.is_set;
  if (!is_named && !(keys->shared.portamento && keys->previous.is_set)) {
    return (CgSlide){0};
  }
  const double* pitch = player->temperament.pitch;
  return cg_slide_between(pitch[is_named ? keys->slide_source.key : keys->previous.key], pitch[key],
                          cg_legato_ticks(common, keys));
}
