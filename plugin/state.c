#include "plugin/state.h"

#include "plugin/plugin.h"
#include "plugin/report.h"
#include "plugin/stored.h"
#include "plugin/tuning_state.h"

#include <math.h>
#include <string.h>

// An edit counts only if run() had seen the last restore when it was made.
static void catch_up(Plugin* plugin)
{
  if (mailbox_collect(&plugin->edited_box)) {
    const Document* edited = &plugin->edited[plugin->edited_box.reading];
    if (edited->restores == plugin->latest.restores) {
      plugin->latest = *edited;
    }
  }
}

// Hosts write floats to Turtle with eight decimals, so the points' bits are stored as well,
// least significant byte first.
static LV2_State_Status store_stroke(const Uris* uris, CgStrokeKind kind, const CgStroke* stroke,
                                     LV2_State_Store_Function store, LV2_State_Handle handle)
{
  const size_t size = stroke->count * sizeof(float);
  struct {
    LV2_Atom_Vector_Body header;
    float points[CG_MAX_POINTS];
  } vector = {{sizeof(float), uris->atom_Float}, {0}};
  memcpy(vector.points, stroke->points, size);

  uint8_t bytes[sizeof stroke->points];
  for (size_t i = 0; i < size; ++i) {
    uint32_t bits = 0;
    memcpy(&bits, &stroke->points[i / 4], sizeof bits);
    bytes[i] = (uint8_t)(bits >> (i % 4 * 8));
  }
  const LV2_State_Status status =
      store(handle, uris->property[kind], &vector, sizeof vector.header + size, uris->atom_Vector,
            STORED_FLAGS);
  return status
             ? status
             : store(handle, uris->exact_stroke[kind], bytes, size, uris->atom_Chunk, STORED_FLAGS);
}

static LV2_State_Status save(LV2_Handle instance, LV2_State_Store_Function store,
                             LV2_State_Handle handle, uint32_t flags,
                             const LV2_Feature* const* features)
{
  (void)flags;
  (void)features;
  Plugin* plugin = instance;
  const Uris* uris = &plugin->uris;
  report_backlog(plugin);

  pthread_mutex_lock(&plugin->lock);
  catch_up(plugin);
  const int32_t format = STATE_FORMAT;
  LV2_State_Status status =
      store(handle, uris->format_version, &format, sizeof format, uris->atom_Int, STORED_FLAGS);
  for (CgStrokeKind kind = 0; !status && kind < CG_STROKE_COUNT; ++kind) {
    status = store_stroke(uris, kind, &plugin->latest.drawing.stroke[kind], store, handle);
  }
  status = status ? status : tuning_save(&plugin->tuner, uris, store, handle);
  pthread_mutex_unlock(&plugin->lock);
  return status;
}

static const char* check_format(const Source* source)
{
  const Stored stored = fetch(source, source->uris->format_version);
  int32_t format = STATE_FORMAT;
  if (stored.body) {
    if (stored.type != source->uris->atom_Int || stored.size != sizeof format) {
      return "its format version is not a whole number";
    }
    memcpy(&format, stored.body, sizeof format);
  }
  return format > STATE_FORMAT ? "it was saved by a newer Catgut" : NULL;
}

// The exact points are passed over if they disagree with the vector, which someone has then edited.
static void recover_exact_points(const Source* source, CgStrokeKind kind, CgStroke* stroke)
{
  const Stored stored = fetch(source, source->uris->exact_stroke[kind]);
  if (!stored.body || stored.type != source->uris->atom_Chunk ||
      stored.size != stroke->count * sizeof(float)) {
    return;
  }
  float points[CG_MAX_POINTS];
  for (size_t i = 0; i < stroke->count; ++i) {
    const uint8_t* b = (const uint8_t*)stored.body + 4 * i;
    const uint32_t bits =
        b[0] | (uint32_t)b[1] << 8U | (uint32_t)b[2] << 16U | (uint32_t)b[3] << 24U;
    memcpy(&points[i], &bits, sizeof bits);
    const bool fits_in_turtle = fabsf(points[i]) < 1e18F;
    if (fits_in_turtle &&
        fabsf(points[i] - stroke->points[i]) > 1e-6F * (1.0F + fabsf(points[i]))) {
      return;
    }
  }
  (void)cg_stroke_set(stroke, points, stroke->count);
}

// What the state leaves out goes back to its default. Returns false, and why, for a bad state.
static bool read_document(const Source* source, Document* document, Complaint* complaint)
{
  const char* fault = check_format(source);
  if (fault) {
    *complaint = complaint_about(0, "the saved state", fault);
    return false;
  }
  cg_drawing_init(&document->drawing);
  for (CgStrokeKind kind = 0; kind < CG_STROKE_COUNT; ++kind) {
    CgStroke* stroke = &document->drawing.stroke[kind];
    const Stored stored = fetch(source, source->uris->property[kind]);
    fault = stored.body ? read_stroke(source->uris, stored.type, stored.body, stored.size, stroke)
                        : NULL;
    if (fault) {
      *complaint = complaint_about_property(source->uris, (Property)kind, fault);
      return false;
    }
    recover_exact_points(source, kind, stroke);
  }
  return true;
}

static LV2_State_Status restore(LV2_Handle instance, LV2_State_Retrieve_Function retrieve,
                                LV2_State_Handle handle, uint32_t flags,
                                const LV2_Feature* const* features)
{
  (void)flags;
  Plugin* plugin = instance;
  const Source source = {&plugin->uris, retrieve, handle, features};

  pthread_mutex_lock(&plugin->lock);
  Document* document = &plugin->restored[plugin->restored_box.writing];
  Complaint* complaint = &plugin->refusals[plugin->refusal_box.writing];
  const bool valid = read_document(&source, document, complaint) &&
                     tuning_restore(&plugin->tuner, &source, complaint);
  if (valid) {
    document->restores = plugin->latest.restores + 1;
    plugin->latest = *document;
    mailbox_post(&plugin->restored_box);
  } else {
    report_log(plugin, complaint->text);
    mailbox_post(&plugin->refusal_box);
  }
  pthread_mutex_unlock(&plugin->lock);
  return valid ? LV2_STATE_SUCCESS : LV2_STATE_ERR_BAD_TYPE;
}

const LV2_State_Interface state_interface = {save, restore};
