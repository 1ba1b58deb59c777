#include "gui/state/complaints.h"

#include "gui/base/text.h"

#include <string.h>

static void remove_complaint(Complaints* complaints, int index)
{
  --complaints->count;
  memmove(complaints->text + index, complaints->text + index + 1,
          (size_t)(complaints->count - index) * sizeof *complaints->text);
}

// The plugin repeats what a restore dropped with each answer, so no text is kept twice.
void complaint_add(Editor* editor, const char* text, size_t size)
{
  Complaints* complaints = &editor->complaints;
  char shown[COMPLAINT_SIZE] = "";
  text_copy(shown, sizeof shown, text, size);
  if (!shown[0]) {
    return;
  }
  for (int i = complaints->count - 1; i >= 0; --i) {
    if (strcmp(complaints->text[i], shown) == 0) {
      remove_complaint(complaints, i);
    }
  }
  if (complaints->count == MAX_COMPLAINTS) {
    remove_complaint(complaints, 0);
  }
  memcpy(complaints->text[complaints->count++], shown, sizeof shown);
  editor_redraw(editor, PANEL_STATUS);
}

void complaint_dismiss(Editor* editor)
{
  if (editor->complaints.count > 0) {
    --editor->complaints.count;
    editor_redraw(editor, PANEL_STATUS);
  }
}
