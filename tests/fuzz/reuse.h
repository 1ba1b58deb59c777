// Instances that serve many inputs, since making one costs as much as dozens of inputs do.
#pragma once

#include "tests/fuzz/fuzz.h"
#include "tests/stress/bare_host.h"

typedef struct {
  CgKind kind;
  double rate;
  bool has_worker;
} HostChoice;

typedef void (*Trial)(BareHost* host, Input input);

/// Runs the trial on an instance that is as good as new, so that a failing input replays alone.
/// To prove that, some inputs run on a new one too, and must get the same sound and messages.
void try_on_reused_host(HostChoice choice, Trial trial, Input input);
