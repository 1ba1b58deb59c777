#include "learn/listen/channels.h"

#include "learn/listen/sample.h"

void learn_channels_survey(LearnChannels* channels, const float* interleaved, size_t frames)
{
  const size_t count = channels->count;
  for (size_t n = 0; n < frames; ++n) {
    double frame[LEARN_MAX_CHANNELS];
    for (size_t a = 0; a < count; ++a) {
      const float sample = interleaved[n * count + a];
      frame[a] = learn_is_sample(sample) ? sample : 0.0;
      channels->sum[a] += frame[a];
      for (size_t b = 0; b <= a; ++b) {
        channels->product[a][b] += frame[a] * frame[b];
      }
    }
  }
  channels->frames += frames;
}

// Without DC, which says nothing of polarity.
static double covariance(const LearnChannels* channels, size_t a, size_t b)
{
  const double product = a > b ? channels->product[a][b] : channels->product[b][a];
  return product - channels->sum[a] * channels->sum[b] / fmax((double)channels->frames, 1.0);
}

// The average, but with any channel that opposes the loudest turned over. Spaced microphones
// disagree a little by chance, and are left as a listener would mix them.
static void choose_gains(const LearnChannels* channels, float* gains)
{
  const double opposed = -0.5; // A correlation
  size_t loudest = 0;
  for (size_t c = 1; c < channels->count; ++c) {
    if (covariance(channels, c, c) > covariance(channels, loudest, loudest)) {
      loudest = c;
    }
  }
  for (size_t c = 0; c < channels->count; ++c) {
    const double most =
        sqrt(fabs(covariance(channels, c, c) * covariance(channels, loudest, loudest)));
    gains[c] =
        (covariance(channels, c, loudest) < opposed * most ? -1.0F : 1.0F) / (float)channels->count;
  }

  // Three or more can cancel with no two opposed. Then the loudest stands alone.
  double mixed = 0.0;
  for (size_t a = 0; a < channels->count; ++a) {
    for (size_t b = 0; b < channels->count; ++b) {
      mixed += gains[a] * gains[b] * covariance(channels, a, b);
    }
  }
  if (mixed * (double)(channels->count * channels->count) <
      0.5 * covariance(channels, loudest, loudest)) {
    for (size_t c = 0; c < channels->count; ++c) {
      gains[c] = c == loudest ? 1.0F : 0.0F;
    }
  }
}

void learn_channels_mix(const LearnChannels* channels, const float* interleaved, size_t frames,
                        float* mono)
{
  float gains[LEARN_MAX_CHANNELS];
  choose_gains(channels, gains);
  for (size_t n = 0; n < frames; ++n) {
    float sum = 0.0F;
    for (size_t c = 0; c < channels->count; ++c) {
      const float sample = interleaved[n * channels->count + c];
      sum += learn_is_sample(sample) ? gains[c] * sample : 0.0F;
    }
    mono[n] = sum;
  }
}
