// Times Catgut beside its peers: thread CPU time, note-ons included, best of several runs that
// take turns so that all meet the same machine. A new workload or peer is a row in `contests`.
#include "tests/bench/bench.h"
#include "tests/support/rig.h"

#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#ifdef __SSE3__
#include <pmmintrin.h>
#endif

enum { RUNS = 9, SECONDS = 5, MAX_SYNTHS = 8 };

typedef struct {
  Workload workload;
  const Synth* synths[MAX_SYNTHS]; // Catgut, then its peers.
} Contest;

static const Contest contests[] = {
    {{"32 ideal strings", 40, 32, 48000, 128, NULL},
     {&catgut, &stk_plucked_by_voice, &stk_plucked_by_frame}},
};

/// Spares the peers the cost of subnormal numbers, as most hosts do.
static void flush_to_zero(void)
{
#if defined(__SSE3__)
  _MM_SET_FLUSH_ZERO_MODE(_MM_FLUSH_ZERO_ON);
  _MM_SET_DENORMALS_ZERO_MODE(_MM_DENORMALS_ZERO_ON);
#elif defined(__aarch64__)
  uint64_t control = 0;
  __asm__ volatile("mrs %0, fpcr" : "=r"(control));
  __asm__ volatile("msr fpcr, %0" : : "r"(control | 1U << 24U));
#endif
}

static double thread_seconds(void)
{
  struct timespec now;
  clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
  return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

/// Nanoseconds per voice and sample.
static double time_run(const Synth* synth, const Workload* workload)
{
  static float out[HOST_MAX_BLOCK];
  const uint32_t blocks = workload->rate / workload->block;
  void* instance = synth->open(workload);
  const double start = thread_seconds();
  for (int second = 0; second < SECONDS; ++second) {
    synth->pluck(instance);
    for (uint32_t block = 0; block < blocks; ++block) {
      synth->render(instance, out, workload->block);
    }
  }
  const double elapsed = thread_seconds() - start;
  synth->close(instance);

  const double peak = measure_peak((Signal){out, workload->block, workload->rate});
  if (peak == 0.0 || isinf(peak)) {
    (void)fprintf(stderr, "%s ended with a peak of %g: its time means nothing\n", synth->name,
                  peak);
    exit(EXIT_FAILURE);
  }
  return 1e9 * elapsed / ((double)SECONDS * blocks * workload->block * workload->voices);
}

static void hold(const Contest* contest)
{
  const Workload* workload = &contest->workload;
  double best[MAX_SYNTHS] = {0};
  for (int run = 0; run < RUNS; ++run) {
    for (int i = 0; i < MAX_SYNTHS && contest->synths[i]; ++i) {
      const double cost = time_run(contest->synths[i], workload);
      best[i] = run ? fmin(best[i], cost) : cost;
    }
  }

  printf("%s: keys %d to %d, %u Hz, blocks of %u\n", workload->name, workload->first_key,
         workload->first_key + workload->voices - 1, workload->rate, workload->block);
  double best_peer = INFINITY;
  for (int i = 0; i < MAX_SYNTHS && contest->synths[i]; ++i) {
    printf("  %-32s %7.3f ns per voice-sample\n", contest->synths[i]->name, best[i]);
    best_peer = i ? fmin(best_peer, best[i]) : best_peer;
  }
  if (isfinite(best_peer)) {
    printf("  Catgut is %.2f times as fast as the fastest peer.\n", best_peer / best[0]);
  }
}

int main(void)
{
  flush_to_zero();
  for (size_t i = 0; i < COUNT_OF(contests); ++i) {
    hold(&contests[i]);
  }
  return EXIT_SUCCESS;
}
