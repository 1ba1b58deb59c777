#include "plugin/drawing_state.h"

#include "plugin/report.h"

#include <math.h>
#include <stdlib.h>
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
static void store_stroke(const Uris* uris, CgStrokeKind kind, const CgStroke* stroke, Sink* sink)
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
  stored_put(sink, uris->property[kind], uris->atom_Vector, &vector, sizeof vector.header + size);
  stored_put(sink, uris->exact_stroke[kind], uris->atom_Chunk, bytes, size);
}

void drawing_save(Plugin* plugin, Sink* sink)
{
  catch_up(plugin);
  for (CgStrokeKind kind = 0; kind < CG_STROKE_COUNT; ++kind) {
    store_stroke(&plugin->uris, kind, &plugin->latest.drawing.stroke[kind], sink);
  }
}

// The exact points are passed over if they disagree with the vector, which someone has then edited.
static void recover_exact_points(const Uris* uris, Stored stored, CgStroke* stroke)
{
  if (!stored.body || stored.type != uris->atom_Chunk ||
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

// Returns null, or why the stroke was left as it was.
static const char* restore_stroke(const Uris* uris, const Source* source, CgStrokeKind kind,
                                  CgStroke* stroke)
{
  const Stored vector = stored_get(source, uris->property[kind]);
  if (!vector.body) {
    return vector.is_present ? "out of memory" : NULL;
  }
  const char* fault = read_stroke(uris, vector.type, vector.body, vector.size, stroke);
  free(vector.body);
  if (!fault) {
    const Stored exact = stored_get(source, uris->exact_stroke[kind]);
    recover_exact_points(uris, exact, stroke);
    free(exact.body);
  }
  return fault;
}

void drawing_restore(Plugin* plugin, const Source* source)
{
  catch_up(plugin);
  Document* document = &plugin->restored[plugin->restored_box.writing];
  cg_drawing_init(&document->drawing);
  for (CgStrokeKind kind = 0; kind < CG_STROKE_COUNT; ++kind) {
    CgStroke* stroke = &document->drawing.stroke[kind];
    const char* fault = restore_stroke(&plugin->uris, source, kind, stroke);
    Complaint complaint;
    if (fault) {
      complaint = complaint_about_property(&plugin->uris, (Property)kind, fault);
      *stroke = plugin->latest.drawing.stroke[kind];
    }
    report_restored(plugin, kind, fault ? &complaint : NULL);
  }
  document->restores = plugin->latest.restores + 1;
  plugin->latest = *document;
  mailbox_post(&plugin->restored_box);
}
