#include "gui/widgets/tuning_picker.h"

#include "gui/widgets/file_chooser.h"

static void set_scale(Editor* editor, const char* path)
{
  host_link_set_file(&editor->link, FILE_SCALE, path);
}

static void set_keymap(Editor* editor, const char* path)
{
  host_link_set_file(&editor->link, FILE_KEYMAP, path);
}

void tuning_picker_open(Editor* editor, FileKind file)
{
  static const char* const scales[] = {".scl", ".ascl", NULL};
  static const char* const keymaps[] = {".kbm", NULL};
  static const FileRequest requests[FILE_COUNT] = {
      [FILE_SCALE] = {"Choose a .scl or .ascl file", scales, "tunings-folder", false, set_scale},
      [FILE_KEYMAP] = {"Choose a .kbm file", keymaps, "tunings-folder", false, set_keymap},
  };
  if (!host_link_request_file(&editor->link, file)) {
    file_chooser_open(editor, &requests[file]);
  }
}
