#include "gui/widgets/view_help.h"

#include "gui/state/tuning.h"
#include "gui/widgets/zone_help.h"

#include <stdio.h>

Status about_waiting(void)
{
  return status_say(
      "Waiting for the plugin's drawing", "Drawing and presets are off until it comes.",
      "If this lasts, the host is not running the plugin. Switch it on, or start the audio.");
}

static Status about_zones(const Editor* editor)
{
  const size_t count = editor->zones.held->count;
  Status status = status_say(
      "", chosen_zone_name(editor).text,
      "You draw on the zone nearest to the last note played. The Zones page shows them all.");
  snprintf(status.title, sizeof status.title, "%zu %s in place of the drawing", count,
           count == 1 ? "zone plays" : "zones play");
  return status;
}

Status about_editor(const Editor* editor)
{
  if (editor_awaits_drawing(editor)) {
    return about_waiting();
  }
  if (editor_plays_zones(editor)) {
    return about_zones(editor);
  }
  return status_say(
      editor_can_draw(editor) ? "Draw on the string, then play a key"
                              : "Send it a sound, then hold a key or choose a drone",
      "", "Or choose a preset, or give the Learn page a recording. Point at anything for help.");
}

static Status about_lane(const Editor* editor, int lane)
{
  if (editor_plays_zones(editor)) {
    return about_zones(editor);
  }
  if (editor->shows_slices) {
    return status_say(lane ? "One sample ago" : "Now", "",
                      "Draw on either slice. The FDTD finds each next one from these two alone.");
  }
  return lane ? status_say("Velocity", "",
                           "Draw how fast each point is moving, as a hammer would leave it.")
              : status_say("Shape", "",
                           "Draw where the string is as you let go. Corners make it bright.");
}

Status about_k_view(const Editor* editor, Target target)
{
  return target.kind == TARGET_LANE ? about_lane(editor, target.index) : about_editor(editor);
}

Status about_waves(const Editor* editor, Target target)
{
  (void)editor;
  (void)target;
  return status_say(
      "Travelling waves", "",
      "Any state of the string is the sum of two waves. Playing it only slides them along.");
}

Status about_bridge(const Editor* editor, Target target)
{
  (void)editor;
  (void)target;
  return status_say("Bridge filter", "",
                    "How much of each frequency survives one trip along the string and back.");
}

static Status about_key(const Editor* editor, int key)
{
  const char* help = editor_excitation(editor) == EXCITATION_INPUT
                         ? "Hold it to open its string to the input."
                         : "Click to play. The front of a key is louder.";
  return status_say(key_label(editor, key).text, "",
                    key_is_mapped(editor, key) ? help : "The keymap leaves this key out.");
}

Status about_keyboard(const Editor* editor, Target target)
{
  return target.kind == TARGET_KEY ? about_key(editor, target.index) : about_editor(editor);
}

Status about_stage(const Editor* editor, Target target)
{
  (void)editor;
  (void)target;
  return status_say("Voices and level", "",
                    "How many notes are sounding, and the peaks of the left and right outputs.");
}
