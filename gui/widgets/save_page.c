#include "gui/widgets/save_page.h"

#include "gui/base/text.h"
#include "gui/state/learning.h"
#include "gui/state/preset_list.h"
#include "gui/widgets/text_field.h"
#include "plugin/digest.h"

#include <stdio.h>
#include <string.h>
#include <strings.h>

// The renderer finds a preset by its label in any case.
static bool is_taken(const Editor* editor, const char* name)
{
  for (int number = preset_list_count(editor) - 1; number >= 0; --number) {
    if (strcasecmp(preset_label(editor, number), name) == 0) {
      return true;
    }
  }
  return false;
}

// "Harp" and "Harp 2" both go on to the first free one of "Harp 2", "Harp 3" and so on.
static void number_name(const Editor* editor, char name[PATH_MAX])
{
  enum { NUMBER_ROOM = 16 };
  size_t length = strnlen(name, PATH_MAX - NUMBER_ROOM);
  const char* space = strrchr(name, ' ');
  const size_t digits = space ? strspn(space + 1, "0123456789") : 0;
  if (digits > 0 && digits <= 2 && space + 1 + digits == name + length) {
    length = (size_t)(space - name);
  }
  int number = 2;
  do {
    snprintf(name + length, NUMBER_ROOM, " %d", number++);
  } while (is_taken(editor, name));
}

// A preset that Catgut saved keeps its name, so that it can be saved again.
static void offer_name(const Editor* editor, char name[PATH_MAX])
{
  const int number = editor->preset_match.number;
  const UserPreset* own = user_preset(editor, number);
  if (number != NO_PRESET) {
    snprintf(name, PATH_MAX, "%s%s", own ? "" : "My ", preset_label(editor, number));
  } else if (learning_offered_name(editor)) {
    snprintf(name, PATH_MAX, "%s", learning_offered_name(editor));
  } else {
    snprintf(name, PATH_MAX, "My %s", editor_can_draw(editor) ? "string" : "resonator");
  }
  if (!(own && own->is_catguts) && is_taken(editor, name)) {
    number_name(editor, name);
  }
}

static bool has_sound(const Editor* editor)
{
  return !editor_awaits_drawing(editor) && editor->zones.is_known;
}

static bool is_asking(const Editor* editor)
{
  return editor->save.report.outcome == SAVE_WOULD_REPLACE;
}

static bool is_blank(const char* name)
{
  return !name[strspn(name, " ")];
}

void save_page_tick(Editor* editor)
{
  SaveForm* form = &editor->save;
  const SaveOutcome outcome = form->report.outcome;
  if (outcome == SAVE_DONE) {
    form->is_typed = false;
  }
  if (!layout_shows(&editor->layout, PANEL_SAVE)) {
    form->report.outcome = outcome == SAVE_DONE ? SAVE_NONE : outcome;
    return;
  }
  const char* learned = learning_offered_name(editor);
  const uint64_t facts[] = {learned ? digest_of(learned, strlen(learned)) : 0,
                            (uint64_t)editor->preset_match.number,
                            editor->preset_match.is_edited,
                            editor->user_presets.list.count,
                            has_sound(editor),
                            editor->zones.held ? editor->zones.held->count : 0,
                            outcome};
  const uint64_t shown = digest_of(facts, sizeof facts);
  if (shown == form->shown) {
    return;
  }
  form->shown = shown;
  editor_redraw(editor, PANEL_SAVE);
  // A question or a fault is about the name as it stands.
  const bool is_settled = !form->is_busy && (outcome == SAVE_NONE || outcome == SAVE_DONE);
  if (is_settled && !form->is_typed) {
    char name[PATH_MAX];
    offer_name(editor, name);
    if (strcmp(name, form->name.text) != 0 || editor->preset_match.is_edited) {
      form->report.outcome = SAVE_NONE;
    }
    memcpy(form->name.text, name, sizeof name);
  }
}

bool save_page_can_press(const Editor* editor, Button button)
{
  const SaveForm* form = &editor->save;
  if (button == BUTTON_KEEP_OLD) {
    return is_asking(editor);
  }
  return has_sound(editor) && !form->is_busy && !is_blank(form->name.text) &&
         is_asking(editor) == (button != BUTTON_SAVE);
}

void save_page_press(Editor* editor, Button button)
{
  SaveForm* form = &editor->save;
  form->report = (SaveReport){0};
  editor_redraw(editor, PANEL_SAVE);
  editor_redraw(editor, PANEL_STATUS);
  if (button == BUTTON_KEEP_OLD) {
    return;
  }
  if (button == BUTTON_KEEP_BOTH) {
    number_name(editor, form->name.text);
  }
  const Zones* zones = editor->zones.held;
  const BundleSound sound = {editor->settings, editor_can_draw(editor) ? &editor->drawing : NULL,
                             zones ? zones->bytes : NULL, zones ? zones->size : 0};
  Shelf* shelf = editor->user_presets.shelf;
  const char* fault = shelf ? shelf_save(shelf, form->name.text, &sound, button == BUTTON_REPLACE)
                            : "out of memory or threads";
  form->is_busy = !fault;
  if (fault) {
    form->report.outcome = SAVE_FAILED;
    snprintf(form->report.fault, sizeof form->report.fault, "%s", fault);
  }
}

static void on_name_change(Editor* editor, bool is_entered)
{
  if (!is_entered) {
    editor->save.is_typed = true;
    editor->save.report.outcome = SAVE_NONE;
  } else if (save_page_can_press(editor, BUTTON_SAVE)) {
    save_page_press(editor, BUTTON_SAVE);
  }
}

// The name stays while it is being saved, so that a question is about the one that shows.
void save_page_edit_name(Editor* editor)
{
  SaveForm* form = &editor->save;
  if (!form->is_busy) {
    form->name.is_selected = !form->is_typed;
    text_field_focus(editor, &form->name, PANEL_SAVE, on_name_change);
  }
}

static SaveNote note_of(NoteKind kind, const char* headline, const char* detail)
{
  SaveNote note = {.kind = kind};
  text_copy(note.headline, sizeof note.headline, headline, PATH_MAX);
  text_copy(note.detail, sizeof note.detail, detail, PATH_MAX);
  return note;
}

static SaveNote note_of_report(const Editor* editor)
{
  const SaveReport* report = &editor->save.report;
  const char* others = editor_can_draw(editor)
                           ? "The resonator's preset of this name stays as it is."
                           : "The instrument's preset of this name stays as it is.";
  if (report->outcome == SAVE_WOULD_REPLACE) {
    return note_of(NOTE_QUESTION, "You have a preset of this name. Replace it?",
                   report->has_other ? others : "The older sound would be lost.");
  }
  if (report->outcome == SAVE_DONE) {
    return note_of(NOTE_GOOD, "Saved. It is in the menu at the top, under Yours.",
                   "A host that is running may list it only after a new scan or a restart.");
  }
  char cause[2 * GRAPH_FAULT_SIZE];
  const char* slash = strrchr(report->bundle, '/');
  snprintf(cause, sizeof cause, "%s%.40s%s%s.", slash ? "~/.lv2" : "", slash ? slash : "",
           slash ? ": " : "", report->fault);
  return note_of(NOTE_FAULT, "The preset was not saved.", cause);
}

SaveNote save_page_note(const Editor* editor)
{
  const SaveForm* form = &editor->save;
  if (form->is_busy) {
    return note_of(NOTE_PLAIN, "Saving…", "");
  }
  if (form->report.outcome != SAVE_NONE) {
    return note_of_report(editor);
  }
  if (!has_sound(editor)) {
    return note_of(NOTE_PLAIN, "Waiting for the plugin's drawing and zones.",
                   "Nothing is saved until they have come. Is the plugin running?");
  }
  if (is_blank(form->name.text)) {
    return note_of(NOTE_PLAIN, "Type a name for this sound.", "");
  }
  return note_of(NOTE_PLAIN, "Press Save preset, or first click the name to type your own.",
                 is_taken(editor, form->name.text)
                     ? "A preset has this name already. None is replaced without asking."
                     : "");
}

Status about_save(const Editor* editor, Target target)
{
  (void)editor;
  return target.kind == TARGET_PRESET_NAME
             ? status_say("Name", "", "Click, and type any name. Enter saves the preset.")
             : status_say("Save", "", buttons[BUTTON_SAVE_TAB].help);
}
