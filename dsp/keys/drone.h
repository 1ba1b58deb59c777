// The sets of strings that the resonator's `drone` keeps open. Any thread.
#pragma once

#include <stdbool.h>

bool cg_drone_has_key(unsigned drone, unsigned key);
