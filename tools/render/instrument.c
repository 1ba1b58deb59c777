#include "tools/render/instrument.h"

#include "tools/render/presets.h"
#include "tools/render/report.h"

#include <limits.h>
#include <math.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

// The bundle that was built or installed with this program, or NULL.
static const char* find_own_bundle(char path[PATH_MAX])
{
  static const char* const PLACES[] = {"../lv2/catgut.lv2", "../lib/lv2/catgut.lv2"};
  char program[PATH_MAX] = "";
  if (readlink("/proc/self/exe", program, sizeof program - 1) <= 0) {
    return NULL;
  }
  const int folder_length = (int)(strrchr(program, '/') - program);
  for (size_t i = 0; i < sizeof PLACES / sizeof *PLACES; ++i) {
    if (snprintf(path, PATH_MAX, "%.*s/%s", folder_length, program, PLACES[i]) < PATH_MAX &&
        access(path, F_OK) == 0) {
      return path;
    }
  }
  return NULL;
}

static bool apply_setting(Host* host, Setting setting)
{
  const HostError error = host_set(host, setting.symbol, setting.value);
  if (error) {
    return report("%s; see --list-controls", error);
  }
  if (host_control(host, setting.symbol)->integer && setting.value != floorf(setting.value)) {
    return report("'%s' takes a whole number, not %g", setting.symbol, (double)setting.value);
  }
  return true;
}

Host* instrument_open(const Options* options)
{
  char bundle[PATH_MAX];
  char error[HOST_ERROR_SIZE];
  const HostConfig config = {
      .bundle = find_own_bundle(bundle), .uri = INSTRUMENT_URI, .rate = options->rate};
  Host* host = host_open(&config, error);
  if (!host) {
    report("cannot load Catgut: %s", error);
    return NULL;
  }
  bool ready = !options->preset || presets_load(host, options->preset);
  for (size_t i = 0; ready && i < options->setting_count; ++i) {
    ready = apply_setting(host, options->settings[i]);
  }
  if (!ready) {
    host_close(host);
    return NULL;
  }
  return host;
}

void instrument_list_controls(Host* host)
{
  for (size_t i = 0; i < host_control_count(host); ++i) {
    const HostControl* control = host_control_at(host, i);
    printf("%-16s %-8g %g to %g%s\n", control->symbol, (double)control->value,
           (double)control->minimum, (double)control->maximum,
           control->integer ? ", whole numbers" : "");
  }
}
