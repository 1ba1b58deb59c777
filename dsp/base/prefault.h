// Memory for the audio thread to use. Set-up thread.
#pragma once

#include <stddef.h>

// Zeroed, aligned to a cache line and already paged in, so that using it causes no page fault.
// Returns null when out of memory. Release it with free().
void* cg_allocate_prefaulted(size_t size);
