// Each file is saved as one chunk: a Reading, where the file was, a zero byte, and its contents.
// The path is not stored as an atom:Path, because a host would then copy the file or link to it.
#include "plugin/tuning_state.h"

#include "plugin/report.h"

#include <lv2/core/lv2_util.h>

#include <stdlib.h>
#include <string.h>

// These numbers are in saved states.
typedef enum { READING_NO_FILE = 0, READING_PLAIN = 1, READING_WITH_DIRECTIVES = 2 } Reading;

// What a state says about one file.
typedef struct {
  bool is_mentioned;
  TuningFile* file;    // Null for no file, or a bad one
  Complaint complaint; // Has text if the file is bad
} Finding;

static void store_file(const Uris* uris, FileKind kind, const TuningFile* file, Sink* sink)
{
  const size_t header = file ? 1 + strlen(file->path) + 1 : 1;
  const size_t size = header + (file ? file->size : 0);
  uint8_t* chunk = malloc(size);
  if (!chunk) {
    sink->status = LV2_STATE_ERR_NO_SPACE;
    return;
  }
  chunk[0] = READING_NO_FILE;
  if (file) {
    chunk[0] = file->is_plain ? READING_PLAIN : READING_WITH_DIRECTIVES;
    memcpy(chunk + 1, file->path, header - 1);
    memcpy(chunk + header, file->bytes, file->size);
  }
  stored_put(sink, uris->saved_file[kind], uris->atom_Chunk, chunk, size);
  free(chunk);
}

void tuning_save(Plugin* plugin, Sink* sink)
{
  tuning_store_catch_up(&plugin->tunings);
  for (FileKind kind = 0; kind < FILE_COUNT; ++kind) {
    store_file(&plugin->uris, kind, plugin->tunings.files[kind], sink);
  }
}

static void refuse(const Uris* uris, FileKind kind, const char* reason, Finding* finding)
{
  finding->complaint = complaint_about_property(uris, property_of_file(kind), reason);
}

static Stored look_up(const Uris* uris, const SavedState* saved, FileKind kind, LV2_URID key,
                      Finding* finding)
{
  const Stored stored = stored_get(saved, key);
  finding->is_mentioned = finding->is_mentioned || stored.is_present;
  if (stored.is_present && !stored.body) {
    refuse(uris, kind, "out of memory", finding);
  }
  return stored;
}

static const char* origin_or_default(const char* origin)
{
  return origin && origin[0] && strlen(origin) < PATH_SIZE ? origin : "Untitled";
}

static void read_chunk(const Uris* uris, FileKind kind, Stored chunk, Finding* finding)
{
  const uint8_t* bytes = chunk.body;
  const uint8_t* origin_end = chunk.size > 1 ? memchr(bytes + 1, 0, chunk.size - 1) : NULL;
  if (chunk.type != uris->atom_Chunk) {
    refuse(uris, kind, "its saved file must be a chunk", finding);
  } else if (origin_end && (bytes[0] == READING_PLAIN || bytes[0] == READING_WITH_DIRECTIVES)) {
    const uint8_t* contents = origin_end + 1;
    finding->file = tuning_file_parse(uris, kind, origin_or_default((const char*)bytes + 1),
                                      contents, chunk.size - (size_t)(contents - bytes),
                                      bytes[0] == READING_PLAIN, &finding->complaint);
  } else if (chunk.size != 1 || bytes[0] != READING_NO_FILE) {
    refuse(uris, kind, "its saved file is damaged", finding);
  }
}

// Format 1 stored a chunk, or false for no file. Carla labels both with whichever type came first,
// so only the bytes tell them apart.
static void read_format_1(const Uris* uris, const SavedState* saved, FileKind kind, Stored contents,
                          Finding* finding)
{
  if (contents.type != uris->atom_Chunk && contents.type != uris->atom_Bool) {
    refuse(uris, kind, "its saved contents must be a chunk, or false", finding);
  } else if (contents.size != sizeof(uint32_t) || *(const uint32_t*)contents.body > 1) {
    const Stored origin = stored_get(saved, uris->file_origin[kind]);
    const char* path = origin_or_default(origin.type == uris->atom_Chunk ? origin.body : NULL);
    finding->file = tuning_file_parse(uris, kind, path, contents.body, contents.size, true,
                                      &finding->complaint);
    free(origin.body);
  }
}

static void load_link(const Uris* uris, const SavedState* saved, FileKind kind, Stored link,
                      Finding* finding)
{
  const char* path = NULL;
  const char* fault = read_path(uris, link.type, link.body, link.size + 1, &path);
  if (fault) {
    refuse(uris, kind, fault, finding);
  }
  if (fault || !path[0]) {
    return;
  }
  const LV2_State_Map_Path* map = lv2_features_data(saved->features, LV2_STATE__mapPath);
  const LV2_State_Free_Path* owner = lv2_features_data(saved->features, LV2_STATE__freePath);
  char* absolute = map ? map->absolute_path(map->handle, path) : NULL;
  finding->file = tuning_file_load(uris, kind, absolute ? absolute : path, &finding->complaint);
  if (absolute && owner) {
    owner->free_path(owner->handle, absolute);
  } else {
    free(absolute);
  }
}

// Carla keeps stale keys from older formats, so the format version decides which keys are read.
// Contents come before a path, since its file may have gone.
static Finding find_file(const Uris* uris, const SavedState* saved, FileKind kind)
{
  Finding finding = {0};
  if (saved->format != 1) {
    const Stored chunk = look_up(uris, saved, kind, uris->saved_file[kind], &finding);
    if (chunk.body) {
      read_chunk(uris, kind, chunk, &finding);
      free(chunk.body);
    }
  }
  if (finding.is_mentioned) {
    return finding;
  }
  if (saved->format == 1 || saved->format == FORMAT_UNREADABLE) {
    const Stored contents = look_up(uris, saved, kind, uris->file_contents[kind], &finding);
    if (contents.body) {
      read_format_1(uris, saved, kind, contents, &finding);
      free(contents.body);
    }
  }
  if (!finding.file && !finding.complaint.text[0]) {
    const Stored link =
        look_up(uris, saved, kind, uris->property[property_of_file(kind)], &finding);
    if (link.body) {
      load_link(uris, saved, kind, link, &finding);
      free(link.body);
    }
  }
  return finding;
}

void tuning_restore(Plugin* plugin, const SavedState* saved)
{
  const Finding findings[FILE_COUNT] = {find_file(&plugin->uris, saved, FILE_SCALE),
                                        find_file(&plugin->uris, saved, FILE_KEYMAP)};
  if (!findings[FILE_SCALE].is_mentioned && !findings[FILE_KEYMAP].is_mentioned) {
    return;
  }
  tuning_store_catch_up(&plugin->tunings);
  TuningFile* files[FILE_COUNT];
  for (FileKind kind = 0; kind < FILE_COUNT; ++kind) {
    const Finding* finding = &findings[kind];
    const bool is_bad = finding->complaint.text[0] != '\0';
    files[kind] = is_bad ? plugin->tunings.files[kind] : finding->file;
    report_restored(plugin, property_of_file(kind), is_bad ? &finding->complaint : NULL);
  }
  tuning_store_restore(&plugin->tunings, files);
}
