#include "gui/widgets/sound_title.h"

#include "gui/state/learning.h"
#include "gui/state/preset_list.h"

SoundTitle sound_title(const Editor* editor)
{
  const PresetMatch match = editor->preset_match;
  if (match.number == NO_PRESET) {
    return (SoundTitle){learning_offered_name(editor), "not saved", false};
  }
  return (SoundTitle){preset_label(editor, match.number),
                      match.is_edited ? "edited" : preset_bank_label(editor, match.number),
                      !match.is_edited};
}
