#include "gui/base/path.h"

#include <errno.h>
#include <fcntl.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static int append_steps(char path[PATH_MAX], const char* steps)
{
  while (*steps) {
    const size_t length = strcspn(steps, "/");
    const size_t used = strlen(path);
    if (length == 2 && strncmp(steps, "..", 2) == 0) {
      *(used ? strrchr(path, '/') : path) = '\0';
    } else if (used + 1 + length >= PATH_MAX) {
      return ENAMETOOLONG;
    } else if (length > 1 || (length == 1 && *steps != '.')) {
      snprintf(path + used, PATH_MAX - used, "/%.*s", (int)length, steps);
    }
    steps += length + (steps[length] == '/');
  }
  return 0;
}

int path_resolve(char path[PATH_MAX], const char* folder, const char* typed)
{
  const bool is_at_home = typed[0] == '~' && (typed[1] == '/' || !typed[1]);
  const char* start = typed[0] == '/' ? "/" : is_at_home ? getenv("HOME") : folder;
  path[0] = '\0';
  int error = start && start[0] == '/' ? append_steps(path, start) : ENOENT;
  error = error ? error : append_steps(path, typed + is_at_home);
  if (!path[0]) {
    memcpy(path, "/", sizeof "/");
  }
  return error;
}

static bool find_state_file(char path[PATH_MAX], const char* name)
{
  const char* given = getenv("XDG_STATE_HOME");
  return !path_resolve(path, "/", given && given[0] == '/' ? given : "~/.local/state") &&
         !append_steps(path, "catgut") && !append_steps(path, name);
}

void path_remember_folder(const char* name, const char* folder)
{
  char path[PATH_MAX];
  if (!find_state_file(path, name)) {
    return;
  }
  for (char* slash = strchr(path + 1, '/'); slash; slash = strchr(slash + 1, '/')) {
    *slash = '\0';
    mkdir(path, S_IRWXU);
    *slash = '/';
  }
  const int file =
      open(path, O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC | O_NONBLOCK, S_IRUSR | S_IWUSR);
  if (file >= 0) {
    dprintf(file, "%s", folder);
    close(file);
  }
}

void path_recall_folder(const char* name, char folder[PATH_MAX])
{
  char path[PATH_MAX];
  const int file = find_state_file(path, name) ? open(path, O_RDONLY | O_CLOEXEC | O_NONBLOCK) : -1;
  ssize_t size = 0;
  if (file >= 0) {
    size = read(file, folder, PATH_MAX - 1);
    close(file);
  }
  folder[size > 0 ? size : 0] = '\0';
}
