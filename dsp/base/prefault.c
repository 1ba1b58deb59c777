#define _DEFAULT_SOURCE // madvise()
#include "dsp/base/prefault.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>

enum { CACHE_LINE = 64, HUGE_PAGE = 2 << 20 };

// Only a hint. Huge pages are far quicker to fault in, and hold many delay lines each.
static void ask_for_huge_pages(char* memory, size_t size)
{
#ifdef MADV_HUGEPAGE
  const size_t skipped = -(uintptr_t)memory % HUGE_PAGE;
  if (size >= skipped + HUGE_PAGE) {
    madvise(memory + skipped, (size - skipped) / HUGE_PAGE * HUGE_PAGE, MADV_HUGEPAGE);
  }
#endif
}

void* cg_allocate_prefaulted(size_t size)
{
  const size_t rounded = (size + CACHE_LINE - 1) / CACHE_LINE * CACHE_LINE;
  char* memory = aligned_alloc(CACHE_LINE, rounded);
  if (!memory) {
    return NULL;
  }
  ask_for_huge_pages(memory, rounded);
  return memset(memory, 0, rounded);
}
