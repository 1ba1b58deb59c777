// The log that a host offers to a plugin.
#pragma once

#include <lv2/log/log.h>

#include <stdatomic.h>
#include <stdio.h>

typedef struct {
  FILE* stream; // If NULL, messages are formatted and counted, and no lock is taken.
  atomic_uint count;
} PluginLog;

LV2_Log_Log plugin_log_feature(PluginLog* log);
