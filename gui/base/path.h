// Paths as a user types them, and the folders that are remembered from one editor to the next.
#pragma once

#include <limits.h>

// Makes an absolute path of `typed`, which may start at the root, at "~", or in `folder`. It has no
// "." or "..", and no slash at its end. Returns 0 or an errno value.
int path_resolve(char path[PATH_MAX], const char* folder, const char* typed);

// Each is a file of that name in $XDG_STATE_HOME/catgut. If it cannot be used, the folder is
// forgotten, and recalled as an empty one.
void path_remember_folder(const char* name, const char* folder);
void path_recall_folder(const char* name, char folder[PATH_MAX]);
