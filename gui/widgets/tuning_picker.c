#include "gui/widgets/tuning_picker.h"

#include "gui/state/complaints.h"
#include "gui/widgets/menu.h"

#include <stdio.h>
#include <string.h>

static void show_folder(Editor* editor, int error, const char* name)
{
  if (error) {
    char text[COMPLAINT_SIZE];
    snprintf(text, sizeof text, "Cannot open %s: %s.", name, strerror(error));
    complaint_add(editor, text, sizeof text);
  } else {
    menu_open(editor, MENU_FILES, CG_CONTROL_COUNT);
  }
}

void tuning_picker_open(Editor* editor, FileKind file)
{
  static const Suffixes suffixes[FILE_COUNT] = {
      [FILE_SCALE] = {{".scl", ".ascl"}}, [FILE_KEYMAP] = {{".kbm"}}};
  if (!host_link_request_file(&editor->link, file)) {
    editor->picker.choosing = file;
    show_folder(editor, dir_listing_open(&editor->picker.listing, suffixes[file]), "any folder");
  }
}

void tuning_picker_choose(Editor* editor, int row)
{
  DirListing* listing = &editor->picker.listing;
  const ListingRow picked = listing->rows[row];
  char path[PATH_MAX];
  const int error = picked.kind == ROW_FILE ? dir_listing_path(listing, row, path)
                                            : dir_listing_follow(listing, row);
  if (picked.kind == ROW_FILE && !error) {
    host_link_set_file(&editor->link, editor->picker.choosing, path);
  } else {
    show_folder(editor, error,
                picked.kind == ROW_FILE || picked.kind == ROW_FOLDER ? picked.name : "the folder");
  }
}

void tuning_picker_turn(Editor* editor, int pages)
{
  show_folder(editor, dir_listing_turn(&editor->picker.listing, pages), "the folder");
}
