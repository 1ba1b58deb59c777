#define _GNU_SOURCE // realpath() and strverscmp()

#include "presets/user/scan.h"

#include "plugin/digest.h"
#include "plugin/ports.h"
#include "presets/bundle/bundle.h"
#include "presets/bundle/place.h"
#include "presets/presets.h"

#include <lv2/core/lv2.h>
#include <lv2/presets/presets.h>

#include <ctype.h>
#include <dirent.h>
#include <locale.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

typedef struct {
  UserPresets found;
  CgKind kind;
  const atomic_bool* stop;
  Graph values;    // Of the last preset, since many may share a file
  char* values_of; // That file, if it was the only one
} Scan;

typedef void (*BundleVisitor)(void* context, const char* bundle, const char* manifest);

char* user_presets_path(void)
{
  const char* home = getenv("HOME");
  const char* hosts = getenv("LV2_PATH");
  char* path = NULL;
  size_t size = 0;
  FILE* stream = open_memstream(&path, &size);
  if (!stream) {
    return NULL;
  }
  if (home && *home) {
    fprintf(stream, "%s/.lv2:", home);
  }
  hosts = hosts ? hosts : "/usr/local/lib/lv2:/usr/lib/lv2";
  for (const char* next = hosts; *next; ++next) {
    if (home && *next == '~' && (next == hosts || next[-1] == ':')) {
      fputs(home, stream);
    } else {
      fputc(*next, stream);
    }
  }
  fclose(stream);
  return path;
}

static void visit_folder(const char* name, BundleVisitor visit, void* context)
{
  DIR* folder = opendir(name);
  if (!folder) {
    return;
  }
  for (const struct dirent* entry = readdir(folder); entry; entry = readdir(folder)) {
    char bundle[PATH_MAX];
    char manifest[PATH_MAX];
    if (entry->d_name[0] != '.' &&
        snprintf(bundle, PATH_MAX, "%s/%s", name, entry->d_name) < PATH_MAX &&
        snprintf(manifest, PATH_MAX, "%s/manifest.ttl", bundle) < PATH_MAX) {
      visit(context, bundle, manifest);
    }
  }
  closedir(folder);
}

static void visit_bundles(const char* path, BundleVisitor visit, void* context)
{
  while (*path) {
    const size_t length = strcspn(path, ":");
    char name[PATH_MAX];
    char real[PATH_MAX];
    if (snprintf(name, PATH_MAX, "%.*s", (int)length, path) < PATH_MAX && realpath(name, real)) {
      visit_folder(real, visit, context);
    }
    path += length + (path[length] == ':');
  }
}

// Stamps are summed, so their order does not count.
static uint64_t stamp_of(const char* path)
{
  struct stat status;
  if (stat(path, &status) != 0) {
    return 0;
  }
  const uint64_t facts[] = {digest_of(path, strlen(path)), status.st_ino, (uint64_t)status.st_size,
                            (uint64_t)status.st_ctim.tv_sec, (uint64_t)status.st_ctim.tv_nsec};
  return digest_of(facts, sizeof facts);
}

static void stamp_bundle(void* stamp, const char* bundle, const char* manifest)
{
  *(uint64_t*)stamp += stamp_of(bundle) + stamp_of(manifest);
}

uint64_t user_presets_stamp(const char* path)
{
  uint64_t stamp = 0;
  visit_bundles(path, stamp_bundle, &stamp);
  return stamp;
}

static const char* name_of(const char* path)
{
  const char* slash = strrchr(path, '/');
  return slash ? slash + 1 : path;
}

// Takes over the preset, and copies its label.
static void add(Scan* scan, UserPreset* preset, const char* label)
{
  UserPresets* found = &scan->found;
  preset->label = strdup(label);
  UserPreset* grown = realloc(found->presets, (found->count + 1) * sizeof *grown);
  found->presets = grown ? grown : found->presets;
  if (grown && preset->label) {
    grown[found->count++] = *preset;
  } else {
    user_preset_free(preset);
  }
}

// False if it is listed already, or memory ran out.
static bool begin(const Scan* scan, UserPreset* preset, const char* uri, const char* bundle)
{
  for (size_t i = 0; i < scan->found.count; ++i) {
    if (strcmp(scan->found.presets[i].uri, uri) == 0) {
      return false;
    }
  }
  *preset = (UserPreset){.uri = strdup(uri), .bundle = realpath(bundle, NULL)};
  if (!preset->uri || !preset->bundle) {
    user_preset_free(preset);
    return false;
  }
  return true;
}

static const Graph* read_values(Scan* scan, const Graph* manifest, const Statement* file)
{
  const bool is_alone = !graph_next(manifest, file);
  if (!is_alone || !scan->values_of || strcmp(scan->values_of, file->object) != 0) {
    graph_free(&scan->values);
    free(scan->values_of);
    scan->values_of = is_alone ? strdup(file->object) : NULL;
    for (; file; file = graph_next(manifest, file)) {
      graph_read(&scan->values, file->object, NULL);
    }
  }
  return &scan->values;
}

static void read_preset(Scan* scan, const char* bundle, const Graph* manifest, const char* uri)
{
  const Statement* file = graph_first(manifest, uri, RDFS_PREFIX "seeAlso");
  UserPreset preset;
  if (!begin(scan, &preset, uri, bundle)) {
    return;
  }
  const Graph* values = file ? read_values(scan, manifest, file) : manifest;
  user_preset_read(&preset, values);
  preset.is_catguts = !bundle_check(bundle);
  const char* label = graph_object(values, uri, RDFS_PREFIX "label");
  label = label ? label : graph_object(manifest, uri, RDFS_PREFIX "label");
  add(scan, &preset, label && *label ? label : name_of(bundle));
}

// A manifest that cannot be read may have had a preset in it, if it names the plugin or its folder
// is named as Catgut and Ardour name theirs.
static void note_damage(Scan* scan, const char* bundle, const char* manifest_path,
                        const Graph* manifest)
{
  const bool is_named = strncmp(name_of(bundle), BUNDLE_PREFIX, strlen(BUNDLE_PREFIX)) == 0;
  const bool was_parsed = manifest->files > 0;
  UserPreset preset;
  if ((was_parsed || (is_named && stamp_of(manifest_path))) &&
      begin(scan, &preset, manifest_path, bundle)) {
    memcpy(preset.fault, manifest->fault, sizeof preset.fault);
    add(scan, &preset, name_of(bundle));
  }
}

static bool declares_preset(const Scan* scan, const Graph* manifest, const Statement* statement)
{
  return strcmp(statement->predicate, LV2_CORE__appliesTo) == 0 &&
         strcmp(statement->object, plugin_uri(scan->kind)) == 0 &&
         strncmp(statement->subject, PRESET_PREFIX, strlen(PRESET_PREFIX)) != 0 &&
         graph_has(manifest, statement->subject, RDF_PREFIX "type", LV2_PRESETS__Preset);
}

static void scan_bundle(void* context, const char* bundle, const char* manifest_path)
{
  Scan* scan = context;
  if (*scan->stop) {
    return;
  }
  Graph manifest = {0};
  graph_read(&manifest, manifest_path, CATGUT_PREFIX);
  if (manifest.fault[0]) {
    note_damage(scan, bundle, manifest_path, &manifest);
  }
  for (size_t i = 0; !manifest.fault[0] && !*scan->stop && i < manifest.count; ++i) {
    if (declares_preset(scan, &manifest, &manifest.statements[i])) {
      read_preset(scan, bundle, &manifest, manifest.statements[i].subject);
    }
  }
  graph_free(&manifest);
}

static void fold_case(char* folded, size_t room, const char* text)
{
  size_t length = 0;
  for (; text[length] && length + 1 < room; ++length) {
    folded[length] = (char)tolower((unsigned char)text[length]);
  }
  folded[length] = '\0';
}

// "Harp 9" comes before "harp 10".
static int compare_presets(const void* a, const void* b)
{
  const UserPreset* pair[] = {a, b};
  char labels[2][256];
  for (size_t i = 0; i < 2; ++i) {
    fold_case(labels[i], sizeof labels[i], pair[i]->label);
  }
  const int order = strverscmp(labels[0], labels[1]);
  return order ? order : strcmp(pair[0]->uri, pair[1]->uri);
}

UserPresets user_presets_scan(const char* path, CgKind kind, const atomic_bool* stop)
{
  Scan scan = {.kind = kind, .stop = stop};
  locale_t plain = newlocale(LC_ALL_MASK, "C", (locale_t)0); // The host's may want commas
  if (!plain) {
    return scan.found;
  }
  locale_t usual = uselocale(plain);
  visit_bundles(path, scan_bundle, &scan);
  if (scan.found.count > 0) {
    qsort(scan.found.presets, scan.found.count, sizeof *scan.found.presets, compare_presets);
  }
  uselocale(usual);
  freelocale(plain);
  graph_free(&scan.values);
  free(scan.values_of);
  return scan.found;
}

void user_presets_free(UserPresets* list)
{
  for (size_t i = 0; i < list->count; ++i) {
    user_preset_free(&list->presets[i]);
  }
  free(list->presets);
  *list = (UserPresets){0};
}
