#include "gui/model/history.h"

static void trade(Snapshot* a, Snapshot* b)
{
  const Snapshot kept = *a;
  *a = *b;
  *b = kept;
}

void history_record(History* history, const Snapshot* before)
{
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
