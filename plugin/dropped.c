#include "plugin/dropped.h"

unsigned dropped_update(Dropped* dropped, const Dropped* latest)
{
  unsigned due = 0;
  for (unsigned part = 0; part < DROPPED_PARTS; ++part) {
    if (dropped->restores[part] != latest->restores[part]) {
      dropped->restores[part] = latest->restores[part];
      dropped->why[part] = latest->why[part];
      due |= latest->why[part].text[0] ? 1U << part | 1U << DROPPED_SUMMARY : 0;
    }
  }
  return due;
}

void dropped_forget(Dropped* dropped, Property property)
{
  dropped->why[property].text[0] = '\0';
}

// The editor shows only the last complaint, so a final one lists every dropped part.
static bool sum_up(const Dropped* dropped, Complaint* notice)
{
  *notice = (Complaint){0, "Parts of the saved state were dropped"};
  unsigned count = 0;
  for (unsigned part = 0; part < DROPPED_PARTS; ++part) {
    if (dropped->why[part].text[0]) {
      complaint_append(notice, count++ ? ", " : ": ");
      complaint_append(notice, part == DROPPED_FORMAT ? "format" : property_names[part]);
    }
  }
  complaint_append(notice, ". The host's log says why.");
  return count > 1;
}

bool dropped_notice(const Dropped* dropped, unsigned index, Complaint* notice)
{
  if (index == DROPPED_SUMMARY) {
    return sum_up(dropped, notice);
  }
  *notice = dropped->why[index];
  return notice->text[0] != '\0';
}
