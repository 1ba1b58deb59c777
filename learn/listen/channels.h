// Mixes any number of channels to one without letting them cancel. A file is read twice, in blocks
// of any size and at any rate: once to survey it, and once to mix it. Any thread.
#pragma once

#include <stddef.h>

enum { LEARN_MAX_CHANNELS = 64 };

// Zero it, and set `count` to 1 to LEARN_MAX_CHANNELS.
typedef struct {
  size_t count;
  size_t frames;
  double sum[LEARN_MAX_CHANNELS];
  double product[LEARN_MAX_CHANNELS][LEARN_MAX_CHANNELS];
} LearnChannels;

void learn_channels_survey(LearnChannels* channels, const float* interleaved, size_t frames);

// Samples that are not finite count as silence. `mono` may be `interleaved`. One channel needs no
// survey.
void learn_channels_mix(const LearnChannels* channels, const float* interleaved, size_t frames,
                        float* mono);
