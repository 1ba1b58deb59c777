#include "gui/state/learning.h"

#include "gui/base/text.h"
#include "gui/state/complaints.h"
#include "gui/state/preset_load.h"
#include "gui/state/sound.h"
#include "gui/state/update.h"
#include "gui/state/zone_edit.h"

#include <stdio.h>
#include <string.h>

void learning_init(Editor* editor, const char* bundle_path)
{
  char* helper = editor->learning.helper;
  if (!bundle_path || snprintf(helper, PATH_MAX, "%s/" HELPER_NAME, bundle_path) >= PATH_MAX) {
    helper[0] = '\0';
  }
}

void learning_redraw(Editor* editor)
{
  if (editor->layout.page == PAGE_LEARN) {
    editor_redraw(editor, PANEL_LEARN);
    editor_redraw(editor, PANEL_LEARNED);
    editor_redraw(editor, PANEL_LIKENESS);
    editor_redraw(editor, PANEL_SKIPPED);
    editor_redraw(editor, PANEL_STATUS);
  }
}

bool learning_is_busy(const Editor* editor)
{
  return editor->learning.run.state == RUN_WORKING || editor->learning.is_owed;
}

// The player may be on another page by now.
static void take_outcome(Editor* editor)
{
  Learning* learning = &editor->learning;
  learning->is_owed = learning->run.state == RUN_SUCCEEDED;
  learning->chosen_note = learning->run.note_count / 2;
  learning->first_row[LIST_NOTES] = learning->chosen_note > 3 ? learning->chosen_note - 3 : 0;
  if (learning->run.state == RUN_FAILED) {
    char text[sizeof learning->run.failure + 32];
    snprintf(text, sizeof text, "Nothing was learned: %s.", learning->run.failure);
    complaint_add(editor, text, sizeof text);
  }
  learning_redraw(editor);
}

static void name_source(Learning* learning, const char* path)
{
  size_t end = strlen(path);
  learning->is_folder = end > 1 && path[end - 1] == '/';
  end -= learning->is_folder;
  size_t start = end;
  while (start > 0 && path[start - 1] != '/') {
    --start;
  }
  snprintf(learning->source, sizeof learning->source, "%.*s", (int)(end - start), path + start);
}

void learning_start(Editor* editor, const char* path, bool is_adding)
{
  Learning* learning = &editor->learning;
  name_source(learning, path);
  learning->is_adding = is_adding && editor->zones.held;
  learning->was_cancelled = false;
  learning->first_row[LIST_SKIPS] = 0;
  const HelperRequest request = {HELPER_VERSION, !editor_can_draw(editor), editor->settings};
  learn_run_start(&learning->run, learning->helper, path, &request,
                  is_adding ? editor->zones.held : NULL);
  take_outcome(editor);
}

void learning_cancel(Editor* editor)
{
  learning_free(editor);
  editor->learning.was_cancelled = true;
  learning_redraw(editor);
}

// Nothing may replace what the editor has not seen, or what the player has hold of.
static bool can_take_sound(const Editor* editor)
{
  return !editor_awaits_drawing(editor) && editor->zones.is_known &&
         editor->drag.target.kind == TARGET_NONE;
}

// A file's suffix is left off.
static void name_sound(Learning* learning)
{
  const char* dot = strrchr(learning->source, '.');
  const bool has_suffix = dot && dot > learning->source && !learning->is_folder;
  text_copy(learning->name, sizeof learning->name, learning->source,
            has_suffix ? (size_t)(dot - learning->source) : NAME_MAX);
}

const char* learning_offered_name(const Editor* editor)
{
  return editor->zones.held && editor->learning.name[0] ? editor->learning.name : NULL;
}

static void take_sound(Editor* editor)
{
  Learning* learning = &editor->learning;
  LearnRun* run = &learning->run;
  const Zones* zones = run->zones;
  const HelperNote* note = &run->notes[learning->chosen_note];
  sound_follow_note(editor, (int)note->key, (int)note->velocity);
  const char* fault = NULL;
  if (learning->is_adding) {
    fault = zone_merge(editor, zones->bytes, zones->size);
  } else {
    preset_load_sound(editor, &(BundleSound){run->sound.settings, NULL, zones->bytes, zones->size});
    zone_choose(editor, (ZonePlace){(int)note->key, (int)note->velocity}, 0);
    name_sound(learning);
  }
  learning->is_owed = false;
  if (fault) {
    run->state = RUN_FAILED;
    run->note_count = 0;
    snprintf(run->failure, sizeof run->failure, "%s", fault);
    take_outcome(editor);
  }
  learning_redraw(editor);
}

void learning_tick(Editor* editor)
{
  LearnRun* run = &editor->learning.run;
  const int skips = run->skip_count;
  if (!editor->is_behind && editor->preset_match.number != NO_PRESET &&
      !editor->preset_match.is_edited) {
    editor->learning.name[0] = '\0';
  }
  if (learn_run_poll(run)) {
    editor_redraw(editor, PANEL_LEARN);
    if (run->skip_count != skips) {
      editor_redraw(editor, PANEL_SKIPPED);
    }
    if (run->state != RUN_WORKING) {
      take_outcome(editor);
    }
  }
  if (editor->learning.is_owed && can_take_sound(editor)) {
    take_sound(editor);
  }
}

void learning_free(Editor* editor)
{
  learn_run_free(&editor->learning.run);
  editor->learning.is_owed = false;
}
