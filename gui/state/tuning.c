#include "gui/state/tuning.h"

#include "dsp/base/numbers.h"
#include "gui/base/text.h"
#include "gui/state/update.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

// No string reaches beyond these, at any sample rate.
enum { LOWEST_NAMED = -12, HIGHEST_NAMED = 179 };

static void take_path(Editor* editor, FileKind file, const LV2_Atom* value)
{
  const char* path = NULL;
  if (value && !read_path(&editor->link.uris, value->type, value + 1, value->size, &path)) {
    editor->sync.has_part[property_of_file(file)] = true;
    const char* slash = strrchr(path, '/');
    text_copy(editor->tuning_file[file], SCALA_NAME_SIZE, slash ? slash + 1 : path, PATH_SIZE);
    editor_redraw(editor, PANEL_HEADER);
    editor_redraw(editor, PANEL_STATUS);
  }
}

static void take_tuning(Editor* editor, const Tuning* tuning)
{
  Tuning* own = &editor->tuning;
  editor->sync.has_part[REVISION_TUNING] = true;
  own->temperament = tuning->temperament;
  text_copy(own->name, sizeof own->name, tuning->name, sizeof tuning->name);
  editor_outdate(editor);
  editor->dirty |= DIRTY_WINDOW;
}

void tuning_receive(Editor* editor, const LV2_Atom* message)
{
  const Uris* uris = &editor->link.uris;
  Tuning tuning;
  if (read_tuning(uris, message, &tuning)) {
    take_tuning(editor, &tuning);
  } else if (message_class(uris, message) == uris->patch_Set) {
    for (FileKind file = 0; file < FILE_COUNT; ++file) {
      if (message_property(uris, message) == uris->property[property_of_file(file)]) {
        take_path(editor, file, message_field(message, uris->patch_value));
      }
    }
  }
}

bool tuning_has_file(const Editor* editor, FileKind file)
{
  return editor->tuning_file[file][0] != '\0';
}

const char* tuning_file_label(const Editor* editor, FileKind file)
{
  if (!tuning_has_file(editor, file)) {
    return file == FILE_SCALE ? "Equal temperament" : "Linear";
  }
  return file == FILE_SCALE ? editor->tuning.name : editor->tuning_file[file];
}

bool key_is_mapped(const Editor* editor, int key)
{
  return !isnan(editor->tuning.temperament.pitch[key]);
}

static double named_pitch(const Editor* editor, int key)
{
  return cg_clamp(editor->tuning.temperament.pitch[key], LOWEST_NAMED, HIGHEST_NAMED);
}

Label key_note(const Editor* editor, int key)
{
  return key_is_mapped(editor, key) ? note_name((int)lround(named_pitch(editor, key)))
                                    : (Label){""};
}

Label key_label(const Editor* editor, int key)
{
  Label label = key_note(editor, key);
  if (!key_is_mapped(editor, key)) {
    snprintf(label.text, sizeof label.text, "silent key %d", key);
    return label;
  }
  const double pitch = named_pitch(editor, key);
  const int cents = (int)lround(100 * (pitch - round(pitch)));
  if (cents != 0) {
    const size_t used = strlen(label.text);
    snprintf(label.text + used, sizeof label.text - used, " %s%d ct", cents < 0 ? "−" : "+",
             abs(cents));
  }
  return label;
}
