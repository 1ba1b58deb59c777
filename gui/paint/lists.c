#include "gui/paint/lists.h"

#include "dsp/base/numbers.h"
#include "gui/base/text.h"

#include <limits.h>
#include <stdio.h>
#include <string.h>

enum { MOST_SHOWN = 240 }; // Bytes: more than fit in the widest box

void draw_scroll_bar(cairo_t* cr, Scroll scroll, Rect track, bool is_hot)
{
  const Rect thumb = scroll_thumb(scroll, track);
  if (thumb.w > 0) {
    const double radius = cg_min(track.w, track.h) / 2 - 2;
    fill_rounded(cr, rect_inset(track, 2, 2), radius, INK_RAISED);
    fill_rounded(cr, rect_inset(thumb, 2, 2), radius, is_hot ? INK_BRASS : INK_RIM);
  }
}

// Fewer bytes than `kept`, in proportion to the width that they took.
static size_t shrink(size_t kept, double width, Rect box)
{
  return cg_fewer(kept - 1, (size_t)((double)kept * cg_max(box.w, 0) / width));
}

void draw_start(cairo_t* cr, Rect box, Font font, Ink ink, const char* text)
{
  char shown[MOST_SHOWN + sizeof "…"];
  size_t kept = strnlen(text, MOST_SHOWN);
  for (;;) {
    text_copy(shown, kept + sizeof "…", text, sizeof shown);
    const double width = text_width(cr, font, shown);
    if (width <= box.w || kept == 0) {
      break;
    }
    kept = shrink(kept, width, box);
  }
  draw_text(cr, box, ALIGN_LEFT, font, ink, shown);
}

static bool is_within_character(char byte)
{
  return ((unsigned char)byte & 0xC0U) == 0x80U;
}

static void keep_ends(char shown[MOST_SHOWN + sizeof "…"], const char* text, size_t kept)
{
  size_t head = kept / 2;
  const char* tail = text + strlen(text) - (kept - head);
  while (head > 0 && is_within_character(text[head])) {
    --head;
  }
  while (is_within_character(*tail)) {
    ++tail;
  }
  snprintf(shown, MOST_SHOWN + sizeof "…", "%.*s%s%s", (int)head, text,
           kept < strlen(text) ? "…" : "", kept < strlen(text) ? tail : text + head);
}

void draw_name(cairo_t* cr, Rect box, Font font, Ink ink, const char* name)
{
  char valid[PATH_MAX];
  char shown[MOST_SHOWN + sizeof "…"];
  text_copy(valid, sizeof valid, name, PATH_MAX);
  size_t kept = cg_fewer(strlen(valid), MOST_SHOWN);
  for (;;) {
    keep_ends(shown, valid, kept);
    const double width = text_width(cr, font, shown);
    if (width <= box.w || kept == 0) {
      break;
    }
    kept = shrink(kept, width, box);
  }
  draw_text(cr, box, ALIGN_LEFT, font, ink, shown);
}
