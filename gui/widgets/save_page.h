// The Save page: the name on offer, saving, and the question before a preset is replaced.
#pragma once

#include "gui/widgets/help.h"

typedef enum { NOTE_PLAIN, NOTE_GOOD, NOTE_QUESTION, NOTE_FAULT } NoteKind;

// What the page says under the name, in valid UTF-8.
typedef struct {
  NoteKind kind;
  char headline[160];
  char detail[GRAPH_FAULT_SIZE + 64];
} SaveNote;

// Offers a name that suits the sound, unless one has been typed, and redraws what is out of date.
void save_page_tick(Editor* editor);

void save_page_edit_name(Editor* editor);
bool save_page_can_press(const Editor* editor, Button button);
void save_page_press(Editor* editor, Button button);

SaveNote save_page_note(const Editor* editor);
Status about_save(const Editor* editor, Target target);
