#include "tests/bench/meter.h"
#include "tests/support/measure.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

static float second[BENCH_RATE];

double thread_seconds(void)
{
  struct timespec now;
  clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
  return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

static int compare(const void* a, const void* b)
{
  return (*(const double*)a > *(const double*)b) - (*(const double*)a < *(const double*)b);
}

double median(double* values, size_t count)
{
  qsort(values, count, sizeof *values, compare);
  return values[count / 2];
}

static Signal play_a_second(const Synth* synth, void* instance)
{
  synth->pluck(instance);
  for (size_t done = 0; done < BENCH_RATE; done += BENCH_BLOCK) {
    synth->render(instance, second + done, BENCH_BLOCK);
  }
  return (Signal){second, BENCH_RATE, BENCH_RATE};
}

static double time_run(const Entry* entry, int seconds)
{
  void* instance = entry->synth->open(entry->workload);
  Signal last = {0};
  const double start = thread_seconds();
  for (int i = 0; i < seconds; ++i) {
    last = play_a_second(entry->synth, instance);
  }
  const double elapsed = thread_seconds() - start;
  entry->synth->close(instance);

  const double peak = measure_peak(last);
  if (peak < 1e-4 || isinf(peak)) {
    fprintf(stderr, "%s ended with a peak of %g: its time means nothing\n", entry->synth->name,
            peak);
    exit(EXIT_FAILURE);
  }
  return 1e9 * elapsed / ((double)seconds * BENCH_RATE * entry->workload->voices);
}

void race(Entry* entries, size_t count, int runs, int seconds)
{
  for (int run = 0; run < runs; ++run) {
    for (size_t i = 0; i < count; ++i) {
      const double cost = time_run(&entries[i], seconds);
      entries[i].cost = run ? fmin(entries[i].cost, cost) : cost;
    }
  }
}

double tuning_error(const Synth* synth, const Workload* sound, int key)
{
  const Workload workload = {key, key, 1, .settings = sound->settings};
  const double wanted = key_frequency(key);
  void* instance = synth->open(&workload);
  // The first periods hold the pluck itself.
  const double start = sound->attack + 3.0 / wanted;
  const Signal note =
      signal_slice(play_a_second(synth, instance), start, start + MEASURE_PERIODS / wanted);
  synth->close(instance);
  const double error = fabs(cents(measure_partial(note, wanted, wanted).frequency, wanted));
  return isnan(error) ? INFINITY : error;
}
