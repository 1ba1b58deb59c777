#include "dsp/base/prefault.h"

#include <stdlib.h>
#include <string.h>

enum { CACHE_LINE = 64 };

void* cg_allocate_prefaulted(size_t size)
{
  const size_t rounded = (size + CACHE_LINE - 1) / CACHE_LINE * CACHE_LINE;
  void* memory = aligned_alloc(CACHE_LINE, rounded);
  return memory ? memset(memory, 0, rounded) : NULL;
}
