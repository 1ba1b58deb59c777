#include "gui/model/history.h"

// The way back over a step restores as much as the way there.
static void trade(Snapshot* kept, Snapshot* present)
{
  const Snapshot other = *kept;
  *kept = *present;
  kept->restores_controls = other.restores_controls;
  *present = other;
}

void history_record(History* history, const Snapshot* before)
{
  zones_release(history->ring[history->next].zones);
  history->ring[history->next] = *before;
  history->next = (history->next + 1) % HISTORY_DEPTH;
  history->undos += history->undos < HISTORY_DEPTH;
  history->redos = 0;
}

bool history_undo(History* history, Snapshot* present)
{
  if (history->undos == 0) {
    return false;
  }
  history->next = (history->next + HISTORY_DEPTH - 1) % HISTORY_DEPTH;
  trade(&history->ring[history->next], present);
  --history->undos;
  ++history->redos;
  return true;
}

bool history_redo(History* history, Snapshot* present)
{
  if (history->redos == 0) {
    return false;
  }
  trade(&history->ring[history->next], present);
  history->next = (history->next + 1) % HISTORY_DEPTH;
  ++history->undos;
  --history->redos;
  return true;
}

void history_clear(History* history)
{
  for (size_t i = 0; i < HISTORY_DEPTH; ++i) {
    zones_release(history->ring[i].zones);
    history->ring[i].zones = NULL;
  }
  history->undos = history->redos = 0;
}
