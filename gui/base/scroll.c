#include "gui/base/scroll.h"

#include "dsp/base/numbers.h"

#include <math.h>

static const double shortest_thumb = 24;

int scroll_clamp(Scroll scroll, double first)
{
  return (int)lround(cg_clamp(first, 0, cg_max(scroll.count - scroll.shown, 0)));
}

static double thumb_length(Scroll scroll, double track_length)
{
  return cg_max(track_length * scroll.shown / scroll.count, shortest_thumb);
}

Rect scroll_thumb(Scroll scroll, Rect track)
{
  if (scroll.count <= scroll.shown) {
    return (Rect){0};
  }
  const double whole = cg_max(track.w, track.h);
  const double length = thumb_length(scroll, whole);
  const double offset = (whole - length) * scroll.first / (scroll.count - scroll.shown);
  return track.w > track.h ? (Rect){track.x + offset, track.y, length, track.h}
                           : (Rect){track.x, track.y + offset, track.w, length};
}

int scroll_to_point(Scroll scroll, Rect track, Point point)
{
  if (scroll.count <= scroll.shown) {
    return 0;
  }
  const double whole = cg_max(track.w, track.h);
  const double length = thumb_length(scroll, whole);
  const double along = track.w > track.h ? point.x - track.x : point.y - track.y;
  return scroll_clamp(scroll,
                      (along - length / 2) / (whole - length) * (scroll.count - scroll.shown));
}
