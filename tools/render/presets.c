#include "tools/render/presets.h"

#include "tools/report/report.h"

#include <stdlib.h>
#include <string.h>

static int compare_places(const void* a, const void* b)
{
  const HostPreset* first = a;
  const HostPreset* second = b;
  if (first->on_path != second->on_path) {
    return first->on_path ? 1 : -1;
  }
  const int banks = strcmp(first->bank, second->bank);
  return banks ? banks : strcmp(first->label, second->label);
}

bool presets_list(Host* host, const char* plugin, Host* listed)
{
  size_t count = 0;
  const HostPreset* presets = host_presets(host, &count);
  if (count == 0) {
    return true;
  }
  HostPreset* sorted = malloc(count * sizeof *sorted);
  if (!sorted) {
    return report("out of memory");
  }
  qsort(memcpy(sorted, presets, count * sizeof *sorted), count, sizeof *sorted, compare_places);
  for (size_t i = 0; i < count; ++i) {
    if (listed && host_find_preset(listed, sorted[i].uri)) {
      continue;
    }
    const char* fields[] = {plugin, sorted[i].bank, sorted[i].label, sorted[i].uri};
    const size_t last = sizeof fields / sizeof *fields - 1;
    for (size_t field = 0; field <= last; ++field) {
      report_text(stdout, fields[field]);
      putchar(field < last ? '\t' : '\n');
    }
  }
  free(sorted);
  return true;
}
