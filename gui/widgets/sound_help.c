#include "gui/widgets/sound_help.h"

#include "gui/base/control_format.h"
#include "gui/model/loss_edit.h"
#include "gui/widgets/view_help.h"

#include <math.h>
#include <stdio.h>

static const char* level_help(const Editor* editor)
{
  if (!editor_can_draw(editor)) {
    return "How strongly a click at the input sets it ringing.";
  }
  return editor->zones.held ? "Drag its bar, or sweep across several, and the chosen zone follows."
                            : "Drag its bar, or sweep across several, and the string follows.";
}

static const char* decay_help(const Editor* editor, size_t partial)
{
  const bool is_low = partial < LOSS_EDIT_LOW_PARTIALS;
  if (editor->zones.held) {
    return is_low ? "Its time to fade by 60 dB. Drag it to make the chosen zone longer or shorter."
                  : "Its time to fade by 60 dB. Drag it to set how long the zone's treble lasts.";
  }
  return is_low ? "Its time to fade by 60 dB. Drag it up or down, and Decay follows."
                : "Its time to fade by 60 dB. Drag it up or down, and Damping follows.";
}

Status about_partials(const Editor* editor, Target target)
{
  if (target.kind == TARGET_PANEL) {
    return status_say(
        "The sound", "",
        "The last note or the chosen zone, played unheard on the instrument itself and measured.");
  }
  const size_t index = (size_t)target.index;
  Status status = status_say("", "", "This note has no such partial.");
  if (index < editor->forecast.partial_count) {
    const ForecastPartial* partial = &editor->forecast.partials[index];
    status = status_say("", "",
                        editor_awaits_drawing(editor) ? about_waiting().title
                        : target.kind == TARGET_DECAY ? decay_help(editor, index)
                                                      : level_help(editor));
    snprintf(status.note, sizeof status.note, "%.0f Hz  ·  %s%.1f dB  ·  %s", partial->frequency,
             partial->level <= -0.05  ? "−"
             : partial->level >= 0.05 ? "+"
                                      : "",
             fabs(partial->level), seconds_label(partial->t60).text);
  }
  snprintf(status.title, sizeof status.title, "Partial %zu", index + 1);
  return status;
}
