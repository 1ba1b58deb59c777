#include "gui/widgets/learn_page.h"

#include "gui/base/text.h"
#include "gui/layout/layout_learn.h"
#include "gui/state/learning.h"
#include "gui/state/update.h"
#include "gui/widgets/file_chooser.h"

#include <math.h>
#include <stdio.h>

// Recordings that are less out of tune than this many cents are not worth a remark.
static const double least_mistuning = 5;

static void learn_anew(Editor* editor, const char* path)
{
  learning_start(editor, path, false);
}

static void add_to_zones(Editor* editor, const char* path)
{
  learning_start(editor, path, true);
}

bool learn_page_can_press(const Editor* editor, Button button)
{
  return learning_is_busy(editor) == (button == BUTTON_STOP_LEARNING) &&
         (button != BUTTON_LEARN_MORE || (editor->zones.held && editor->zones.is_known));
}

void learn_page_press(Editor* editor, Button button)
{
  static const char* const audio[] = {".wav",  ".wave", ".flac", ".ogg",  ".oga", ".opus",
                                      ".mp3",  ".aif",  ".aiff", ".aifc", ".caf", ".w64",
                                      ".rf64", ".au",   ".snd",  NULL};
  static const FileRequest anew = {"Choose a recording or a folder", audio, "recordings-folder",
                                   true, learn_anew};
  static const FileRequest more = {"Choose recordings to add", audio, "recordings-folder", true,
                                   add_to_zones};
  if (button == BUTTON_STOP_LEARNING) {
    learning_cancel(editor);
  } else {
    file_chooser_open(editor, button == BUTTON_LEARN ? &anew : &more);
  }
}

Scroll learn_page_scroll(const Editor* editor, LearnList list)
{
  const LearnRun* run = &editor->learning.run;
  const int notes = run->state == RUN_SUCCEEDED ? run->note_count : 0;
  Scroll scroll = {0, layout_learn_list(&editor->layout, panel_of_list(list)).shown,
                   list == LIST_NOTES ? notes : run->skip_count};
  scroll.first = scroll_clamp(scroll, editor->learning.first_row[list]);
  return scroll;
}

void learn_page_scroll_to(Editor* editor, LearnList list, double first)
{
  editor->learning.first_row[list] = scroll_clamp(learn_page_scroll(editor, list), first);
  editor_redraw(editor, panel_of_list(list));
  editor_redraw(editor, PANEL_STATUS);
}

const HelperNote* learn_page_note(const Editor* editor, int row)
{
  const Scroll scroll = learn_page_scroll(editor, LIST_NOTES);
  return scroll.first + row < scroll.count ? &editor->learning.run.notes[scroll.first + row] : NULL;
}

const HelperSkip* learn_page_skip(const Editor* editor, int row)
{
  const Scroll scroll = learn_page_scroll(editor, LIST_SKIPS);
  return scroll.first + row < scroll.count ? &editor->learning.run.skips[scroll.first + row] : NULL;
}

void learn_page_choose(Editor* editor, int row)
{
  const HelperNote* note = learn_page_note(editor, row);
  if (note) {
    editor->learning.chosen_note = (int)(note - editor->learning.run.notes);
    editor_play(editor, (int)note->key, (int)(note->velocity & 0x7FU), note->seconds);
    learning_redraw(editor);
  }
}

Label distance_label(double distance)
{
  Label label = {"–"};
  if (distance >= 0 && distance < 1000) {
    const long tenths = lround(10 * distance);
    snprintf(label.text, sizeof label.text, "%d.%d dB", (int)(tenths / 10), (int)(tenths % 10));
  }
  return label;
}

static Status about_progress(HelperProgress progress)
{
  static const char* const activities[LEARN_STAGE_COUNT] = {"Listening", "Fitting strings",
                                                            "Comparing"};
  const bool is_voicing = progress.stage == LEARN_FITTING && progress.done == progress.total;
  Status status = status_say(is_voicing ? "Evening out the keys" : activities[progress.stage], "",
                             "You can go on playing meanwhile. Closing the editor cancels it.");
  if (progress.total > 0 && !is_voicing) {
    snprintf(status.note, sizeof status.note, "%u of %u", progress.done, progress.total);
  }
  return status;
}

// Zones are in proportion to these controls, so at 0 they take part of an added note away.
static const char* control_in_the_way(const Editor* editor)
{
  static const CgControl scaling[] = {CG_DAMPING, CG_STIFFNESS, CG_NOISE};
  for (size_t i = 0; editor->learning.is_adding && i < sizeof scaling / sizeof *scaling; ++i) {
    if (editor->learning.run.sound.settings.value[scaling[i]] == 0) {
      return cg_controls[scaling[i]].name;
    }
  }
  return NULL;
}

static Status about_success(const Editor* editor)
{
  const Learning* learning = &editor->learning;
  const LearnRun* run = &learning->run;
  Status status = {0};
  snprintf(status.title, sizeof status.title, "%s %d note%s",
           learning->is_adding ? "Added" : "Learned", run->note_count,
           run->note_count == 1 ? "" : "s");
  snprintf(status.note, sizeof status.note, "%s %s", run->note_count == 1 ? "distance" : "median",
           distance_label(run->sound.median_distance).text);
  const int used =
      snprintf(status.help, sizeof status.help,
               "Play it now. The Save page keeps it, and Undo brings back the sound before.");
  if (control_in_the_way(editor)) {
    snprintf(status.help + used, sizeof status.help - (size_t)used,
             " %s is at 0, so that part of the recording is not heard.",
             control_in_the_way(editor));
  } else if (fabsf(run->sound.tuning) >= least_mistuning) {
    snprintf(status.help + used, sizeof status.help - (size_t)used,
             " The recording is %.0f cents %s; Catgut plays in tune.", fabsf(run->sound.tuning),
             run->sound.tuning > 0 ? "sharp" : "flat");
  }
  return status;
}

Status learn_page_summary(const Editor* editor)
{
  const Learning* learning = &editor->learning;
  Status status = status_say("Nothing was learned", "", "");
  switch (learning->run.state) {
  case RUN_WORKING:
    return about_progress(learning->run.progress);
  case RUN_SUCCEEDED:
    return learning->is_owed
               ? status_say("Ready", "", "It will play once the plugin has answered the editor.")
               : about_success(editor);
  case RUN_FAILED:
    text_copy(status.help, sizeof status.help, learning->run.failure, sizeof learning->run.failure);
    status.is_complaint = true;
    return status;
  default:
    return status_say(learning->was_cancelled ? "Cancelled" : "Turn a recording into strings", "",
                      "Press Learn, and choose a recorded note or a folder of them. One note is "
                      "enough for the whole keyboard.");
  }
}

Status about_learning(const Editor* editor, Target target)
{
  const bool is_row = target.kind == TARGET_LEARN_ROW;
  if (target.panel == PANEL_SKIPPED) {
    const HelperSkip* skip = is_row ? learn_page_skip(editor, target.index) : NULL;
    Status status = status_say("Skipped", "", "Each file or sound that was not learned, and why.");
    if (skip) {
      text_copy(status.note, sizeof status.note, skip->name, sizeof skip->name);
      text_copy(status.help, sizeof status.help, skip->cause, sizeof skip->cause);
    }
    return status;
  }
  if (target.panel == PANEL_LEARNED) {
    const HelperNote* note = is_row ? learn_page_note(editor, target.index) : NULL;
    Status status = status_say("Notes", "",
                               "Each note's key, velocity and distance. Click one to hear it, and "
                               "to see it beside its recording.");
    if (note) {
      text_copy(status.note, sizeof status.note, note->name, sizeof note->name);
    }
    return status;
  }
  return target.panel == PANEL_LIKENESS
             ? status_say(
                   "Distance", "how far Catgut was from the recording when it was learned",
                   "A player's second take is 2 to 3 dB from the first. Far more often means "
                   "noise, or the wrong key.")
             : status_say("Learn", "",
                          "Record one note at a time, close and dry, and let each ring for three "
                          "seconds or more.");
}
