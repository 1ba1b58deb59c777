#include "gui/model/partial_tracks.h"

#include "dsp/base/numbers.h"

#include <math.h>
#include <string.h>

// The window is Blackman and Harris's, whose main lobe is 8 bins wide. So over 8 periods each
// partial has a lobe to itself, and leaks into the others at -92 dB.
enum { WINDOW_PERIODS = 8, SHORTEST_WINDOW = 2048, LOBE_REACH = 3 };

// Windows start this many samples apart at first, and then a share of the time so far.
enum { SHORTEST_HOP = 512, HOPS_IN_AGE = 16 };

static const double fitted_fall = 1e-3; // In power

static void prepare(PartialTracker* tracker, size_t length)
{
  if (!tracker->is_prepared) {
    cg_fft_prepare(tracker->tables, LONGEST_WINDOW);
    tracker->is_prepared = true;
  }
  for (size_t n = 0; tracker->taper_length != length && n < length; ++n) {
    const double c = cos(2 * CG_PI * ((double)n + 0.5) / (double)length);
    tracker->taper[n] =
        (float)(0.35875 - 0.48829 * c + 0.14128 * (2 * c * c - 1) - 0.01168 * (4 * c * c - 3) * c);
  }
  tracker->taper_length = length;
}

// Leaves each bin's power in tracker->real.
static void transform(PartialTracker* tracker, size_t start, size_t size)
{
  const size_t length = tracker->taper_length;
  for (size_t n = 0; n < length; ++n) {
    tracker->windowed[n] = tracker->samples[start + n] * tracker->taper[n];
  }
  memset(tracker->windowed + length, 0, (size - length) * sizeof(float));
  cg_fft_analyse(tracker->tables, tracker->work, size, tracker->windowed,
                 (CgBins){tracker->real, tracker->imaginary});
  for (size_t i = 0; i <= size / 2; ++i) {
    tracker->real[i] =
        tracker->real[i] * tracker->real[i] + tracker->imaginary[i] * tracker->imaginary[i];
  }
}

// A touch or a bow may move a partial, so it is the strongest peak that is nearer to its own mode
// than to any other. `stretch` is how far the pitch has moved since the modes were found.
static void note_partial(PartialTracks* tracks, const PartialTracker* tracker, size_t partial,
                         size_t size, double stretch)
{
  const float* power = tracker->real;
  const double bins = stretch * (double)size / (2 * CG_PI);
  const double centre = bins * tracks->modes[partial].omega;
  const double spacing = centre - (partial ? bins * tracks->modes[partial - 1].omega : 0);
  const size_t high = cg_fewer((size_t)(centre + spacing / 2), size / 2);
  const size_t low = cg_fewer((size_t)(centre - spacing / 2) + 1, high);
  size_t peak = low;
  for (size_t i = low; i <= high; ++i) {
    peak = power[i] > power[peak] ? i : peak;
  }
  const size_t reach = (LOBE_REACH * size + tracker->taper_length - 1) / tracker->taper_length;
  double sum = 0;
  double moment = 0;
  for (size_t i = peak - cg_fewer(reach, peak - low); i <= cg_fewer(peak + reach, high); ++i) {
    sum += power[i];
    moment += power[i] * (double)i;
  }
  tracks->power[partial][tracks->frame_count] = (float)sum;
  tracks->frequency[partial][tracks->frame_count] =
      (float)((sum > 0 ? moment / sum : centre) * REHEARSAL_RATE / (double)size);
}

void track_partials(PartialTracks* tracks, PartialTracker* tracker, Rehearsal* rehearsal,
                    size_t span)
{
  CgLoop loop;
  tracks->partial_count = tracks->frame_count = 0;
  if (!rehearsal_loop(rehearsal, &loop)) {
    return;
  }
  tracks->partial_count = cg_loop_modes(&loop, 0.9 * CG_PI, tracks->modes, TRACKED_PARTIALS);
  const double first_period = loop.value[CG_PERIOD];
  const size_t length =
      (size_t)cg_clamp(WINDOW_PERIODS * first_period, SHORTEST_WINDOW, LONGEST_WINDOW);
  size_t size = SHORTEST_WINDOW;
  while (size < length) {
    size *= 2;
  }
  prepare(tracker, length);

  size_t played = 0;
  for (size_t start = 0; start <= cg_fewer(span, LONGEST_TRACK);
       start += (size_t)cg_max(SHORTEST_HOP, (double)start / HOPS_IN_AGE)) {
    rehearsal_play(rehearsal, tracker->samples + played, start + length - played);
    played = start + length;
    (void)rehearsal_loop(rehearsal, &loop); // A dead note keeps its last
    transform(tracker, start, size);
    for (size_t k = 0; k < tracks->partial_count; ++k) {
      note_partial(tracks, tracker, k, size, first_period / loop.value[CG_PERIOD]);
    }
    tracks->time[tracks->frame_count++] = (double)start / REHEARSAL_RATE;
  }
}

size_t track_peak(const PartialTracks* tracks, size_t partial, double seconds)
{
  const float* power = tracks->power[partial];
  size_t peak = 0;
  for (size_t i = 0; i < tracks->frame_count && tracks->time[i] <= seconds; ++i) {
    peak = power[i] > power[peak] ? i : peak;
  }
  return peak;
}

double track_t60(const PartialTracks* tracks, size_t partial, double floor)
{
  const float* power = tracks->power[partial];
  const double* time = tracks->time;
  const size_t first = track_peak(tracks, partial, time[tracks->frame_count - 1] / 2);
  const double least = cg_max(fitted_fall * power[first], floor);
  size_t last = tracks->frame_count - 1;
  while (last > first + 1 && power[last] < least) {
    --last;
  }

  double total = 0;
  double mean_time = 0;
  double weight[TRACK_FRAMES];
  for (size_t i = first; i <= last; ++i) {
    weight[i] = i ? time[i] - time[i - 1] : time[1];
    total += weight[i];
    mean_time += weight[i] * time[i];
  }
  mean_time /= total;
  double spread = 0;
  double fall = 0;
  for (size_t i = first; i <= last; ++i) {
    const double offset = time[i] - mean_time;
    spread += weight[i] * offset * offset;
    fall -= weight[i] * offset * 10 * log10(cg_max(power[i], fitted_fall * least));
  }
  return fall > 0 ? 60 * spread / fall : INFINITY;
}
