#include "tools/render/instrument.h"

#include "tools/render/presets.h"
#include "tools/report/report.h"

#include <limits.h>
#include <math.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

typedef enum { STRING, RESONATOR, STEREO_RESONATOR } Plugin;

static const char* const URIS[] = {"urn:catgut:string", "urn:catgut:resonator",
                                   "urn:catgut:stereo-resonator"};

// The bundle that was built, installed or unpacked with this program, or NULL.
static const char* find_own_bundle(char path[PATH_MAX])
{
  static const char* const PLACES[] = {"../lv2/catgut.lv2", "../lib/lv2/catgut.lv2", ".."};
  char program[PATH_MAX] = "";
  if (readlink("/proc/self/exe", program, sizeof program - 1) <= 0) {
    return NULL;
  }
  const int folder_length = (int)(strrchr(program, '/') - program);
  for (size_t i = 0; i < sizeof PLACES / sizeof *PLACES; ++i) {
    if (snprintf(path, PATH_MAX, "%.*s/%s/catgut.so", folder_length, program, PLACES[i]) <
            PATH_MAX &&
        access(path, F_OK) == 0) {
      *strrchr(path, '/') = '\0';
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

static Host* open_plugin(Plugin plugin, int rate)
{
  char bundle[PATH_MAX];
  char error[HOST_ERROR_SIZE];
  const HostConfig config = {.bundle = find_own_bundle(bundle),
                             .uri = URIS[plugin],
                             .rate = rate ? rate : DEFAULT_RATE,
                             .path_presets = true};
  Host* host = host_open(&config, error);
  if (!host) {
    report("cannot load Catgut: %s", error);
  }
  return host;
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

static bool has_preset(Plugin plugin, const char* name)
{
  Host* host = open_plugin(plugin, 0);
  const bool found = host && (presets_find(host, name, NAMES_ESTABLISHED) ||
                              presets_find(host, name, NAMES_ADDED));
  host_close(host);
  return found;
}

static bool check_loaded(const char* name, HostError error)
{
  return !error || report("cannot load the preset '%s': %s", name, error);
}

// Sets `is_found` if the lender has such a preset, and returns whether it was loaded.
static bool borrow_preset(Host* host, Plugin owner, const char* name, PresetNames names,
                          bool* is_found)
{
  Host* lender = open_plugin(owner, 0);
  const HostPreset* preset = lender ? presets_find(lender, name, names) : NULL;
  *is_found = preset != NULL;
  const bool loaded = preset && check_loaded(name, host_load_preset(lender, preset->uri)) &&
                      check_accepted(lender) && check_loaded(name, host_copy_state(host, lender));
  host_close(lender);
  return loaded;
}

static bool load_preset(Host* host, Plugin plugin, const char* name)
{
  // A user's preset names one resonator, but must serve whatever channels the input has.
  const Plugin twin = plugin == RESONATOR ? STEREO_RESONATOR : RESONATOR;
  for (PresetNames names = 0; names < NAMES_KIND_COUNT; ++names) {
    const HostPreset* preset = presets_find(host, name, names);
    if (preset) {
      return check_loaded(name, host_load_preset(host, preset->uri));
    }
    bool is_found = false;
    const bool loaded = plugin != STRING && borrow_preset(host, twin, name, names, &is_found);
    if (is_found) {
      return loaded;
    }
  }
  if (plugin != STRING && has_preset(STRING, name)) {
    return report("'%s' is a preset of the instrument, which takes no --input", name);
  }
  if (plugin == STRING && (has_preset(RESONATOR, name) || has_preset(STEREO_RESONATOR, name))) {
    return report("'%s' is a preset of the resonator, which needs --input", name);
  }
  return report("there is no preset '%s'; see --list-presets", name);
}

static bool set_up(Host* host, Plugin plugin, const Options* options)
{
  bool ready = !options->preset || load_preset(host, plugin, options->preset);
  for (size_t i = 0; ready && i < options->setting_count; ++i) {
    ready = apply_setting(host, options->settings[i]);
  }
  return ready && send_file(host, "urn:catgut:scale", options->scale) &&
         send_file(host, "urn:catgut:keymap", options->keymap) && check_accepted(host);
}

Host* instrument_open(const Options* options, bool has_stereo_input)
{
  const Plugin resonator = has_stereo_input ? STEREO_RESONATOR : RESONATOR;
  const Plugin plugin = options->recording ? resonator : STRING;
  Host* host = open_plugin(plugin, options->rate);
  if (host && !set_up(host, plugin, options)) {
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
  Host* host = instrument_open(options, false);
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

bool instrument_list_presets(void)
{
  Host* string = open_plugin(STRING, 0);
  Host* mono = string ? open_plugin(RESONATOR, 0) : NULL;
  Host* stereo = mono ? open_plugin(STEREO_RESONATOR, 0) : NULL;
  const bool listed = stereo && presets_list(string, "instrument", NULL) &&
                      presets_list(mono, "resonator", NULL) &&
                      presets_list(stereo, "resonator", mono);
  host_close(stereo);
  host_close(mono);
  host_close(string);
  return listed;
}
