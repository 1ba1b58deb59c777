#include "plugin/drawing_state.h"

#include "plugin/report.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

// Fetches run()'s latest edit, unless it was made to a drawing that a restore has since replaced.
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
static void store_curve(const Uris* uris, CgCurveKind kind, const CgCurve* curve, Sink* sink)
{
  const size_t size = curve->count * sizeof(float);
  struct {
    LV2_Atom_Vector_Body header;
    float points[CG_MAX_POINTS];
  } vector = {{sizeof(float), uris->atom_Float}, {0}};
  memcpy(vector.points, curve->points, size);

  uint8_t bytes[sizeof curve->points];
  for (size_t i = 0; i < size; ++i) {
    uint32_t bits = 0;
    memcpy(&bits, &curve->points[i / 4], sizeof bits);
    bytes[i] = (uint8_t)(bits >> (i % 4 * 8));
  }
  stored_put(sink, uris->property[kind], uris->atom_Vector, &vector, sizeof vector.header + size);
  stored_put(sink, uris->exact_curve[kind], uris->atom_Chunk, bytes, size);
}

void drawing_save(Plugin* plugin, Sink* sink)
{
  catch_up(plugin);
  for (CgCurveKind kind = 0; kind < CG_CURVE_COUNT; ++kind) {
    store_curve(&plugin->uris, kind, &plugin->latest.drawing.curve[kind], sink);
  }
}

// If the exact points disagree with the vector, the file was edited by hand, and the vector wins.
static void recover_exact_points(const Uris* uris, Stored stored, CgCurve* curve)
{
  if (!stored.body || stored.type != uris->atom_Chunk ||
      stored.size != curve->count * sizeof(float)) {
    return;
  }
  float points[CG_MAX_POINTS];
  for (size_t i = 0; i < curve->count; ++i) {
    const uint8_t* b = (const uint8_t*)stored.body + 4 * i;
    const uint32_t bits =
        b[0] | (uint32_t)b[1] << 8U | (uint32_t)b[2] << 16U | (uint32_t)b[3] << 24U;
    memcpy(&points[i], &bits, sizeof bits);
    const bool fits_in_turtle = fabsf(points[i]) < 1e18F;
    if (fits_in_turtle && fabsf(points[i] - curve->points[i]) > 1e-6F * (1.0F + fabsf(points[i]))) {
      return;
    }
  }
  (void)cg_curve_set(curve, points, curve->count);
}

// Returns null, or why the curve was left as it was.
static const char* restore_curve(const Uris* uris, const SavedState* saved, CgCurveKind kind,
                                 CgCurve* curve)
{
  const Stored vector = stored_get(saved, uris->property[kind]);
  if (!vector.body) {
    return vector.is_present ? "out of memory" : NULL;
  }
  const char* fault = read_curve(uris, vector.type, vector.body, vector.size, curve);
  free(vector.body);
  if (!fault) {
    const Stored exact = stored_get(saved, uris->exact_curve[kind]);
    recover_exact_points(uris, exact, curve);
    free(exact.body);
  }
  return fault;
}

void drawing_restore(Plugin* plugin, const SavedState* saved)
{
  catch_up(plugin);
  Document* document = &plugin->restored[plugin->restored_box.writing];
  cg_drawing_init(&document->drawing);
  for (CgCurveKind kind = 0; kind < CG_CURVE_COUNT; ++kind) {
    CgCurve* curve = &document->drawing.curve[kind];
    const char* fault = restore_curve(&plugin->uris, saved, kind, curve);
    Complaint complaint;
    if (fault) {
      complaint = complaint_about_property(&plugin->uris, (Property)kind, fault);
      *curve = plugin->latest.drawing.curve[kind];
    }
    report_restored(plugin, kind, fault ? &complaint : NULL);
  }
  document->restores = plugin->latest.restores + 1;
  plugin->latest = *document;
  mailbox_post(&plugin->restored_box);
}
