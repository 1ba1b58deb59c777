#include "learn/fit/fft_space.h"

#include <pthread.h>
#include <stdlib.h>

static float tables[CG_FFT_TABLES(LEARN_LONGEST_TRANSFORM)];
static pthread_once_t tables_once = PTHREAD_ONCE_INIT;

static void prepare_tables(void)
{
  cg_fft_prepare(tables, LEARN_LONGEST_TRANSFORM);
}

bool learn_fft_space_init(LearnFftSpace* space, size_t largest)
{
  pthread_once(&tables_once, prepare_tables);
  const size_t bins = largest / 2 + 1;
  float* work = calloc(CG_FFT_WORK(largest) + largest + 2 * bins, sizeof(float));
  *space = (LearnFftSpace){.tables = tables, .work = work};
  if (work) {
    space->samples = work + CG_FFT_WORK(largest);
    space->bins = (CgBins){space->samples + largest, space->samples + largest + bins};
  }
  return work != NULL;
}

void learn_fft_space_free(LearnFftSpace* space)
{
  free(space->work);
}
