#include "plugin/tuning_state.h"

#include <lv2/core/lv2_util.h>

#include <stdlib.h>
#include <string.h>

// The origin is a chunk, because a host would copy or link to a path, and a string must be UTF-8.
static LV2_State_Status store_file(const Uris* uris, FileKind kind, const TuningFile* file,
                                   LV2_State_Store_Function store, LV2_State_Handle handle)
{
  const LV2_URID key = uris->file_contents[kind];
  if (!file) {
    const int32_t no = 0;
    return store(handle, key, &no, sizeof no, uris->atom_Bool, STORED_FLAGS);
  }
  const LV2_State_Status status =
      store(handle, key, file->bytes, file->size, uris->atom_Chunk, STORED_FLAGS);
  return status ? status
                : store(handle, uris->file_origin[kind], file->path, strlen(file->path),
                        uris->atom_Chunk, STORED_FLAGS);
}

LV2_State_Status tuning_save(Tuner* tuner, const Uris* uris, LV2_State_Store_Function store,
                             LV2_State_Handle handle)
{
  tuner_catch_up(tuner);
  LV2_State_Status status = LV2_STATE_SUCCESS;
  for (FileKind kind = 0; !status && kind < FILE_COUNT; ++kind) {
    status = store_file(uris, kind, tuner->files[kind], store, handle);
  }
  return status;
}

static bool refuse(const Source* source, FileKind kind, const char* reason, Complaint* complaint)
{
  *complaint = complaint_about_property(source->uris, property_of_file(kind), reason);
  return false;
}

static TuningFile* parse_contents(const Source* source, FileKind kind, Stored contents,
                                  Complaint* complaint)
{
  char path[PATH_SIZE] = "";
  const Stored origin = fetch(source, source->uris->file_origin[kind]);
  if (origin.body && origin.type == source->uris->atom_Chunk && origin.size < sizeof path) {
    memcpy(path, origin.body, origin.size);
  }
  return tuning_file_parse(source->uris, kind, path[0] ? path : "Untitled", contents.body,
                           contents.size, complaint);
}

static TuningFile* load_path(const Source* source, FileKind kind, const char* path,
                             Complaint* complaint)
{
  const LV2_State_Map_Path* map = lv2_features_data(source->features, LV2_STATE__mapPath);
  const LV2_State_Free_Path* owner = lv2_features_data(source->features, LV2_STATE__freePath);
  char* absolute = map ? map->absolute_path(map->handle, path) : NULL;
  TuningFile* file = tuning_file_load(source->uris, kind, absolute ? absolute : path, complaint);
  if (absolute && owner) {
    owner->free_path(owner->handle, absolute);
  } else {
    free(absolute);
  }
  return file;
}

// Contents come before a path, since its file may have gone.
static bool restore_file(const Source* source, FileKind kind, TuningFile** file, bool* mentioned,
                         Complaint* complaint)
{
  const Uris* uris = source->uris;
  const Stored contents = fetch(source, uris->file_contents[kind]);
  if (contents.body && contents.type == uris->atom_Chunk) {
    *mentioned = true;
    *file = parse_contents(source, kind, contents, complaint);
    return *file != NULL;
  }
  if (contents.body && contents.type != uris->atom_Bool) {
    return refuse(source, kind, "its saved contents must be a chunk, or false", complaint);
  }
  const Stored link = fetch(source, uris->property[property_of_file(kind)]);
  *mentioned = *mentioned || contents.body || link.body;
  const char* path = "";
  const char* fault = link.body ? read_path(uris, link.type, link.body, link.size, &path) : NULL;
  if (fault) {
    return refuse(source, kind, fault, complaint);
  }
  *file = path[0] ? load_path(source, kind, path, complaint) : NULL;
  return *file || !path[0];
}

bool tuning_restore(Tuner* tuner, const Source* source, Complaint* complaint)
{
  TuningFile* files[FILE_COUNT] = {NULL};
  bool mentioned = false;
  if (!restore_file(source, FILE_SCALE, &files[FILE_SCALE], &mentioned, complaint) ||
      !restore_file(source, FILE_KEYMAP, &files[FILE_KEYMAP], &mentioned, complaint)) {
    free(files[FILE_SCALE]);
    return false;
  }
  if (mentioned) {
    tuner_restore(tuner, files);
  }
  return true;
}
