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

static Host* open_plugin(bool resonator, int rate)
{
  char bundle[PATH_MAX];
  char error[HOST_ERROR_SIZE];
  const HostConfig config = {.bundle = find_own_bundle(bundle),
                             .uri = resonator ? "urn:catgut:resonator" : "urn:catgut:string",
                             .rate = rate ? rate : DEFAULT_RATE,
                             .path_presets = true};
  Host* host = host_open(&config, error);
  if (!host) {
    report("cannot load Catgut: %s", error);
  }
  return host;
}

static bool has_preset(bool resonator, const char* name)
{
  Host* host = open_plugin(resonator, 0);
  const bool found = host && host_find_preset(host, name);
  host_close(host);
  return found;
}

static bool load_preset(Host* host, bool resonator, const char* name)
{
  if (host_find_preset(host, name)) {
    const HostError error = host_load_preset(host, name);
    return !error || report("cannot load the preset '%s': %s", name, error);
  }
  if (has_preset(!resonator, name)) {
    return report("'%s' is a preset of the %s --input", name,
                  resonator ? "instrument, which takes no" : "resonator, which needs");
  }
  return report("there is no preset '%s'; see --list-presets", name);
}

static bool send_file(Host* host, const char* property, const char* path)
{
  const HostError error = path ? host_patch_path(host, 0, property, path) : NULL;
  return !error || report("%s", error);
}

static void report_log(Host* host, const char* prefix)
{
  for (const char* line = host_log(host); *line;) {
    const size_t length = strcspn(line, "\n");
    report("%s%.*s", prefix, (int)length, line);
    line += length + (line[length] != '\0');
  }
}

// The plugin logs nothing but refusals. One empty block hands the files to its worker, and the
// next brings the answer back.
static bool check_accepted(Host* host)
{
  host_run(host, 0, NULL, NULL, NULL);
  host_run(host, 0, NULL, NULL, NULL);
  report_log(host, "");
  return *host_log(host) == '\0';
}

static bool set_up(Host* host, const Options* options)
{
  bool ready = !options->preset || load_preset(host, options->recording != NULL, options->preset);
  for (size_t i = 0; ready && i < options->setting_count; ++i) {
    ready = apply_setting(host, options->settings[i]);
  }
  return ready && send_file(host, "urn:catgut:scale", options->scale) &&
         send_file(host, "urn:catgut:keymap", options->keymap) && check_accepted(host);
}

Host* instrument_open(const Options* options)
{
  Host* host = open_plugin(options->recording != NULL, options->rate);
  if (host && !set_up(host, options)) {
    host_close(host);
    return NULL;
  }
  return host;
}

void instrument_close(Host* host)
{
  report_log(host, "warning: ");
  host_close(host);
}

bool instrument_list_controls(const Options* options)
{
  Host* host = instrument_open(options);
  if (!host) {
    return false;
  }
  for (size_t i = 0; i < host_control_count(host); ++i) {
    const HostControl* control = host_control_at(host, i);
    printf("%-16s %-8g %g to %g%s\n", control->symbol, (double)control->value,
           (double)control->minimum, (double)control->maximum,
           control->integer ? ", whole numbers" : "");
  }
  instrument_close(host);
  return true;
}

static bool list_presets(bool resonator)
{
  Host* host = open_plugin(resonator, 0);
  const bool listed = host && presets_list(host, resonator ? "resonator" : "instrument");
  host_close(host);
  return listed;
}

bool instrument_list_presets(void)
{
  return list_presets(false) && list_presets(true);
}
