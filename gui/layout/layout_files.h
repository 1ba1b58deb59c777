// The parts of the Files page.
#pragma once

#include "gui/layout/layout.h"

// Names run down each column, and the columns scroll sideways.
enum { FILE_COLUMNS = 5, FILE_LINES = 6, FILE_CELLS = FILE_COLUMNS * FILE_LINES };

typedef struct {
  Rect title;
  Rect ways; // BAR_FOLDERS
  Rect folder;
  Rect field;
  Rect answers; // BAR_FILES
  Rect list;
  Rect track;
} FilesLayout;

FilesLayout layout_files_parts(const Layout* layout);
Rect layout_file_cell(const Layout* layout, int cell);
