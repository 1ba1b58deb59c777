#define _GNU_SOURCE // strcasestr()

#include "gui/widgets/file_chooser.h"

#include "gui/base/path.h"
#include "gui/base/text.h"
#include "gui/layout/layout_files.h"
#include "gui/state/complaints.h"
#include "gui/widgets/text_field.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

enum { NAME_ROOM = 100 }; // In the status line

static void complain(Editor* editor, const char* name, const char* cause)
{
  char shown[NAME_ROOM];
  char text[COMPLAINT_SIZE];
  text_copy(shown, sizeof shown, name, PATH_MAX);
  snprintf(text, sizeof text, "Cannot open %s: %s.", shown, cause);
  complaint_add(editor, text, sizeof text);
}

Scroll file_chooser_scroll(const Editor* editor)
{
  const FileChooser* files = &editor->files;
  return (Scroll){files->first_column, FILE_COLUMNS,
                  (files->match_count + FILE_LINES - 1) / FILE_LINES};
}

void file_chooser_scroll_to(Editor* editor, double first_column)
{
  editor->files.first_column = scroll_clamp(file_chooser_scroll(editor), first_column);
  editor_redraw(editor, PANEL_FILES);
  editor_redraw(editor, PANEL_STATUS);
}

static void narrow(Editor* editor, int first_column)
{
  FileChooser* files = &editor->files;
  free(files->matches);
  files->matches = malloc(((size_t)files->listing.count + 1) * sizeof *files->matches);
  files->match_count = 0;
  for (int i = 0; files->matches && i < files->listing.count; ++i) {
    if (strcasestr(files->listing.entries[i].name, files->field.text)) {
      files->matches[files->match_count++] = i;
    }
  }
  file_chooser_scroll_to(editor, first_column);
}

static void read_more(Editor* editor, int first_column)
{
  const int error = dir_listing_read(&editor->files.listing);
  if (error) {
    complain(editor, editor->files.listing.path, strerror(error));
  }
  narrow(editor, first_column);
}

static int list(Editor* editor, const char* folder)
{
  FileChooser* files = &editor->files;
  const int error = dir_listing_open(&files->listing, folder, files->request->suffixes);
  if (!error) {
    files->field = (TextField){0};
    read_more(editor, 0);
  }
  return error;
}

static int enter(Editor* editor, const char* typed)
{
  FileChooser* files = &editor->files;
  char path[PATH_MAX];
  int error = path_resolve(path, files->listing.path, typed);
  error = error ? error : list(editor, path);
  if (!error && files->remembers) {
    path_remember_folder(files->request->memory, files->listing.path);
  }
  return error;
}

void file_chooser_free(Editor* editor)
{
  FileChooser* files = &editor->files;
  dir_listing_close(&files->listing);
  free(files->matches);
  files->matches = NULL;
  files->match_count = 0;
}

static void leave(Editor* editor)
{
  file_chooser_free(editor);
  editor->hover = NO_TARGET;
  editor_show_page(editor, editor->files.came_from);
}

static void choose(Editor* editor, const char* path)
{
  leave(editor);
  editor->files.request->on_choice(editor, path);
}

// Returns 0 or an errno value.
static int follow(Editor* editor, const char* typed)
{
  char path[PATH_MAX];
  struct stat about;
  const int error = path_resolve(path, editor->files.listing.path, typed);
  if (error || stat(path, &about) != 0) {
    return error ? error : errno;
  }
  if (S_ISDIR(about.st_mode)) {
    return enter(editor, path);
  }
  choose(editor, path);
  return 0;
}

static void conclude(Editor* editor, const char* name, int error)
{
  if (error) {
    complain(editor, name, strerror(error));
  }
  if (editor->layout.page == PAGE_FILES) {
    file_chooser_focus(editor);
  }
}

const DirEntry* file_chooser_entry(const Editor* editor, int cell)
{
  const FileChooser* files = &editor->files;
  const int match = files->first_column * FILE_LINES + cell;
  return match < files->match_count ? &files->listing.entries[files->matches[match]] : NULL;
}

void file_chooser_follow(Editor* editor, int cell)
{
  const DirEntry* entry = file_chooser_entry(editor, cell);
  if (entry) {
    char typed[sizeof "./" + NAME_MAX]; // So that a name of "~" is not the home folder
    snprintf(typed, sizeof typed, "./%s", entry->name);
    conclude(editor, typed + strlen("./"), follow(editor, typed));
  }
}

// A slash enters the folder that was typed before it, so a whole path can be typed straight in.
static void on_typing(Editor* editor, bool is_entered)
{
  const FileChooser* files = &editor->files;
  const char* text = files->field.text;
  if (!is_entered) {
    if (!*text || text[strlen(text) - 1] != '/' || enter(editor, text)) {
      narrow(editor, 0);
    }
  } else if (!*text && files->request->takes_folder) {
    file_chooser_press(editor, BUTTON_CHOOSE_FOLDER);
  } else {
    const int error = follow(editor, text);
    if (error == ENOENT && files->match_count == 1) {
      file_chooser_follow(editor, 0);
    } else {
      conclude(editor, text, error);
    }
  }
}

void file_chooser_focus(Editor* editor)
{
  text_field_focus(editor, &editor->files.field, PANEL_FILES, on_typing);
}

void file_chooser_open(Editor* editor, const FileRequest* request)
{
  FileChooser* files = &editor->files;
  char last[PATH_MAX] = "";
  if (files->request && strcmp(files->request->memory, request->memory) == 0) {
    memcpy(last, files->listing.path, sizeof last);
  } else if (files->remembers) {
    path_recall_folder(request->memory, last);
  }
  files->request = request;
  files->came_from = editor->layout.page == PAGE_FILES ? files->came_from : editor->layout.page;
  file_chooser_free(editor);
  editor_show_page(editor, PAGE_FILES);
  const char* home = getenv("HOME");
  const bool is_listed = !list(editor, last) || (home && !list(editor, home));
  conclude(editor, "any folder", is_listed ? 0 : list(editor, "/"));
}

void file_chooser_tick(Editor* editor)
{
  if (editor->files.listing.unread) {
    read_more(editor, editor->files.first_column);
  }
}

bool file_chooser_can_press(const Editor* editor, Button button)
{
  const FileChooser* files = &editor->files;
  return files->request && (button != BUTTON_CHOOSE_FOLDER || files->request->takes_folder) &&
         (button != BUTTON_FOLDER_UP || strcmp(files->listing.path, "/") != 0);
}

void file_chooser_press(Editor* editor, Button button)
{
  if (button == BUTTON_FOLDER_UP) {
    conclude(editor, "the folder above", enter(editor, ".."));
  } else if (button == BUTTON_FOLDER_HOME) {
    conclude(editor, "the home folder", enter(editor, "~"));
  } else if (button == BUTTON_CHOOSE_FOLDER) {
    choose(editor, editor->files.listing.path);
  } else {
    leave(editor);
  }
}

Status about_files(const Editor* editor, Target target)
{
  const FileChooser* files = &editor->files;
  Status status = status_say(files->request ? files->request->title : "Files", "",
                             "Click a name. Or type part of one to narrow the list, or a path "
                             "that starts with / or ~, and then Enter.");
  snprintf(status.note, sizeof status.note, "%d of %d shown", files->match_count,
           files->listing.count);
  const DirEntry* entry =
      target.kind == TARGET_FILE ? file_chooser_entry(editor, target.index) : NULL;
  if (entry) {
    text_copy(status.help, NAME_ROOM, entry->name, NAME_MAX);
  }
  return status;
}
