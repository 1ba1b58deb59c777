#include "gui/widgets/help.h"

#include <stdio.h>

Status status_say(const char* title, const char* note, const char* help)
{
  Status status = {0};
  snprintf(status.title, sizeof status.title, "%s", title);
  snprintf(status.note, sizeof status.note, "%s", note);
  snprintf(status.help, sizeof status.help, "%s", help);
  return status;
}
