// A small offline LV2 host for one plugin, shared by catgut-render, the tests and the benchmark.
//
// One thread calls everything. A function that returns a HostError gives NULL on success and
// otherwise the reason, which lasts until the next failure on that host.
#pragma once

#include <lv2/atom/atom.h>
#include <lv2/urid/urid.h>

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { HOST_MAX_BLOCK = 8192, HOST_ERROR_SIZE = 1024 };

typedef struct Host Host;
typedef const char* HostError;

typedef struct {
  const char* bundle; // Path of the bundle's folder; NULL searches LV2_PATH.
  const char* uri;
  double rate;
  bool no_worker;            // Leave out the worker feature.
  bool no_log;               // Leave out the log feature.
  bool path_presets;         // Offer the presets on LV2_PATH as well as the bundle's.
  bool like_carla;           // Treat state as Carla does: see host_project_put().
  size_t worker_queue_bytes; // Each way, up to 256 KiB, which is also what 0 gives.
} HostConfig;

typedef struct {
  const char* symbol;
  float minimum;
  float maximum;
  float initial;
  float value;
  bool integer; // An integer, an enumeration or a toggle.
} HostControl;

typedef struct {
  char* uri;
  char* label;
  char* bank;   // Its label, or empty.
  bool on_path; // Found by `path_presets`.
} HostPreset;

// Life cycle

/// Loads and activates a plugin with its controls at their defaults, or fills in `error`.
Host* host_open(const HostConfig* config, char error[HOST_ERROR_SIZE]);
void host_close(Host* host);
void host_activate(Host* host);
void host_deactivate(Host* host);

LV2_URID host_map(Host* host, const char* uri);
const char* host_unmap(const Host* host, LV2_URID urid);

/// All that the plugin has logged so far. Valid until it logs again.
const char* host_log(Host* host);

// Controls

size_t host_control_count(const Host* host);
HostControl* host_control_at(Host* host, size_t index);

/// The input control with this symbol, or NULL. Its `value` is the port: write anything to it.
HostControl* host_control(Host* host, const char* symbol);

/// Sets a control, refusing an unknown symbol or a value outside its range.
HostError host_set(Host* host, const char* symbol, float value);

// Events. `delay` counts frames from the start of the next block and may reach past its end.
// Events on the same frame keep their order.

HostError host_send(Host* host, uint64_t delay, LV2_URID type, const void* body, uint32_t size);
HostError host_midi(Host* host, uint64_t delay, const uint8_t* bytes, uint32_t size);

/// Sends patch:Set with a value of any type.
HostError host_patch_set(Host* host, uint64_t delay, const char* property, LV2_URID type,
                         const void* body, uint32_t size);
HostError host_patch_floats(Host* host, uint64_t delay, const char* property, const float* values,
                            uint32_t count);
HostError host_patch_path(Host* host, uint64_t delay, const char* property, const char* path);

/// Sends patch:Get; a NULL property asks for all of them.
HostError host_patch_get(Host* host, uint64_t delay, const char* property);

// Running

/// Runs one block of 0 to HOST_MAX_BLOCK frames, then the worker. A NULL `in` is silence, and a
/// NULL output is discarded. An empty block delivers the events that are due now.
void host_run(Host* host, uint32_t frames, const float* in, float* left, float* right);

/// The same with an input for each side. A plugin with one input gets the left.
void host_run_stereo(Host* host, uint32_t frames, const float* in_left, const float* in_right,
                     float* left, float* right);

/// The audio thread's half of host_run(). The host adds no allocation or system call to it.
void host_process(Host* host, uint32_t frames, const float* in, float* left, float* right);

/// The worker's half of host_run(). Its responses reach the plugin before the next block.
void host_work(Host* host);

// The notify port, as the last block left it

const LV2_Atom_Sequence* host_notifications(const Host* host);

/// The size of the port's buffer in bytes: at first 8192, or rsz:minimumSize if that is more.
uint32_t host_notify_capacity(const Host* host);
HostError host_set_notify_capacity(Host* host, uint32_t bytes);

/// The last object of this type whose patch:property is `property` (any, if NULL), or NULL.
const LV2_Atom_Object* host_notified(Host* host, const char* type, const char* property);

/// The value of one key of an object, or NULL.
const LV2_Atom* host_field(Host* host, const LV2_Atom_Object* object, const char* key);

/// The floats in the last patch:Set of this property, or NULL.
const float* host_notified_floats(Host* host, const char* property, uint32_t* count);

// State and presets: controls and properties together

/// Copies another host's state into a newly opened one, exactly, without writing it as text.
HostError host_copy_state(Host* host, Host* source);

/// Writes the state as Turtle, which the caller frees.
HostError host_save_string(Host* host, char** turtle);
HostError host_restore_string(Host* host, const char* turtle);

/// Writes the state as a preset bundle: the folder, its manifest and the file `name` in it.
HostError host_save_file(Host* host, const char* folder, const char* name);
HostError host_restore_file(Host* host, const char* path);

/// The bundle's presets for the plugin, then any on the path, each sorted by label.
const HostPreset* host_presets(Host* host, size_t* count);

/// The preset with this URI or label, or NULL. Letter case matters only between two that match.
const HostPreset* host_find_preset(Host* host, const char* name);
HostError host_load_preset(Host* host, const char* name);

// With `like_carla`, every save goes through the project: a store that never removes a key and
// keeps each key's first type. A restored value is freed when the plugin asks for the next.
// A save fails if the plugin stores a chunk of fewer bytes than this:
enum { HOST_LEAST_CHUNK = 16 };

/// Stores a value in the project, as an earlier save would have.
HostError host_project_put(Host* host, const char* key, const char* type, const void* body,
                           size_t size);

/// Restores the plugin from the project.
HostError host_project_open(Host* host);

/// Saves to the project, and returns one value from it until the next save, or NULL.
const void* host_saved_value(Host* host, const char* key, size_t* size);

/// Saves to the project, puts one value in it, and opens it. These two need no `like_carla`.
HostError host_restore_with(Host* host, const char* key, const char* type, const void* body,
                            size_t size);
